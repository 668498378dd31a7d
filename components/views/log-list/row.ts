import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Entity, Farm } from '../../../core/index.js';
import { amountsOf, amountText } from '../../base/amounts.js';
import { awaited } from '../../base/awaited.js';
import { fullTime, shortDay } from '../../base/dates.js';
import { checkIcon, icon } from '../../base/icons.js';
import { farmWord } from '../../base/locale.js';
import { namesOf, refsOf, timeOf, typeLabel } from '../../base/records.js';
import '../photo.js';
import { syncBadge } from '../sync-badge.js';
import { assetsOf, standing } from './selection.js';

export interface RowContext {
  readonly farm: Farm;
  readonly total: number;
  readonly now: number;
  /** The logs that were marked done here, and can be put back with the same button. */
  readonly marked: ReadonlySet<string>;
  open(log: Entity): void;
  toggle(log: Entity): void;
}

const NAMED_ASSETS = 4;

const joined = (texts: readonly string[]) => [...new Set(texts)].filter(Boolean).join(', ');

export function renderRow(
  log: Entity,
  at: number,
  { farm, total, now, marked, open, toggle }: RowContext,
): TemplateResult {
  const type = typeLabel(farm, log.type);
  // The server makes a name up for a log that has none.
  const name = String(log.attributes.name || type);
  const stands = standing(log, now);
  const done = stands === 'done';
  const isTask = log.attributes.status === 'pending';
  const assets = assetsOf(log).slice(0, NAMED_ASSETS);
  const [photo] = refsOf(log.relationships.image);
  // The list renders a row again only when something may have changed, so each time is a reason to read.
  const read = (text: () => Promise<string>, show: (text?: string) => unknown) => awaited([log.id, {}], text, show);
  const assetNames = read(
    async () => joined(await namesOf(farm, assets)),
    (text) => text && ` · ${text}`,
  );
  const amounts = () =>
    read(
      async () => (await amountsOf(farm, log)).map(amountText).join(' · '),
      (text) => text,
    );
  const otherStatus = farm.schema.get(log.type)?.fields.status?.options?.find(({ value }) => value === stands)?.label;
  const flag = stands === 'late' ? msg('Late') : done || isTask ? '' : farmWord(otherStatus ?? stands);
  return html`<div
    class="log ${stands === 'late' ? 'late' : ''}"
    part="row"
    role="listitem"
    aria-setsize=${total}
    aria-posinset=${at + 1}
    data-row=${log.id}
  >
    <button type="button" class="open grow" data-control="open" @click=${() => open(log)}>
      <span class="name">${name}</span>
      ${refsOf(log.relationships.quantity).length ? html`<span class="amounts" part="amounts">${amounts()}</span>` : ''}
      <span class="about hint">
        ${syncBadge(log.meta.state)}
        <span class="facts">
          <span class="when" title=${fullTime(timeOf(log))}>${flag && `${flag} · `}${shortDay(timeOf(log), now)}</span>
          · ${type}${assetNames}
        </span>
      </span>
      ${photo ? html`<farm-photo in-list part="thumbnail" .farm=${farm} .file=${photo}></farm-photo>` : ''}
    </button>
    ${
      isTask || marked.has(log.id)
        ? html`<button
            type="button"
            class="tick"
            role="checkbox"
            data-control="tick"
            aria-checked=${done}
            aria-label=${msg(str`Done: ${name}`)}
            title=${done ? msg('Mark as not done') : msg('Mark as done')}
            @click=${() => toggle(log)}
          >
            <span>${icon(checkIcon)}</span>
          </button>`
        : html`<span class="tick"
            >${done ? html`${icon(checkIcon)}<span class="sr-only">${msg('Done')}</span>` : ''}</span
          >`
    }
  </div>`;
}
