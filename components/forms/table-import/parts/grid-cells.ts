// What stands in each position of the grid. Every cell has one thing that takes the focus, marked with `data-at`.
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { CellPosition, ReadQuantity } from '../../../../core/tables/index.js';
import { alertIcon, editIcon, icon } from '../../../base/icons.js';
import { farmWord } from '../../../base/locale.js';
import { localNumber } from '../../../base/numbers.js';
import {
  cellKey,
  isTicked,
  lineKey,
  recordAxis,
  tickLine,
  withCells,
  withCorrections,
  type AssetRow,
  type Axis,
  type Row,
} from '../../../../core/imports/index.js';
import { doubtText, omissionText, roleWords } from '../words.js';
import type { Screen } from './screen.js';

/** The rows and the column that the grid adds to the source's. */
export const TICKS = -2;
export const HEADINGS = -1;
export const ROW_TICKS = -1;

export interface Slot extends CellPosition {
  /** 0 for the one cell that Tab stops at. */
  readonly tabindex: 0 | -1;
}

const stateWords = (): Record<(Row | AssetRow)['state'], string> => ({
  new: '',
  skipped: msg('Left out'),
  logged: msg('Logged'),
  changed: msg('Changed'),
  'part-day': msg('Part of a day'),
  'out-of-time': msg('Date out of range'),
  known: msg('On the farm'),
  incomplete: msg('Incomplete'),
});

function stateOf({ plan, table }: Screen, axis: Axis, at: number) {
  if (plan.as === 'assets') return axis === 'row' ? plan.rows.get(at)?.state : undefined;
  const record = axis === recordAxis(table.reading) ? table.records.get(at) : undefined;
  return record && plan.rowOf.get(record)?.state;
}

/** Its values will not be saved, though they may be ticked. */
export function isPassedOver(screen: Screen, axis: Axis, at: number): boolean {
  const state = stateOf(screen, axis, at) ?? 'new';
  return state !== 'new' && (state !== 'changed' || (screen.choices.changed ?? 'leave') === 'leave');
}

function badge(screen: Screen, axis: Axis, at: number): unknown {
  const state = stateOf(screen, axis, at) ?? 'new';
  const tone = /logged|known|skipped/.test(state) ? '' : 'warning';
  return state === 'new' ? '' : html`<span class="badge ${tone}">${stateWords()[state]}</span>`;
}

const tick = (slot: Slot, label: string, on: boolean, set: (on: boolean) => void, content: unknown = '') =>
  html`<label class="cell">
    <input
      type="checkbox"
      data-at=${cellKey(slot)}
      tabindex=${slot.tabindex}
      aria-label=${label}
      .checked=${live(on)}
      @change=${({ target }: { target: HTMLInputElement }) => set(target.checked)}
    />
    ${content}
  </label>`;

export const plainCell = (slot: Slot, content: unknown): TemplateResult =>
  html`<div class="cell" data-at=${cellKey(slot)} tabindex=${slot.tabindex}>${content}</div>`;

export const unseen = (text: string): TemplateResult => html`<span class="sr-only">${text}</span>`;

function lineTick(screen: Screen, slot: Slot, axis: Axis, label: string): TemplateResult {
  const { table, choices } = screen;
  const on = table[axis].get(slot[axis])!.some((quantity) => isTicked(choices, quantity));
  const set = (now: boolean) => screen.change((it) => tickLine(it, table, [axis, slot[axis]], now));
  return tick(slot, label, on, set, badge(screen, axis, slot[axis]));
}

export const columnName = ({ table }: Screen, column: number): string =>
  table.reading.columns[column]?.heading || msg(str`Column ${column + 1}`);

export function columnTick(screen: Screen, slot: Slot): TemplateResult {
  const { plan, table } = screen;
  const { column } = slot;
  const name = columnName(screen, column);
  const label = msg(str`Include ${name}`);
  if (plan.as === 'assets') {
    const use = (on: boolean) =>
      screen.change(({ assetColumns: { [column]: was, ...others } = {}, ...it }) => ({
        ...it,
        // Ticked again, it goes back to the field that its heading names.
        assetColumns: on && was === '' ? others : { ...others, [column]: on ? 'notes' : '' },
      }));
    return tick(slot, label, !!plan.fields[column], use);
  }
  if (table.column.has(column)) return lineTick(screen, slot, 'column', label);
  const { role, why } = table.reading.columns[column]!;
  if (role === 'text') {
    const use = (on: boolean) =>
      screen.change((it) => ({ ...it, texts: { ...it.texts, [column]: on ? 'notes' : 'none' } }));
    return tick(slot, label, screen.choices.texts?.[column] !== 'none', use);
  }
  if (role !== 'ignored' || why === 'empty') return plainCell(slot, '');
  const asValues = () =>
    screen.change((it) => withCorrections(it, { columns: { ...it.corrections?.columns, [column]: 'value' } }));
  return tick(slot, label, false, asValues);
}

