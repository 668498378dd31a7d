import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Filter } from '../../../core/index.js';
import { iconButton } from '../../base/buttons.js';
import { icon, scanIcon, searchIcon } from '../../base/icons.js';
import { keepInside } from '../../base/view.js';
import { textOf } from '../../controls/fields/field.js';

/** What the element's view needs of it. */
export interface AssetListHost extends LitElement {
  readonly types: string;
  readonly filter?: Filter;
  by: string;
  search: string;
}

export function renderToolbar(list: AssetListHost, { enter, scan }: { enter(): void; scan(): void }): TemplateResult {
  const views = { type: msg('By type'), place: msg('By place'), map: msg('Map') };
  return html`<div class="toolbar" part="toolbar" @input=${keepInside} @change=${keepInside}>
    <div class="row find">
      <label class="search grow">
        ${icon(searchIcon)}
        <input
          class="input"
          type="search"
          aria-label=${msg('Search assets')}
          placeholder=${msg('Name or tag')}
          .value=${live(list.search ?? '')}
          @input=${(event: Event) => (list.search = textOf(event))}
          @keydown=${({ key, isComposing }: KeyboardEvent) => key === 'Enter' && !isComposing && enter()}
        />
      </label>
      ${iconButton(msg('Scan a QR code'), scanIcon, scan, { look: '' })}
    </div>
    <div class="segments" role="group" aria-label=${msg('View')}>
      ${Object.entries(views).map(
        ([by, label]) =>
          html`<button type="button" aria-pressed=${list.by === by} @click=${() => (list.by = by)}>${label}</button>`,
      )}
    </div>
  </div>`;
}
