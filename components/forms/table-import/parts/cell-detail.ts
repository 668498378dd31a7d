// The line under the grid: what the cell with the focus will be saved as, and what is open about it.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { CellPosition, ReadQuantity } from '../../../../core/tables/index.js';
import { button } from '../../../base/buttons.js';
import { localNumber } from '../../../base/numbers.js';
import { cellKey, type Row } from '../../../../core/imports/index.js';
import { omissionText, whenText } from '../words.js';
import { doubtAt, quantityAt } from './grid-cells.js';
import type { Screen } from './screen.js';

/** What an earlier import saved for this cell, if that was something else. */
function loggedAs({ entry, mark, earlier }: Row, cell: ReadQuantity): string | undefined {
  const key = Object.keys(mark.values)[entry.values.findIndex(({ series }) => series.id === cell.series)] ?? '';
  const before = earlier?.mark.values[key];
  return before === mark.values[key] ? undefined : before;
}

function hintFor({ plan, table }: Screen, { row }: CellPosition): string {
  const why = table.reading.rows[row]?.why;
  if (why) return msg(str`This row is left out: ${omissionText(why)}`);
  return plan.as === 'logs'
    ? msg('Press a value to tick or untick it, and a heading to correct its column.')
    : msg('Press a heading to choose the field that its column fills.');
}

export function renderDetail(screen: Screen, position: CellPosition): TemplateResult {
  const { plan, table, choices } = screen;
  const cell = quantityAt(screen, position);
  const doubt = doubtAt(screen, position);
  if (!cell || plan.as !== 'logs') return html`<p class="detail hint">${doubt || hintFor(screen, position)}</p>`;
  const value = choices.cells?.[cellKey(cell)]?.value ?? cell.value;
  const record = table.reading.records.find(({ quantities }) => quantities.includes(cell))!;
  const row = plan.rowOf.get(record);
  const before = row && loggedAs(row, cell);
  const when = record.timestamp && whenText(record.timestamp.slice(0, record.timed ? 19 : 10));
  return html`<div class="detail row">
    <p class="grow">
      <strong>${cell.label}: ${value === undefined ? cell.text : localNumber(value)} ${cell.unit}</strong>
      <span class="hint">${[when, record.subject].filter(Boolean).join(' · ')}</span>
      ${doubt ? html`<span class="why">${doubt}</span>` : ''}
      ${before ? html`<span class="why">${msg(str`It was logged as ${before}.`)}</span>` : ''}
    </p>
    ${button(msg('Correct'), () => screen.open({ cell }))}
  </div>`;
}
