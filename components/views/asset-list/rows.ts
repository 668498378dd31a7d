import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Entity, Farm } from '../../../core/index.js';
import { figure } from '../../base/amounts.js';
import { button } from '../../base/buttons.js';
import { chevronIcon, icon } from '../../base/icons.js';
import { nameOf, tagsOf, typeLabel } from '../../base/records.js';
import { stocksOf, stockText } from '../../base/stocks.js';
import { syncBadge } from '../sync-badge.js';
import { placesOf, type Group } from './groups.js';

export const FIRST_ROWS = 50;

export interface RowsContext {
  readonly farm: Farm;
  readonly names: ReadonlyMap<string, string>;
  readonly ticked: ReadonlySet<string>;
  tick(assets: readonly Entity[], on: boolean): void;
  open(asset: Entity): void;
  /** Sets how many of a group's rows are shown. */
  show(group: Group, count: number): void;
}

function renderBox(assets: readonly Entity[], label: string, { ticked, tick }: RowsContext): TemplateResult {
  const count = assets.filter(({ id }) => ticked.has(id)).length;
  const isAll = count === assets.length;
  return html`<label class="check">
    <input
      type="checkbox"
      aria-label=${label}
      .checked=${live(isAll)}
      .indeterminate=${live(count > 0 && !isAll)}
      @change=${() => tick(assets, !isAll)}
    />
  </label>`;
}

function renderRow(asset: Entity, context: RowsContext): TemplateResult {
  const name = nameOf(asset);
  const places = placesOf(asset).map((id) => context.names.get(id));
  const about = [typeLabel(context.farm, asset.type), ...tagsOf(asset), ...places, ...stocksOf(asset).map(stockText)];
  return html`<li class="line" part="row">
    ${renderBox([asset], msg(str`Choose ${name}`), context)}
    <button type="button" class="open grow" @click=${() => context.open(asset)}>
      <span class="name">${name}</span>
      <span class="hint">${syncBadge(asset.meta.state)} ${about.filter(Boolean).join(' · ')}</span>
    </button>
  </li>`;
}

/** `count` rows of it are shown. With none, it is folded. */
export function renderGroup(group: Group, count: number, context: RowsContext): TemplateResult {
  const { label, assets } = group;
  const more = count ? assets.length - count : 0;
  return html`<section class="card" part="group">
    <div class="line head">
      ${renderBox(assets, msg(str`Choose all: ${label}`), context)}
      <button
        type="button"
        class="fold grow"
        aria-expanded=${count > 0}
        @click=${() => context.show(group, count ? 0 : FIRST_ROWS)}
      >
        <strong class="grow">${label}</strong> <span class="hint">${figure(assets.length)}</span>${icon(chevronIcon)}
      </button>
    </div>
    <ul ?hidden=${!count}>
      ${repeat(
        assets.slice(0, count),
        ({ id }) => id,
        (asset) => renderRow(asset, context),
      )}
    </ul>
    ${more > 0 ? button(msg(str`${more} more`), () => context.show(group, count + FIRST_ROWS * 4), 'quiet more') : ''}
  </section>`;
}
