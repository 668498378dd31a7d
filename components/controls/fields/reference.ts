import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { literal, html as staticHtml } from 'lit/static-html.js';
import { isRef } from '../../../core/model/index.js';
import { closeIcon, icon } from '../../base/icons.js';
import '../record-picker/record-picker.js';
import '../term-picker/term-picker.js';
import { errorOf, listOf, thenFocus, type Control } from './field.js';

/** A picker for terms or other records. A term that was preset by name shows below it until the form is saved. */
export function referenceControl(control: Control): TemplateResult {
  const { field, path } = control;
  const held = listOf(control.value);
  const names = held.filter((item) => typeof item === 'string');
  const set = (items: unknown[]) => control.set(field.multiple ? items : (items[0] ?? null));
  const take = (event: Event) => set([...(event.target as unknown as { value: unknown[] }).value, ...names]);
  const drop = (name: string, event: Event) => {
    thenFocus(event, path);
    set(held.filter((item) => item !== name));
  };
  const refs = guard([control.value], () => held.filter(isRef));
  const types = field.targets?.join() || (field.targetEntity ?? '');
  const isTerm = field.targetEntity === 'taxonomy_term';
  const tag = isTerm ? literal`farm-term-picker` : literal`farm-record-picker`;
  const picker = staticHtml`<${tag}
    data-control
    part="picker"
    vocabulary=${isTerm ? types : nothing}
    types=${isTerm ? nothing : types}
    .label=${field.label}
    .hint=${field.description ?? ''}
    .error=${errorOf(control) ?? ''}
    ?multiple=${field.multiple}
    ?required=${field.required}
    .value=${refs}
    @change=${take}
  ></${tag}>`;
  return html`<div class="field" data-path=${path}>
    ${picker}
    <div class="row" ?hidden=${!names.length}>
      ${names.map(
        (name) =>
          html`<button
            type="button"
            class="chip"
            aria-label=${msg(str`Remove ${name}`)}
            @click=${(event: Event) => drop(name, event)}
          >
            ${name}${icon(closeIcon)}
          </button>`,
      )}
    </div>
  </div>`;
}
