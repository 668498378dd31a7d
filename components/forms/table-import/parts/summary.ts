// What saving would do, in a sentence, and what it would leave out.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { groupBy } from '../../../../core/model/index.js';
import { figure } from '../../../base/amounts.js';
import { button } from '../../../base/buttons.js';
import { getLocale } from '../../../base/locale.js';
import { nameOf, typeLabel } from '../../../base/records.js';
import { loading, notice } from '../../../base/states.js';
import {
  periodName,
  savedBeforeOn,
  UNIT,
  withCorrections,
  type AssetPlan,
  type LogPlan,
  type Row,
} from '../../../../core/imports/index.js';
import { assetCount, counted, dayText } from '../words.js';
import { orderButtons, someValues } from './doubts.js';
import { doubtAt } from './grid-cells.js';
import { checkbox, optionsOf, select } from './inputs.js';
import type { Screen } from './screen.js';

type Notes = [lines: string[], notices: unknown[]];

const listed = (names: string[]) => new Intl.ListFormat(getLocale()).format(names);
const toCorrect = ({ corrected }: LogPlan) => msg(str`Logs to correct: ${figure(corrected.length)}`);

function assetsText({ facts }: Screen, { fresh, newAssets }: LogPlan): string {
  const ids = [...new Set(fresh.flatMap(({ assets }) => assets.map(({ id }) => id)))];
  if (ids.length > 2) return assetCount(ids.length);
  const name = (id: string) => {
    const asset = facts.assets.get(id);
    return asset ? nameOf(asset) : String(newAssets.find((props) => props.id === id)?.name ?? assetCount(1));
  };
  return listed(ids.map(name));
}

/** Such as "31 observations for North field, 3 values each". */
function headline(screen: Screen): string {
  const { plan } = screen;
  if (plan.as === 'logs' && !plan.rows.length) return msg('No value is ticked');
  if (!plan.fresh.length)
    return plan.as === 'logs' && plan.corrected.length ? toCorrect(plan) : msg('Nothing new to save');
  const logs = counted(plan.fresh.length, plan.schema);
  if (plan.as === 'assets') return logs;
  const counts = [...new Set(plan.fresh.map(({ entry }) => entry.values.length))];
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  const some =
    least < most ? msg(str`${least} to ${most} values`) : most > 1 ? msg(str`${most} values`) : msg('1 value');
  const values = plan.fresh.length > 1 ? msg(str`${some} each`) : some;
  const assets = assetsText(screen, plan);
  return assets ? msg(str`${logs} for ${assets}, ${values}`) : `${logs}, ${values}`;
}

function datesText({ fresh }: LogPlan): string {
  const days = [...new Set(fresh.map(({ entry }) => entry.when.slice(0, 10)))].sort();
  const period = fresh[0]?.entry.records[0]?.period;
  const isAlike = period && fresh.every(({ entry }) => entry.records[0]?.period === period);
  const dates = [...new Set([days[0], days.at(-1)])]
    .flatMap((day) => (day ? (isAlike ? periodName(day, period, getLocale()) : dayText(day)) : []))
    .join(' – ');
  return isAlike ? msg(str`${dates}. Each log is dated on the first day.`) : dates;
}

const newTerms = ({ plan, farm }: Screen): string[] =>
  [...groupBy(plan.terms.added, ({ term }) => term.type)].map(([type, added]) => {
    const names = added.map(({ term }) => nameOf(term)).join(', ');
    const kind = typeLabel(farm, type);
    return type === UNIT ? msg(str`New units on the farm: ${names}`) : msg(str`New on the farm (${kind}): ${names}`);
  });

export function renderCheck({ review: { knowledge }, set }: Screen): unknown {
  if (knowledge.check === 'asking') return loading(msg('Asking the farm which rows it has…'));
  if (knowledge.check !== 'failed') return '';
  const again = () => {
    knowledge.askFarm();
    set({});
  };
  return notice(
    'info',
    msg('The farm could not be asked what other devices have logged. You can save all the same.'),
    button(msg('Try again'), again),
  );
}

