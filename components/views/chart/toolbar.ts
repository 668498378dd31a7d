import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Farm } from '../../../core/index.js';
import { typeLabel } from '../../base/records.js';
import { keepInside } from '../../base/view.js';
import { textOf } from '../../controls/fields/field.js';
import type { ChartHost, Figures, Series } from './figures.js';
import { lastMonths } from './spans.js';
import { groupings } from './total-figures.js';

/** A value that the page has set and no option has is added, so that it stays in sight. */
function select(label: string, value: string, options: (readonly [string, string])[], choose: (value: string) => void) {
  const all = options.some(([key]) => key === value)
    ? options
    : [[value, value.replace('/', ' – ')] as const, ...options];
  return html`<label class="field">
    <span class="label">${label}</span>
    <select class="input" @change=${(event: Event) => choose(textOf(event))}>
      ${all.map(([key, text]) => html`<option value=${key} .selected=${live(key === value)}>${text}</option>`)}
    </select>
  </label>`;
}

/** Each as `from/to`. */
function spans(): [string, string][] {
  const now = new Date();
  const year = (ago: number): [string, string] => {
    const name = String(now.getFullYear() - ago);
    return [`${name}-01-01/${ago ? `${name}-12-31` : ''}`, name];
  };
  const monthsAgo = (count: number) => `${lastMonths(count)}/`;
  const all = [
    [monthsAgo(3), msg('Last 3 months')],
    [monthsAgo(12), msg('Last 12 months')],
    year(0),
    year(1),
    ['/', msg('All time')],
  ];
  // In December the last twelve months are this year.
  return [...new Map(all as [string, string][])];
}

export function renderToolbar(
  farm: Farm,
  chart: ChartHost,
  figures: Figures | undefined,
  choose: (series?: Series) => void,
): TemplateResult {
  const types = farm.schema.list('log').map(({ type, bundle }) => [bundle, typeLabel(farm, type)] as const);
  const { series = [], chosen } = figures ?? {};
  const setType = (type: string) => {
    chart.type = type;
    choose();
  };
  const setSpan = (span: string) => ([chart.from = '', chart.to = ''] = span.split('/'));
  return html`<div class="toolbar" part="toolbar" @input=${keepInside} @change=${keepInside}>
    ${select(msg('Type'), chart.type ?? '', [['', msg('All types')], ...types.sort((a, b) => a[1].localeCompare(b[1]))], setType)}
    ${select(msg('By'), chart.by, Object.entries(groupings()), (by) => (chart.by = by))}
    ${select(msg('Period'), `${chart.from ?? ''}/${chart.to ?? ''}`, spans(), setSpan)}
    ${
      series.length > (chosen ? 1 : 0)
        ? select(
            msg('Value'),
            chosen?.key ?? '',
            series.map(({ key, name }) => [key, name]),
            (key) => choose(series.find((it) => it.key === key)),
          )
        : ''
    }
  </div>`;
}
