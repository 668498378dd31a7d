// The source's cells, a page at a time. It is one stop for Tab, and the arrow keys go through it.
import { msg, str } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { CellPosition, ReadTable } from '../../../../core/tables/index.js';
import { figure } from '../../../base/amounts.js';
import { button, iconButton } from '../../../base/buttons.js';
import { getLocale } from '../../../base/locale.js';
import { cellKey, type Axis } from '../../../../core/imports/index.js';
import { renderDetail } from './cell-detail.js';
import {
  bodyCell,
  columnHeading,
  columnTick,
  HEADINGS,
  isPassedOver,
  plainCell,
  quantityAt,
  ROW_TICKS,
  rowTick,
  TICKS,
  unseen,
  type Slot,
} from './grid-cells.js';
import type { Screen } from './screen.js';

const PAGE = { row: 25, column: 24 };
const AXES = ['row', 'column'] as const;
const ARROWS = { back: 'm15 6-6 6 6 6', on: 'm9 6 6 6-6 6' };

const within = (least: number, wanted: number, most: number) => Math.max(least, Math.min(wanted, most));

/** How many rows the titles, the legend and the header take up. */
function topLines({ rows }: ReadTable): number {
  const body = rows.findIndex(({ role }) => role === 'data' || role === 'section');
  let top = rows.slice(0, Math.max(0, body)).findLastIndex(({ role }) => role === 'heading') + 1;
  while (top && rows[top]?.why === 'empty') top++;
  return top;
}

export class Grid {
  private active: CellPosition = { row: TICKS, column: ROW_TICKS };
  private showsTop = false;
  /** The first row and column that can be shown, those of the page, and the ones after the last. */
  private first = { row: 0, column: 0 };
  private start = { row: 0, column: 0 };
  private end = { row: 0, column: 0 };

  constructor(private readonly host: LitElement) {}

  show(position: CellPosition): void {
    this.active = position;
    for (const axis of AXES) if (position[axis] >= 0) this.turnTo(axis, position[axis]);
    this.host.requestUpdate();
    void this.host.updateComplete.then(() =>
      this.host.renderRoot.querySelector<HTMLElement>(`[data-at="${cellKey(position)}"]`)?.focus(),
    );
  }

  private turnTo(axis: Axis, at: number): void {
    const wanted = within(this.first[axis], at, this.end[axis] - 1);
    this.start[axis] = wanted - ((wanted - this.first[axis]) % PAGE[axis]);
  }

  private page(axis: Axis): number[] {
    const length = within(0, this.end[axis] - this.start[axis], PAGE[axis]);
    return Array.from({ length }, (_, at) => this.start[axis] + at);
  }

  private onKey(event: KeyboardEvent, screen: Screen): void {
    const { first, start, end } = this;
    const { row, column } = this.active;
    const cell = event.key === 'Enter' && quantityAt(screen, this.active);
    const forward = getComputedStyle(this.host).direction === 'rtl' ? -1 : 1;
    const across = (step: number) => ({ column: column === ROW_TICKS && step > 0 ? start.column : column + step });
    const to: Partial<CellPosition> | undefined = {
      ArrowUp: { row: row === first.row ? HEADINGS : row - 1 },
      ArrowDown: { row: row === HEADINGS ? start.row : row + 1 },
      ArrowLeft: across(-forward),
      ArrowRight: across(forward),
      PageUp: { row: Math.max(first.row, row - PAGE.row) },
      PageDown: { row: Math.max(row, start.row) + PAGE.row },
      Home: { column: ROW_TICKS, ...(event.ctrlKey && { row: TICKS }) },
      End: { column: end.column, ...(event.ctrlKey && { row: end.row }) },
    }[event.key];
    if ((!to && !cell) || event.altKey) return;
    event.preventDefault();
    if (cell) return screen.open({ cell });
    this.show({
      row: within(TICKS, to?.row ?? row, end.row - 1),
      column: within(ROW_TICKS, to?.column ?? column, end.column - 1),
    });
  }

  private onFocus({ target }: Event): void {
    const [row, column] = (target as HTMLElement).dataset.at?.split(':').map(Number) ?? [];
    if (row === undefined || column === undefined || cellKey({ row, column }) === cellKey(this.active)) return;
    this.active = { row, column };
    this.host.requestUpdate();
  }

