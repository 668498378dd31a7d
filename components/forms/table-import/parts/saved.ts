// What is shown after saving, and before and after undoing that.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Farm, ImportResult, OutboxEntry, UndoResult } from '../../../../core/index.js';
import { hasRecords } from '../../../../core/imports/index.js';
import { figure } from '../../../base/amounts.js';
import { awaited } from '../../../base/awaited.js';
import { button } from '../../../base/buttons.js';
import { savedHere } from '../../../base/only-copy.js';
import { notice, type Tone } from '../../../base/states.js';
import { renderSpared } from './spared.js';
import { resultText } from './start.js';

type Action = () => unknown;

/** `unsent` is the import's own share of the outbox. */
function whereItIs(farm: Farm, unsent: readonly OutboxEntry[]): [Tone, string] {
  const [waiting, { online }] = [unsent.length, farm.status];
  if (unsent.some(({ state }) => state !== 'waiting'))
    return ['warning', msg('Saved on this device. Some records need your attention: see the sync status.')];
  if (!waiting) return ['success', msg('Saved on the farm.')];
  return online
    ? ['info', msg(str`Saved on this device. Still to be sent: ${figure(waiting)}`)]
    : ['info', msg('Saved on this device. It will be sent when you are back online.')];
}

function renderWhere(farm: Farm, result: ImportResult): unknown {
  if (farm.can.backUp) return notice(...savedHere(farm));
  const { waiting, failed, conflicts } = farm.status;
  const read = async () => {
    const ids = new Set([...result.logs, ...result.assets, ...result.corrected]);
    return (await farm.outbox.list()).filter(({ id, parent }) => ids.has(parent ?? id));
  };
  return awaited([result, waiting, failed, conflicts], read, (unsent) => unsent && notice(...whereItIs(farm, unsent)));
}

/** `back` is for a source with more tables. */
export const renderSaved = (
  result: ImportResult,
  farm: Farm,
  { leave, back, undo }: { leave: Action; back?: Action; undo: Action },
): TemplateResult =>
  html`<div class="done stack" part="saved">
    <h2 tabindex="-1">${hasRecords(result) ? msg(str`Saved: ${resultText(result)}`) : msg('Nothing was changed')}</h2>
    ${hasRecords(result) ? renderWhere(farm, result) : ''}
    ${renderSpared(msg('Not corrected, since someone has edited the value:'), result.spared)}
    <div class="row">
      <slot name="done">${button(msg('Import another'), leave, 'primary')}</slot>
      ${back ? button(msg('Back to the tables'), back) : ''} ${hasRecords(result) ? button(msg('Undo'), undo) : ''}
    </div>
  </div>`;

export function renderUndone({ spared, complete }: UndoResult): unknown[] {
  const having = (reason: string) => spared.filter((record) => record.reason === reason);
  const text = spared.length ? msg('The import is undone, but for what is listed here.') : msg('The import is undone.');
  const unasked = msg(
    'The farm could not be asked. If someone has changed one of these records there, it is kept, and the sync status tells you.',
  );
  return [
    notice('success', complete ? text : `${text} ${unasked}`),
    renderSpared(msg('Kept, since someone has changed them:'), having('changed')),
    renderSpared(msg('Kept, since other records use them:'), having('in-use')),
    renderSpared(msg('Kept, since another import saved them first:'), having('other-import')),
  ];
}

export function renderUndoQuestion(
  result: ImportResult,
  { undo, keep }: Record<'undo' | 'keep', Action>,
): TemplateResult {
  const what = resultText(result);
  return html`<div class="question">
    ${notice('warning', msg(str`Undo this import (${what})? What it added is deleted, on the farm too.`), [
      button(msg('Undo'), undo, 'danger'),
      button(msg('Keep'), keep),
    ])}
  </div>`;
}
