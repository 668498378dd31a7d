// The values that each log gets: their labels, units and measures.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Series } from '../../../../core/tables/index.js';
import { iconButton } from '../../../base/buttons.js';
import { editIcon } from '../../../base/icons.js';
import { farmWord } from '../../../base/locale.js';
import { nameOf } from '../../../base/records.js';
import {
  isTicked,
  measureFor,
  own,
  rollUpFor,
  tickSeries,
  UNIT,
  withCorrections,
  withSeries,
  type LogPlan,
  type RollUp,
} from '../../../../core/imports/index.js';
import { rollUpWord } from '../words.js';
import { unseen } from './grid-cells.js';
import { checkbox, input, select, someOf } from './inputs.js';
import type { Screen } from './screen.js';
import { readingSettings } from './settings.js';

const ROLL_UPS: readonly RollUp[] = ['sum', 'mean', 'min', 'max', 'last'];

const isRolledUp = ({ choices }: Screen, plan: LogPlan) => plan.mayRollUp && choices.byDay;

/** The farm's own term for a unit, if it has one. */
function termFor({ terms }: LogPlan, { unit }: Series) {
  const term = unit ? terms.find(UNIT, unit) : undefined;
  return term && !terms.isNew(term) ? nameOf(term) : undefined;
}

const rollUpSelect = (screen: Screen, series: Series, label: unknown) =>
  select(
    label,
    rollUpFor(screen.choices, series),
    ROLL_UPS.map((way) => [way, rollUpWord(way)] as const),
    (rollUp) => screen.change((it) => withSeries(it, [series.id], { rollUp })),
  );

export function seriesFields(screen: Screen, plan: LogPlan, series: Series): TemplateResult {
  const { id, label, unit = '' } = series;
  const correct = (change: { label?: string; unit?: string }) =>
    screen.change((it) => {
      const all = it.corrections?.series;
      return withCorrections(it, { series: { ...all, [id]: { ...own(all, id), ...change } } });
    });
  const term = termFor(plan, series);
  const unitHint =
    !unit || term === unit
      ? ''
      : term
        ? msg(str`The farm calls it “${term}”.`)
        : msg('This unit will be added to the farm.');
  const measures = plan.quantitySchema?.fields.measure?.options ?? [];
  return html`${input(msg('Label'), label, (text) => correct({ label: text }))}
    <div class="pair">
      ${input(msg('Unit'), unit, (text) => correct({ unit: text }), { known: ['known-units', plan.terms.names(UNIT)], hint: unitHint })}
      ${select(
        msg('Measure'),
        measureFor(screen.choices, series, plan.quantitySchema),
        [['', msg('None')], ...measures.map((it) => [String(it.value), farmWord(it.label)] as const)],
        (measure) => screen.change((it) => withSeries(it, [id], { measure })),
      )}
    </div>
    ${isRolledUp(screen, plan) ? rollUpSelect(screen, series, msg('A day’s value')) : ''}`;
}

function renderLine(screen: Screen, plan: LogPlan, series: Series): TemplateResult {
  const { table, choices } = screen;
  const { id, label, unit } = series;
  const on = table.series.get(id)?.some((quantity) => isTicked(choices, quantity)) ?? false;
  const text = html`${label} <span class="hint">${termFor(plan, series) ?? unit}</span>`;
  return html`<div class="line">
    ${checkbox(text, on, (now) => screen.change((it) => tickSeries(it, table, id, now)))}
    ${on && isRolledUp(screen, plan) ? rollUpSelect(screen, series, unseen(msg(str`A day’s value of ${label}`))) : ''}
    ${iconButton(msg(str`Correct ${label}`), editIcon, () => screen.open({ series: id }))}
  </div>`;
}

export function renderSeries(screen: Screen, plan: LogPlan): TemplateResult {
  const { series } = screen.table.reading;
  return html`<section part="values">
      <h3>${msg('Values')}</h3>
      ${series.length ? '' : html`<p class="hint">${msg('No column holds numbers. Press a heading to say that it does, or save the rows as assets.')}</p>`}
      ${someOf(screen, ['series', 12], series, (one) => renderLine(screen, plan, one))}
    </section>
    ${readingSettings(screen)}`;
}
