import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Ref } from '../../../core/index.js';
import type { FarmAssetPicker } from '../../controls/asset-picker/asset-picker.js';
import '../../controls/asset-picker/asset-picker.js';
import { icon, searchIcon } from '../../base/icons.js';
import { getLocale } from '../../base/locale.js';
import { keepInside } from '../../base/view.js';
import type { LogListHost } from './host.js';

const filterIcon = 'M4 7h16M7 12h10M10 17h4';

/** The filters that have no attribute on the list. */
export interface Narrowing {
  expanded: boolean;
  type: string;
  asset: Ref[];
}

export interface Toolbar extends Narrowing {
  readonly list: LogListHost;
  readonly types: readonly { type: string; label: string }[];
  readonly counts: Readonly<Record<string, number>>;
  narrow(change: Partial<Narrowing>): void;
}

const valueOf = (event: Event) => (event.target as HTMLInputElement).value;

function renderStatuses({ list, counts }: Toolbar): TemplateResult {
  const statuses = { '': msg('All'), late: msg('Late'), upcoming: msg('Upcoming'), done: msg('Done') };
  return html`<div class="statuses segments" role="group" aria-label=${msg('Status')}>
    ${Object.entries(statuses).map(([status, label]) => {
      const isTask = status === 'late' || status === 'upcoming';
      const count = isTask ? counts[status] : 0;
      return html`<button
        type="button"
        aria-pressed=${list.status === status || (isTask && list.status === 'pending')}
        @click=${() => (list.status = status)}
      >
        ${label} ${count ? html`<span class="count ${status}">${count.toLocaleString(getLocale())}</span>` : ''}
      </button>`;
    })}
  </div>`;
}

function renderFilters({ list, types, type, asset, narrow }: Toolbar): TemplateResult {
  const day = (name: 'from' | 'to', label: string) =>
    html`<label class="field day">
      <span class="label">${label}</span>
      <input
        class="input"
        type="date"
        .value=${list[name]}
        @change=${(event: Event) => (list[name] = valueOf(event))}
      />
    </label>`;
  return html`<div id="filters">
    <label class="field" ?hidden=${types.length < 2}>
      <span class="label">${msg('Type')}</span>
      <select class="input" @change=${(event: Event) => narrow({ type: valueOf(event) })}>
        ${[{ type: '', label: msg('All types') }, ...types].map(
          (option) =>
            html`<option value=${option.type} .selected=${live(option.type === type)}>${option.label}</option>`,
        )}
      </select>
    </label>
    <farm-asset-picker
      label=${msg('Asset or location')}
      ?hidden=${Boolean(list.asset)}
      .value=${asset}
      @change=${(event: Event) => narrow({ asset: (event.target as FarmAssetPicker).value })}
    ></farm-asset-picker>
    ${day('from', msg('From'))} ${day('to', msg('Until'))}
  </div>`;
}

export function renderToolbar(toolbar: Toolbar): TemplateResult {
  const { list, expanded, type, asset, narrow } = toolbar;
  const active = [type, asset.length, list.from || list.to].filter(Boolean).length;
  return html`<div class="toolbar" part="toolbar" @input=${keepInside} @change=${keepInside}>
    <div class="row find">
      <label class="search grow">
        ${icon(searchIcon)}
        <input
          class="input"
          type="search"
          aria-label=${msg('Search logs')}
          placeholder=${msg('Search logs')}
          .value=${live(list.search ?? '')}
          @input=${(event: Event) => (list.search = valueOf(event))}
        />
      </label>
      <button
        type="button"
        class="button filters"
        title=${msg('Filters')}
        aria-expanded=${expanded}
        aria-controls=${expanded ? 'filters' : nothing}
        @click=${() => narrow({ expanded: !expanded })}
      >
        ${icon(filterIcon)}<span class="sr-only">${msg('Filters')}</span>${active || ''}
      </button>
    </div>
    ${renderStatuses(toolbar)} ${expanded ? renderFilters(toolbar) : ''}
  </div>`;
}