function changedNotice(screen: Screen, changed: readonly Row[]): TemplateResult {
  const { entry, mark, earlier } = changed[0]!;
  const other =
    entry.values[Object.keys(mark.values).findIndex((key) => mark.values[key] !== earlier!.mark.values[key])];
  const { quantities } = entry.records[0]!;
  const cell = quantities.find(({ series }) => series === other?.series.id) ?? quantities[0]!;
  const ways = optionsOf({
    leave: msg('Leave the logs as they are'),
    correct: msg('Correct the logs'),
    add: msg('Save the rows as new logs'),
  });
  const label = msg(str`Changed since they were logged: ${figure(changed.length)}`);
  return notice(
    'warning',
    select(label, screen.choices.changed ?? 'leave', ways, (way) => screen.set({ changed: way })),
    button(msg('Show'), () => screen.show(cell), 'quiet'),
  );
}

function partDaysNotice(screen: Screen, parts: readonly Row[]): TemplateResult {
  const days = listed([...new Set(parts.map(({ entry }) => dayText(entry.when)))].slice(0, 4));
  return notice(
    'warning',
    html`${days && msg(str`Left out, since the rows cover only a part of the day: ${days}`)}
    ${checkbox(msg('Save days that are not complete'), !!screen.choices.partDays, (partDays) => screen.set({ partDays }))}`,
  );
}

function logNotes(screen: Screen, plan: LogPlan): Notes {
  const { choices, review } = screen;
  const byState = groupBy(plan.rows, ({ state }) => state);
  const having = (state: Row['state']) => byState.get(state) ?? [];
  const [logged, changed, parts, outOfTime] = [
    having('logged'),
    having('changed'),
    having('part-day'),
    having('out-of-time'),
  ];
  const otherDay = savedBeforeOn(plan);
  const lines = [
    datesText(plan),
    plan.fresh.length && plan.corrected.length ? toCorrect(plan) : '',
    plan.newAssets.length ? msg(str`New on the farm: ${counted(plan.newAssets.length, plan.subjects.schema)}`) : '',
    logged.length ? msg(str`Already logged, and skipped: ${figure(logged.length)}`) : '',
    outOfTime.length
      ? msg(str`Left out, since farmOS takes no date before 1902 or after 2037: ${figure(outOfTime.length)}`)
      : '',
  ];
  const notices = [
    otherDay &&
      notice(
        'info',
        msg(str`This table has no dates, and was saved before for ${dayText(otherDay)}.`),
        button(msg('Save it for today too'), () => screen.change((it) => withCorrections(it, { date: review.day }))),
      ),
    changed.length && changedNotice(screen, changed),
    choices.byDay && (parts.length || choices.partDays) && partDaysNotice(screen, parts),
  ];
  return [lines, notices];
}

function assetNotes(screen: Screen, plan: AssetPlan): Notes {
  const count = (state: string) => [...plan.rows.values()].filter((row) => row.state === state).length;
  const [known, incomplete] = [count('known'), count('incomplete')];
  const notices = [...groupBy(plan.unread.values(), ({ column }) => String(column)).values()].map((cells) => {
    const first = cells[0]!;
    const mayBeOrder = plan.fields[first.column]!.kind.startsWith('date') && !screen.choices.corrections?.dateOrder;
    return notice(
      'warning',
      html`<strong>${someValues(cells.length, screen.table.reading.grid[first.row]![first.column]!)}</strong>
        <p>${doubtAt(screen, first)}</p>`,
      html`${mayBeOrder ? orderButtons(screen) : ''}${button(msg('Show'), () => screen.show(first), 'quiet')}`,
    );
  });
  const lines = [
    known ? msg(str`Already on the farm or in the table, and skipped: ${figure(known)}`) : '',
    incomplete ? msg(str`Left out until the required fields are filled in: ${figure(incomplete)}`) : '',
  ];
  return [lines, notices];
}

export function renderSummary(screen: Screen): TemplateResult {
  const { plan } = screen;
  const [lines, notices] = plan.as === 'logs' ? logNotes(screen, plan) : assetNotes(screen, plan);
  return html`<div class="summary" part="summary" role="status">
      <h3>${headline(screen)}</h3>
      ${[...lines, ...newTerms(screen)].filter(Boolean).map((line) => html`<p>${line}</p>`)}
    </div>
    ${notices.filter(Boolean)}`;
}