  private renderTable(screen: Screen): TemplateResult {
    const [rows, columns] = [this.page('row'), this.page('column')];
    const isShown = AXES.every((axis) => this.active[axis] < 0 || this.page(axis).includes(this.active[axis]));
    const stop = isShown ? this.active : { row: TICKS, column: ROW_TICKS };
    const slot = (row: number, column: number): Slot => ({
      row,
      column,
      tabindex: row === stop.row && column === stop.column ? 0 : -1,
    });
    const { rows: roles } = screen.table.reading;
    const lookOf = (row: number) =>
      roles[row]!.role !== 'data' ? 'aside' : isPassedOver(screen, 'row', row) ? 'passed' : '';
    // Safari gives a checkbox no focus when it is clicked.
    return html`<table
      role="grid"
      aria-label=${msg('Table')}
      aria-rowcount=${this.end.row + 2}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, screen)}
      @focusin=${(event: Event) => this.onFocus(event)}
      @change=${(event: Event) => this.onFocus(event)}
    >
      <thead>
        <tr class="ticks" aria-rowindex="1">
          <td>${plainCell(slot(TICKS, ROW_TICKS), unseen(msg('Columns to include')))}</td>
          ${columns.map((column) => html`<td>${columnTick(screen, slot(TICKS, column))}</td>`)}
        </tr>
        <tr aria-rowindex="2">
          <th scope="col">${plainCell(slot(HEADINGS, ROW_TICKS), unseen(msg('Rows to include')))}</th>
          ${columns.map((column) => html`<th scope="col">${columnHeading(screen, slot(HEADINGS, column))}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr class=${lookOf(row)} aria-rowindex=${row + 3}>
              <td>${rowTick(screen, slot(row, ROW_TICKS))}</td>
              ${columns.map((column) => bodyCell(screen, slot(row, column)))}
            </tr>`,
        )}
      </tbody>
    </table>`;
  }

  private renderPager(axis: Axis): unknown {
    const [first, page] = [this.first[axis], this.page(axis)];
    if (this.end[axis] - first <= PAGE[axis]) return '';
    const [from, to, all] = [page[0]! + 1, page.at(-1)! + 1, this.end[axis]].map((at) => figure(at - first));
    const turn = (pages: number) => () => {
      this.turnTo(axis, this.start[axis] + pages * PAGE[axis]);
      this.host.renderRoot.querySelector('.scroll')?.scrollTo(axis === 'row' ? { top: 0 } : { left: 0 });
      this.host.requestUpdate();
    };
    const [text, back, on] =
      axis === 'row'
        ? [msg(str`Rows ${from} to ${to} of ${all}`), msg('Earlier rows'), msg('Later rows')]
        : [msg(str`Columns ${from} to ${to} of ${all}`), msg('Earlier columns'), msg('Later columns')];
    return html`<div class="pager">
      ${iconButton(back, ARROWS.back, turn(-1))}<span class="hint" role="status">${text}</span
      >${iconButton(on, ARROWS.on, turn(1))}
    </div>`;
  }

  render(screen: Screen): TemplateResult {
    const { reading } = screen.table;
    const top = topLines(reading);
    this.first.row = this.showsTop ? 0 : top;
    this.end = { row: reading.rows.findLastIndex(({ why }) => why !== 'empty') + 1, column: reading.columns.length };
    for (const axis of AXES) this.turnTo(axis, this.start[axis]);
    const toggle = () => {
      this.showsTop = !this.showsTop;
      this.start.row = 0;
      this.host.requestUpdate();
    };
    // The farm's status renders the element again many times a second during a sync.
    const basis = [screen.plan, screen.choices, cellKey(this.start), cellKey(this.active), getLocale()];
    return html`<section class="sheet" part="grid">
      <div class="scroll">${guard(basis, () => this.renderTable(screen))}</div>
      ${guard(basis, () => renderDetail(screen, this.active))}
      <div class="row pagers">
        ${AXES.map((axis) => this.renderPager(axis))}
        ${top ? button(this.showsTop ? msg('Hide the top lines') : msg('Show the top lines'), toggle, 'quiet') : ''}
      </div>
    </section>`;
  }
}