/** How a column is used, in a word or two. */
function useOf({ plan, table, choices }: Screen, column: number): string {
  if (plan.as === 'assets') return plan.fields[column] ? farmWord(plan.fields[column].label) : omissionText();
  const { role, why } = table.reading.columns[column]!;
  if (role === 'ignored') return omissionText(why);
  if (role === 'text')
    return { name: msg('Name'), notes: msg('Notes'), none: omissionText() }[choices.texts?.[column] ?? 'notes'];
  const [first, ...others] = table.column.get(column)?.slice(0, 20) ?? [];
  const isOneSeries = first && others.every(({ series }) => series === first.series);
  return isOneSeries ? (first.unit ?? msg('No unit')) : roleWords()[role];
}

export function columnHeading(screen: Screen, slot: Slot): TemplateResult {
  const name = columnName(screen, slot.column);
  return html`<button
    type="button"
    class="cell heading"
    data-at=${cellKey(slot)}
    tabindex=${slot.tabindex}
    title=${name}
    aria-haspopup="dialog"
    @click=${() => screen.open({ column: slot.column })}
  >
    <span class="name">${name}</span>
    <span class="use">${useOf(screen, slot.column)}${icon(editIcon)}</span>
  </button>`;
}

export function rowTick(screen: Screen, slot: Slot): TemplateResult {
  const { plan, table, choices } = screen;
  const { row } = slot;
  const { role, why } = table.reading.rows[row]!;
  const label = msg(str`Include row ${row + 1}`);
  if (role !== 'data') {
    if (why === 'empty') return plainCell(slot, unseen(omissionText(why)));
    const asData = () =>
      screen.change((it) => withCorrections(it, { rows: { ...it.corrections?.rows, [row]: 'data' } }));
    return tick(slot, label, false, asData);
  }
  if (plan.as === 'assets') {
    const key = lineKey('row', row);
    const use = (on: boolean) => screen.change((it) => ({ ...it, linesOff: { ...it.linesOff, [key]: !on } }));
    return tick(slot, label, !choices.linesOff?.[key], use, badge(screen, 'row', row));
  }
  return table.row.has(row) ? lineTick(screen, slot, 'row', label) : plainCell(slot, unseen(msg('No values')));
}

export const quantityAt = ({ plan, table }: Screen, { row, column }: CellPosition): ReadQuantity | undefined =>
  plan.as === 'logs' ? table.row.get(row)?.find((quantity) => quantity.column === column) : undefined;

/** Why a cell needs a look, or nothing. */
export function doubtAt(screen: Screen, position: CellPosition): string {
  const { plan } = screen;
  if (plan.as === 'logs') return quantityAt(screen, position)?.doubts?.map(doubtText).join(' ') ?? '';
  const field = plan.unread.has(cellKey(position)) && farmWord(plan.fields[position.column]!.label);
  return field ? msg(str`This cannot be read as “${field}”, so it goes to the notes.`) : '';
}

export function bodyCell(screen: Screen, slot: Slot): TemplateResult {
  const { table, choices } = screen;
  const text = table.reading.grid[slot.row]![slot.column]!;
  const quantity = quantityAt(screen, slot);
  const doubt = doubtAt(screen, slot);
  const typed = quantity && choices.cells?.[cellKey(slot)]?.value;
  const content = html`<span class="text">${typed ? localNumber(typed) : text}</span>${doubt ? icon(alertIcon) : ''}`;
  const on = quantity && isTicked(choices, quantity);
  const set = (now: boolean) => screen.change((it) => withCells(it, [quantity!], now));
  const passed = isPassedOver(screen, 'column', slot.column) ? 'passed' : '';
  const look = `${quantity ? 'value' : ''} ${on === false ? 'off' : ''} ${doubt ? 'doubt' : ''} ${passed}`;
  return html`<td class=${look} title=${doubt || (text.length > 24 ? text : nothing)}>
    ${quantity ? tick(slot, `${quantity.label}: ${text} ${doubt}`.trim(), on!, set, content) : plainCell(slot, content)}
  </td>`;
}
