import { css, html, type TemplateResult } from 'lit';
import { define } from '../define.js';
import { FarmElement } from '../farm-element.js';

/**
 * The tokens below theme every farm element. Set them on this element, or on any other ancestor.
 *
 * @summary Names the farm once for all the elements inside it.
 * @tag farm-connection
 *
 * @slot - The content, with farm elements at any depth.
 *
 * @cssproperty --farm-accent - The colour of main buttons, links and focus rings.
 * @cssproperty --farm-on-accent - The colour of text on the accent.
 * @cssproperty --farm-text - The colour of text.
 * @cssproperty --farm-muted - The colour of hints and details.
 * @cssproperty --farm-surface - The background of cards and inputs.
 * @cssproperty --farm-border - The border colour of inputs.
 * @cssproperty --farm-danger - The colour of errors.
 * @cssproperty --farm-warning - The colour of warnings.
 * @cssproperty [--farm-radius=8px] - How round corners are.
 * @cssproperty [--farm-gap=16px] - The space between fields, and inside cards.
 * @cssproperty --farm-font-family - The font. Default: the page's.
 * @cssproperty [--farm-font-size=medium] - The size of text. Below 16px, iPhones zoom in on an input.
 * @cssproperty --farm-color-scheme - `light`, `dark`, or `light dark` to follow the system. Default: the page's `color-scheme`.
 */
export class FarmConnection extends FarmElement {
  /** The content is the page's own, so it gets none of the shared styles. */
  protected static override finalizeStyles() {
    return [
      css`
        :host(:not([hidden])) {
          display: contents;
        }
      `,
    ];
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }
}

define('farm-connection', FarmConnection);

declare global {
  interface HTMLElementTagNameMap {
    'farm-connection': FarmConnection;
  }
}
