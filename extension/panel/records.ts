import { msg } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { BaseElement } from '../../components/base/base-element.js';
import { define } from '../../components/base/define.js';
import '../../components/views/log-list/log-list.js';
import '../../components/views/sync-status/sync-status.js';
import type { Farm } from '../../core/index.js';
import { citing } from '../capture/log-values.js';

/** The side panel's lists: tasks, logs, and what is still to be sent. */
export class PanelRecords extends BaseElement {
  static override styles = css`
    ::part(sign-in) {
      display: none;
    }
    [hide-filters]::part(empty) {
      flex-direction: row;
      padding-block: 10px;
    }
  `;

  @property({ attribute: false }) farm!: Farm;
  @property() view: 'tasks' | 'logs' | 'sync' = 'tasks';
  /** The page whose logs come first. Empty while the browser does not say which it is. */
  @property() url = '';

  protected override render(): TemplateResult {
    const { farm, view, url } = this;
    if (view === 'sync') return html`<farm-sync-status .farm=${farm} open></farm-sync-status>`;
    if (view === 'tasks') return html`<farm-log-list .farm=${farm} status="pending"></farm-log-list>`;
    const fromPage = url
      ? html`<farm-log-list .farm=${farm} .filter=${guard([url], () => citing(url))} hide-filters></farm-log-list>`
      : html`<p class="hint">${msg('Press the toolbar button on a page to see what was captured from it.')}</p>`;
    return html`<div class="stack">
      <section class="field">
        <h2>${msg('From this page')}</h2>
        ${fromPage}
      </section>
      <section class="field">
        <h2>${msg('Recent logs')}</h2>
        <farm-log-list .farm=${farm} status="done"></farm-log-list>
      </section>
    </div>`;
  }
}

define('extension-records', PanelRecords);
