// What is shown after saving, and the question before undoing that.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Farm } from '../../../../core/index.js';
import { figure } from '../../../base/amounts.js';
import { button } from '../../../base/buttons.js';
import { savedHere } from '../../../base/only-copy.js';
import { notice, type Tone } from '../../../base/states.js';
import type { Receipt } from '../../../../core/imports/saving/receipts.js';
import { receiptText } from './start.js';

type Action = () => unknown;

function whereItIs(farm: Farm): [Tone, string] {
  if (farm.local) return savedHere(farm);
  const { waiting, failed, conflicts, online } = farm.status;
  if (failed + conflicts)
    return ['warning', msg('Saved on this device. Some records need your attention: see the sync status.')];
  if (!waiting) return ['success', msg('Saved on the farm.')];
  return online
    ? ['info', msg(str`Saved on this device. Still to be sent: ${figure(waiting)}`)]
    : ['info', msg('Saved on this device. It will be sent when you are back online.')];
}

/** `back` is for a source with more tables. */
export const renderSaved = (
  receipt: Receipt,
  farm: Farm,
  { leave, back, undo }: { leave: Action; back?: Action; undo: Action },
): TemplateResult =>
  html`<div class="done stack" part="saved">
    <h2 tabindex="-1">${msg(str`Saved: ${receiptText(receipt)}`)}</h2>
    ${notice(...whereItIs(farm))}
    <div class="row">
      <slot name="done">${button(msg('Import another'), leave, 'primary')}</slot>
      ${back ? button(msg('Back to the tables'), back) : ''} ${button(msg('Undo'), undo)}
    </div>
  </div>`;

export function renderUndoQuestion(receipt: Receipt, { undo, keep }: Record<'undo' | 'keep', Action>): TemplateResult {
  const what = receiptText(receipt);
  return html`<div class="question">
    ${notice('warning', msg(str`Undo this import (${what})? What it added is deleted, on the farm too.`), [
      button(msg('Undo'), undo, 'danger'),
      button(msg('Keep'), keep),
    ])}
  </div>`;
}
