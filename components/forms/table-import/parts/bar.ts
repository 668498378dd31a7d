// The bar at the bottom: "Save", or the progress of what the user is waiting for.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { figure } from '../../../base/amounts.js';
import { button } from '../../../base/buttons.js';
import type { FarmKnowledge, Review } from '../../../../core/imports/index.js';

export interface Work {
  readonly text: string;
  readonly stop: AbortController;
  readonly share?: number;
}

export function renderWork({ text, share, stop }: Work, knowledge?: FarmKnowledge): TemplateResult {
  const isAsking = knowledge?.check === 'asking';
  return html`<label class="grow progress">
      <span role="status">${isAsking ? msg('Asking the farm which rows it has…') : text}</span>
      ${share ? html`<progress part="progress" .value=${share}></progress>` : html`<progress part="progress"></progress>`}
    </label>
    ${isAsking ? button(msg('Save without asking'), () => knowledge.stopAsking()) : ''}
    ${button(msg('Cancel'), () => stop.abort(), 'cancel')}`;
}

export function renderActions(
  { outcome }: Review,
  { save, leave }: Record<'save' | 'leave', () => unknown>,
): TemplateResult {
  const plan = outcome?.plan;
  const count = plan ? plan.fresh.length + (plan.as === 'logs' ? plan.corrected.length : 0) : 0;
  // A text that has just been typed may yet make something to save, so the button is never quite off.
  return html`<button type="button" class="button primary" part="save" aria-disabled=${!count} @click=${save}>
      ${count ? msg(str`Save (${figure(count)})`) : msg('Save')}
    </button>
    <slot name="actions">${button(msg('Another table'), leave)}</slot>`;
}
