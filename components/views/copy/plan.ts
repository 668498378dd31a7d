// A copy's plan, in words.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { parseType, type CopyPlan, type Farm, type LeftBehind, type NotOnFarm } from '../../../core/index.js';
import { figure } from '../../base/amounts.js';
import { button } from '../../base/buttons.js';
import { farmWord } from '../../base/locale.js';
import { typeLabel } from '../../base/records.js';

type Line = readonly [label: string, count: number];

interface MissingChoice {
  readonly shown: number;
  readonly chosen: readonly string[];
  more(): void;
  choose(ids: readonly string[]): void;
  send(): void;
}

const toggled = (ids: readonly string[], id: string) =>
  ids.includes(id) ? ids.filter((it) => it !== id) : [...ids, id];

const section = (title: string, hint: string, content: unknown): TemplateResult =>
  html`<section class="field">
    <h3>${title}</h3>
    ${hint && html`<p class="hint">${hint}</p>`}${content}
  </section>`;

const counts = (lines: readonly Line[]): TemplateResult =>
  html`<dl>
    ${lines.map(
      ([label, count]) =>
        html`<div>
          <dt>${label}</dt>
          <dd>${figure(count)}</dd>
        </div>`,
    )}
  </dl>`;

function linesOf({ added, files, changed, deleted }: CopyPlan, from: Farm): Line[] {
  const ofEntity = (entity: string) => added.filter(({ type }) => parseType(type).entity === entity);
  const total = (entity: string) => ofEntity(entity).reduce((sum, { count }) => sum + count, 0);
  const each = (entity: string, title: string) =>
    ofEntity(entity).map(({ type, count }): Line => [`${title}: ${typeLabel(from, type)}`, count]);
  const lines: Line[] = [
    ...each('asset', msg('Assets')),
    ...each('log', msg('Logs')),
    [msg('Quantities'), total('quantity')],
    [msg('Units, crops and other terms'), total('taxonomy_term')],
    [msg('Photos and files'), files],
    [msg('Changed here since the last copy'), changed],
    [msg('Deleted here since the last copy'), deleted],
  ];
  return lines.filter(([, count]) => count);
}

export const hasWork = ({ added, changed, deleted }: CopyPlan): boolean => added.length + changed + deleted > 0;

export function renderWork(plan: CopyPlan, from: Farm): unknown {
  const noted = plan.inNotes.map(({ type, field, count }): Line => {
    const label = from.schema.get(type)?.fields[field]?.label ?? field;
    return [`${typeLabel(from, type)}: ${farmWord(label)}`, count];
  });
  const hint = plan.deleted
    ? msg('What you deleted here is deleted on the farm too. If somebody has added to it there, you are asked first.')
    : '';
  return [
    section(msg('What will be sent'), hint, counts(linesOf(plan, from))),
    noted.length
      ? section(
          msg('What goes into the notes'),
          msg('The farm has no place for these values. Each is written into its record’s notes.'),
          counts(noted),
        )
      : '',
  ];
}

function why({ type, reason, detail = '' }: LeftBehind, from: Farm): string {
  if (reason === 'type') return msg(str`This farm has no type “${typeLabel(from, type)}”.`);
  return reason === 'file' ? msg(str`The farm does not take this kind of file. It belongs to “${detail}”.`) : detail;
}

export function renderLeftBehind({ leftBehind }: CopyPlan, from: Farm, shown: number, more: () => void): unknown {
  if (!leftBehind.length) return '';
  const item = (left: LeftBehind) =>
    html`<li>
      ${left.name || typeLabel(from, left.type)}
      <p class="hint">${why(left, from)}</p>
    </li>`;
  return section(
    msg(str`What stays behind: ${figure(leftBehind.length)}`),
    msg('These stay on this device only. Copy again once the farm can take them.'),
    html`<ul>
        ${leftBehind.slice(0, shown).map(item)}
      </ul>
      ${leftBehind.length > shown ? button(msg('Show more'), more) : ''}`,
  );
}

/** What the farm lacks of earlier copies. Nothing says whether it was lost or removed on purpose, so the user chooses. */
export function renderMissing(
  { missing = [] }: CopyPlan,
  from: Farm,
  { shown, more, chosen, choose, send }: MissingChoice,
): unknown {
  if (!missing.length) return '';
  const item = ({ id, type, name, lacks }: NotOnFarm) =>
    html`<label class="check">
      <input type="checkbox" .checked=${chosen.includes(id)} @change=${() => choose(toggled(chosen, id))} />
      <span>
        ${name || typeLabel(from, type)}
        <span class="hint"
          >${lacks === 'record' ? msg('Not on the farm') : msg('The farm lacks a change from here')}</span
        >
      </span>
    </label>`;
  const ids = missing.map(({ id }) => id);
  const count = ids.filter((id) => chosen.includes(id)).length;
  return section(
    msg(str`Copied before, but missing on the farm: ${figure(missing.length)}`),
    msg('Somebody may have removed these on purpose, or the farm may have lost them. Tick those that it should have.'),
    html`<div>${missing.slice(0, shown).map(item)}</div>
      <div class="row">
        ${missing.length > shown ? button(msg('Show more'), more) : ''}
        ${count < ids.length ? button(msg('Tick all'), () => choose(ids)) : ''}
        ${count ? button(msg(str`Send again: ${figure(count)}`), send, 'primary') : ''}
      </div>`,
  );
}
