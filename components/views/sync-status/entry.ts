import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { until } from 'lit/directives/until.js';
import type { Farm, OutboxEntry } from '../../../core/index.js';
import { checkIcon, icon } from '../../base/icons.js';
import { hasForm } from '../editor.js';
import { errorText, getLocale } from '../../base/locale.js';
import { typeLabel } from '../../base/records.js';
import { notice } from '../../base/states.js';
import { tooLarge } from '../../controls/photos/too-large.js';
import { syncBadge } from '../sync-badge.js';
import { keyOf, type ShownEntry } from './choices.js';
import { renderConflict, type ConflictActions } from './conflict.js';
import { fieldLabel, fieldOf } from './conflict-text.js';
import { lossLines } from './losses.js';
import { valueText } from '../value-text.js';

export interface EntryActions extends ConflictActions {
  /** The user has pressed "Discard" on this entry, and not yet confirmed it. */
  readonly confirming: boolean;
  edit(): void;
  retry(): void;
  shrink(): void;
  confirm(asking: boolean): void;
  discard(): void;
}

function renderValue(farm: Farm, entry: OutboxEntry, name: string, value: unknown): TemplateResult {
  const text = async () =>
    (await valueText(farm, fieldOf(farm, entry, name), value)) || html`<i class="hint">${msg('Empty')}</i>`;
  return html`<div class="value">${guard([value, getLocale()], () => until(text()))}</div>`;
}

/** Its deletion is held back, since that would take somebody's work along. */
const asksToDelete = ({ deleting, error }: OutboxEntry) =>
  Boolean(deleting && error?.code === 'refused' && !error.status);

function renderProblems(entry: OutboxEntry, farm: Farm): unknown {
  if (asksToDelete(entry))
    return html`<p class="error">
      ${msg('Someone has changed this on the farm. Deleting it would delete their work too.')}
    </p>`;
  const { error, files, kept = {} } = entry;
  const refused = files.filter((file) => file.error);
  // The message of a refusal repeats its issues, and that of a failed upload its files'.
  const lines = [
    ...(entry.loss ? lossLines(entry.loss) : []),
    ...(error?.issues ?? []).map(({ field, message }) => {
      const label = field && `${fieldLabel(farm, entry, field)}: `;
      return message.startsWith(label) ? message : label + message;
    }),
    ...refused.map((file) => `${file.name}: ${errorText(file.error)}`),
  ];
  return html`${(lines.length ? [...new Set(lines)] : error ? [errorText(error)] : []).map(
    (line) => html`<p class=${entry.state === 'failed' ? 'error' : 'hint'}>${line}</p>`,
  )}
  ${Object.entries(kept).map(
    ([name, value]) =>
      html`<div class="side"><span class="hint">${name}</span>${renderValue(farm, entry, name, value)}</div>`,
  )}`;
}

function renderActions(
  { entry, isOver }: ShownEntry,
  { confirming, edit, retry, shrink, confirm, discard }: EntryActions,
) {
  if (isOver) return html`<p class="row actions over hint">${icon(checkIcon)}${msg('Nothing left to send')}</p>`;
  if (asksToDelete(entry)) {
    return html`<div class="row actions">
      <button type="button" class="button quiet" @click=${discard}>${msg('Keep it')}</button>
      <button type="button" class="button quiet danger discard" @click=${retry}>${msg('Delete anyway')}</button>
    </div>`;
  }
  if (confirming) {
    return notice(
      'warning',
      entry.deleting
        ? msg('Keep this record on the farm after all?')
        : msg('Discard what has not been sent? This cannot be undone.'),
      html`<button type="button" class="button primary danger" @click=${discard}>${msg('Yes, discard')}</button>
        <button type="button" class="button" id="cancel" @click=${() => confirm(false)}>${msg('Cancel')}</button>`,
    );
  }
  const gone = entry.error?.code === 'deleted-on-server';
  return html`<div class="row actions">
    ${tooLarge(entry).length ? html`<button type="button" class="button quiet" @click=${shrink}>${msg('Shrink')}</button>` : ''}
    ${
      gone || entry.loss || entry.state === 'failed'
        ? html`<button type="button" class="button quiet" @click=${retry}>
            ${gone ? msg('Put it back') : entry.loss ? msg('Send again') : msg('Try again')}
          </button>`
        : ''
    }
    ${(hasForm(entry.type) || entry.parent) && !entry.deleting ? html`<button type="button" class="button quiet" @click=${edit}>${msg('Edit')}</button>` : ''}
    <button type="button" class="button quiet danger discard" @click=${() => confirm(true)}>
      ${entry.loss ? msg('Let it go') : msg('Discard')}
    </button>
  </div>`;
}

export function renderEntry(shown: ShownEntry, actions: EntryActions): TemplateResult {
  const [{ farm }, { entry, isOver, conflicts }] = [actions, shown];
  const type = entry.parent ? msg('Amount') : typeLabel(farm, entry.type);
  const about = [entry.name && type, entry.deleting && msg('To be deleted'), ...entry.files.map(({ name }) => name)];
  return html`<li class="entry" part="entry" data-id=${entry.id}>
    <div class="field" role="group" aria-label=${entry.name || type}>
      <div class="row title">
        <div class="grow">
          <strong>${entry.name || type}</strong>
          <p class="hint">${about.filter(Boolean).join(' · ')}</p>
        </div>
        <div class="state">${syncBadge(isOver ? undefined : entry.state)}</div>
      </div>
      ${isOver ? '' : renderProblems(entry, farm)}
      ${repeat(
        conflicts,
        ({ conflict }) => keyOf(conflict),
        (each) => renderConflict(entry, each, actions),
      )}
      ${renderActions(shown, actions)}
    </div>
  </li>`;
}
