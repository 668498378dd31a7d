// The open doubts, one notice for each kind, with whatever settles them all at once.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { DateOrder } from '../../../../core/tables/index.js';
import { figure } from '../../../base/amounts.js';
import { button } from '../../../base/buttons.js';
import { localNumber } from '../../../base/numbers.js';
import { notice } from '../../../base/states.js';
import {
  isOfSeries,
  openDoubts,
  withAccepted,
  withCorrections,
  type OpenDoubt,
} from '../../../../core/imports/index.js';
import { doubtText } from '../words.js';
import { input, someOf } from './inputs.js';
import type { Screen } from './screen.js';

export const orderWords = (): Record<DateOrder, string> => ({
  dmy: msg('Day first'),
  mdy: msg('Month first'),
  ymd: msg('Year first'),
});

export const orderButtons = (screen: Screen, orders: readonly DateOrder[] = ['dmy', 'mdy']): TemplateResult[] =>
  orders.map((dateOrder) =>
    button(orderWords()[dateOrder], () => screen.change((it) => withCorrections(it, { dateOrder }))),
  );

export const dateInput = (screen: Screen, day: string): TemplateResult =>
  input(
    msg('Date'),
    day,
    // A year is typed a figure at a time, and the field tells of each.
    (date) => date >= '1900' && screen.change((it) => withCorrections(it, { date })),
    { type: 'date' },
  );

function remedies(screen: Screen, { doubt, first, series }: OpenDoubt): unknown {
  if (doubt.code === 'date-order') {
    const hasOpenYear = doubt.date.slice(0, 4) !== doubt.other.slice(0, 4);
    return orderButtons(screen, hasOpenYear ? ['dmy', 'mdy', 'ymd'] : undefined);
  }
  if (doubt.code === 'decimal-mark') {
    // The smaller reading is the one that takes the cell's separator for the decimal mark.
    const marks = first.text.includes(',') ? ([',', '.'] as const) : (['.', ','] as const);
    return [doubt.value, doubt.other]
      .sort((a, b) => Math.abs(a) - Math.abs(b))
      .map((value, at) =>
        button(localNumber(value), () => screen.change((it) => withCorrections(it, { decimalMark: marks[at] }))),
      );
  }
  return [
    isOfSeries(doubt) ? button(msg('Correct'), () => screen.open({ series: first.series })) : '',
    button(msg('Tick'), () => screen.change((it) => withAccepted(it, series, doubt.code))),
  ];
}

export const someValues = (count: number, example: string): string =>
  count === 1 ? example : msg(str`${figure(count)} values, such as ${example}`);

function renderGroup(screen: Screen, group: OpenDoubt): TemplateResult {
  const { doubt, first, count } = group;
  return notice(
    'warning',
    html`<strong>${someValues(count, `${first.label}: ${first.text}`)}</strong>
      <p>${doubtText(doubt)}</p>
      ${doubt.code === 'date-guessed' ? dateInput(screen, doubt.date) : ''}`,
    html`${remedies(screen, group)}${button(msg('Show'), () => screen.show(first), 'quiet')}`,
  );
}

export function renderDoubts(screen: Screen): unknown {
  const groups = openDoubts(screen.table, screen.choices);
  if (!groups.length) return '';
  return html`<section class="stack tight" part="doubts">
    <h3>${msg('Unticked until you have checked them')}</h3>
    ${someOf(screen, ['doubts', 3], groups, (group) => renderGroup(screen, group))}
  </section>`;
}
