import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { until } from 'lit/directives/until.js';
import type { Conflict, Farm, OutboxEntry } from '../../../core/index.js';
import { checkIcon, icon } from '../../base/icons.js';
import { errorText, getLocale } from '../../base/locale.js';
import type { ShownConflict, Side } from './choices.js';
import { bothSides, conflictTitle, isOtherReplaced, sideText } from './conflict-text.js';

export interface ConflictActions {
  readonly farm: Farm;
  keep(conflict: Conflict, side: Side, value: unknown): void;
  undo(shown: ShownConflict): void;
}

/** Read once for each conflict, since a choice may take the quantities that it names off the device. */
const once = (conflict: Conflict, text: () => Promise<unknown>) => guard([conflict, getLocale()], () => until(text()));

/** A choice changes only the words on the buttons, so nothing moves. Undo is never on the button that was pressed. */
function renderButton(shown: ShownConflict, side: Side, value: unknown, { keep, undo }: ConflictActions) {
  const { conflict, kept } = shown;
  const label = { mine: msg('Keep mine'), theirs: msg('Keep theirs'), both: msg('Keep both') }[side];
  const undoes = kept && side === (kept === 'mine' ? 'theirs' : 'mine');
  const isKept = kept === side;
  return html`<button
    type="button"
    class="button ${kept ? 'chosen' : ''} ${kept && !undoes && !isKept ? 'unused' : ''}"
    data-was=${kept ? label : nothing}
    aria-pressed=${isKept ? 'true' : nothing}
    aria-disabled=${isKept ? 'true' : nothing}
    @click=${() => (undoes ? undo(shown) : kept || keep(conflict, side, value))}
  >
    <span>${isKept ? html`${icon(checkIcon)}${msg('Kept')}` : undoes ? msg('Undo') : label}</span>
  </button>`;
}

export function renderConflict(entry: OutboxEntry, shown: ShownConflict, actions: ConflictActions): TemplateResult {
  const { farm } = actions;
  const { conflict, kept, error } = shown;
  const title = () => conflictTitle(farm, entry, conflict);
  const both = bothSides(conflict);
  const side = (heading: string, side: Side, which: 'local' | 'remote') => {
    const text = async () =>
      (await sideText(farm, entry, conflict, which)) || html`<i class="hint">${msg('Empty')}</i>`;
    return html`<div class="side ${kept && kept !== side && kept !== 'both' ? 'dropped' : ''}">
      <span class="hint">${heading}</span>
      <div class="value">${once(conflict, text)}</div>
      ${renderButton(shown, side, conflict[which], actions)}
    </div>`;
  };
  return html`<div class="sides ${kept ? 'settled' : 'conflict'}" role="group" aria-label=${once(conflict, title)}>
    <span class="label">${once(conflict, title)}</span>
    ${side(msg('On this device'), 'mine', 'local')}
    ${side(isOtherReplaced(conflict) ? msg('Theirs, replaced') : msg('On the farm'), 'theirs', 'remote')}
    ${both ? renderButton(shown, 'both', both, actions) : ''}
    ${error ? html`<p class="error" role="alert">${errorText(error)}</p>` : ''}
  </div>`;
}
