import { msg } from '@lit/localize';
import { html } from 'lit';
import { button } from '../../base/buttons.js';
import { icon, mapIcon } from '../../base/icons.js';
import type { Tiles } from './tiles.js';

interface Background {
  readonly offered?: Tiles;
  readonly on: boolean;
}

/** The switch on the map, and the credit that the tiles' source asks for. */
export function renderBackground({ offered, on }: Background, toggle: () => void): unknown {
  if (!offered) return '';
  const name = msg('Background map');
  const { credit, creditUrl } = offered;
  return html`<button
      type="button"
      class="button square layers"
      aria-label=${name}
      title=${name}
      aria-pressed=${on}
      @click=${toggle}
    >
      ${icon(mapIcon)}
    </button>
    <p class="credit" ?hidden=${!on || !credit}>
      ${creditUrl ? html`<a href=${creditUrl} target="_blank" rel="noopener">${credit}</a>` : credit}
    </p>`;
}

/** Where the site has chosen no tiles, the user decides, and is told who would see the requests. */
export const renderTilesOffer = ({ offered, on }: Background, toggle: () => void): unknown =>
  !offered || offered.chosen || on
    ? ''
    : html`<div class="offer row">
        <p class="hint grow">
          ${msg('A background map comes from OpenStreetMap, which then sees your IP address, this site and the area that you look at.')}
        </p>
        ${button(msg('Show it'), toggle, 'quiet')}
      </div>`;
