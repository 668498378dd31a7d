// Corrects one column, series, value or subject. Each change takes effect at once.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { parseNumber } from '../../../../core/index.js';
import type { ReadQuantity } from '../../../../core/tables/index.js';
import { dialog } from '../../../base/dialog.js';
import { farmWord, getLocale } from '../../../base/locale.js';
import { localNumber } from '../../../base/numbers.js';
import { keepInside } from '../../../base/view.js';
import type { FarmAssetPicker } from '../../../controls/asset-picker/asset-picker.js';
import {
  cellKey,
  decimalOf,
  fillableFields,
  isTicked,
  withCells,
  withCorrections,
  type LogPlan,
} from '../../../../core/imports/index.js';
import { roleWords } from '../words.js';
import { orderWords } from './doubts.js';
import { columnName, doubtAt } from './grid-cells.js';
import { checkbox, optionsOf, select } from './inputs.js';
import type { Opened, Screen } from './screen.js';
import { seriesFields } from './series.js';
import { chooseSubjects } from './subjects.js';

const seriesOf = ({ table }: Screen, id?: string) => table.reading.series.find((series) => series.id === id);

function orderSelect(screen: Screen): TemplateResult {
  const order = screen.choices.corrections?.dateOrder ?? '';
  return select(msg('Order of the date'), order, [['', msg('As it reads')], ...optionsOf(orderWords())], (chosen) =>
    screen.change((it) => withCorrections(it, { dateOrder: chosen || undefined })),
  );
}

function columnFields(screen: Screen, column: number): unknown {
  const { plan, table, choices } = screen;
  if (plan.as === 'assets') {
    const fields = fillableFields(plan.schema).map(({ name, label }) => [name, farmWord(label)] as const);
    const field = plan.fields[column];
    const set = (name: string) =>
      screen.change((it) => ({ ...it, assetColumns: { ...it.assetColumns, [column]: name } }));
    return [
      select(
        msg('This column fills'),
        choices.assetColumns?.[column] ?? field?.name ?? '',
        [['', msg('Left out')], ...fields],
        set,
      ),
      field?.kind.startsWith('date') ? orderSelect(screen) : '',
    ];
  }
  const { role } = table.reading.columns[column]!;
  const [id, ...others] = new Set(table.column.get(column)?.map(({ series }) => series));
  const series = others.length ? undefined : seriesOf(screen, id);
  const uses = optionsOf({ notes: msg('Notes'), name: msg('Name'), none: msg('Left out') });
  return [
    select(msg('This column holds'), choices.corrections?.columns?.[column] ?? role, optionsOf(roleWords()), (chosen) =>
      screen.change((it) => withCorrections(it, { columns: { ...it.corrections?.columns, [column]: chosen } })),
    ),
    role === 'date' ? orderSelect(screen) : '',
    role === 'text'
      ? select(msg('It goes to'), choices.texts?.[column] ?? 'notes', uses, (use) =>
          screen.change((it) => ({ ...it, texts: { ...it.texts, [column]: use } })),
        )
      : '',
    series ? seriesFields(screen, plan, series) : '',
    others.length ? html`<p class="hint">${msg('Its labels and units are corrected under “Values”.')}</p>` : '',
  ];
}

function cellFields(screen: Screen, plan: LogPlan, cell: ReadQuantity): TemplateResult {
  const { choices } = screen;
  const key = cellKey(cell);
  const onChange = ({ target }: { target: HTMLInputElement }) => {
    const parsed = parseNumber(target.value, getLocale());
    const value = parsed.kind === 'number' && !parsed.unit ? decimalOf(Number(parsed.value)) : undefined;
    const isBad = value === undefined && parsed.kind !== 'empty';
    target.setCustomValidity(isBad ? msg('Write a plain number here, with no unit.') : '');
    if (!target.reportValidity()) return;
    screen.change((it) => ({ ...it, cells: { ...it.cells, [key]: value === undefined ? {} : { on: true, value } } }));
  };
  const series = seriesOf(screen, cell.series);
  return html`<p class="hint">${msg(str`The source says “${cell.text}”.`)} ${doubtAt(screen, cell)}</p>
    <label class="field">
      <span class="label">${msg('Value')}</span>
      <input class="input" .value=${localNumber(choices.cells?.[key]?.value ?? cell.value)} @change=${onChange} />
    </label>
    ${checkbox(msg('Save this value'), isTicked(choices, cell), (on) => screen.change((it) => withCells(it, [cell], on)))}
    ${
      series
        ? html`<h3>${msg('For all values with this label')}</h3>
            ${seriesFields(screen, plan, series)}`
        : ''
    }`;
}

function subjectPicker(screen: Screen, name: string): TemplateResult {
  const onChange = ({ target }: { target: FarmAssetPicker }) => {
    if (!target.value[0]) return;
    chooseSubjects(screen, [name], target.value[0]);
    target.closest('dialog')?.close();
  };
  return html`<farm-asset-picker label=${msg('Asset')} @change=${onChange}></farm-asset-picker>`;
}

function contentOf(screen: Screen, opened: Opened): [title: string, content: unknown] {
  const { plan } = screen;
  if ('column' in opened) return [columnName(screen, opened.column), columnFields(screen, opened.column)];
  if ('subject' in opened) return [opened.subject, subjectPicker(screen, opened.subject)];
  const series = seriesOf(screen, 'cell' in opened ? opened.cell.series : opened.series);
  if (plan.as !== 'logs' || !series) return ['', ''];
  return [series.label, 'cell' in opened ? cellFields(screen, plan, opened.cell) : seriesFields(screen, plan, series)];
}

export function renderDialog(screen: Screen, opened: Opened): TemplateResult {
  const [title, content] = contentOf(screen, opened);
  // The form is for Enter, which closes the dialog unless a value is refused.
  const form = html`<form method="dialog" class="stack" @submit=${keepInside}>
    ${content}<button class="button primary">${msg('Done')}</button>
  </form>`;
  return dialog(title, form, () => screen.open());
}
