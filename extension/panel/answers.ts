import { msg } from '@lit/localize';
import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { BaseElement } from '../../components/base/base-element.js';
import { define } from '../../components/base/define.js';
import '../../components/views/asset-card/asset-card.js';
import '../../components/views/asset-list/asset-list.js';
import '../../components/views/chart/chart.js';
import { lastMonths } from '../../components/views/chart/spans.js';
import { listStyles } from '../../components/views/list.styles.js';
import type { Farm } from '../../core/index.js';

/** The side panel's assets and totals, and the card of the asset whose page is in front. */
export class PanelAnswers extends BaseElement {
  static override styles = [
    listStyles,
    css`
      ::part(sign-in) {
        display: none;
      }
      .segments {
        flex: none;
      }
    `,
  ];

  @property({ attribute: false }) farm!: Farm;
  /** The address of an asset's page in farmOS. */
  @property() page = '';
  @state() private shown: 'page' | 'list' | 'totals' = 'list';

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('page') && (this.page || this.shown === 'page')) this.shown = this.page ? 'page' : 'list';
  }

  protected override render(): TemplateResult {
    const { farm, page } = this;
    const parts = { ...(page && { page: msg('This page') }), list: msg('All assets'), totals: msg('Totals') };
    const body = {
      page: keyed(page, html`<farm-asset-card .farm=${farm} record-id=${page}></farm-asset-card>`),
      list: html`<farm-asset-list .farm=${farm}></farm-asset-list>`,
      totals: html`<farm-chart .farm=${farm} type="harvest" from=${lastMonths(12)}></farm-chart>`,
    }[this.shown];
    return html`<div class="stack">
      <div class="segments" role="group" aria-label=${msg('Assets')}>
        ${Object.entries(parts).map(
          ([part, label]) =>
            html`<button
              type="button"
              aria-pressed=${part === this.shown}
              @click=${() => (this.shown = part as typeof this.shown)}
            >
              ${label}
            </button>`,
        )}
      </div>
      ${body}
    </div>`;
  }
}

define('extension-answers', PanelAnswers);
