import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { until } from 'lit/directives/until.js';
import type { Entity, Farm } from '../../../core/index.js';
import { fullTime, shortDay } from '../../base/dates.js';
import { checkIcon, icon } from '../../base/icons.js';
import { farmWord } from '../../base/locale.js';
import { namesOf, timeOf, typeLabel } from '../../base/records.js';
import { syncBadge } from '../sync-badge.js';
import { assetsOf, standing } from './selection.js';

export interface RowContext {
  readonly farm: Farm;
  readonly total: number;
  readonly now: number;
  /** The logs that were marked done here, and can be put back with the same button. */
  readonly marked: ReadonlySet<string>;
  edit(log: Entity): void;
  toggle(log: Entity): void;
}

const NAMED_ASSETS = 4;

export function renderRow(
  log: Entity,
  at: number,
  { farm, total, now, marked, edit, toggle }: RowContext,
): TemplateResult {
  const type = typeLabel(farm, log.type);
  // The server makes a name up for a log that has none.
  const name = String(log.attributes.name || type);
  const stands = standing(log, now);
  const done = stands === 'done';
  const isTask = log.attributes.status === 'pending';
  const assets = assetsOf(log).slice(0, NAMED_ASSETS);
  const assetNames = async () => [...new Set(await namesOf(farm, assets))].join(', ').replace(/^./, ' · $&');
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
    <button type="button" class="open grow" data-control="open" @click=${() => edit(log)}>
      <span class="name">${name}</span>
      <span class="about hint">
        ${syncBadge(log.meta.state)}
        <span class="facts">
          <span class="when" title=${fullTime(timeOf(log))}>${flag && `${flag} · `}${shortDay(timeOf(log), now)}</span>
          · ${type}${guard([assets.map(({ id }) => id).join(), farm.status.lastSync], () => until(assetNames()))}
        </span>
      </span>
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
