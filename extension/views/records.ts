import { msg } from '@lit/localize';
import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { BaseElement } from '../../components/base/base-element.js';
import { define } from '../../components/base/define.js';
import '../../components/log-list/log-list.js';
import '../../components/sync-status/sync-status.js';
import { htmlToText, textToHtml, type Entity, type Farm, type Subscription } from '../../core/index.js';
import { cites, withoutAnchor } from '../capture/log-values.js';

/** The side panel's lists: tasks, logs, and what is still to be sent. */
export class PanelRecords extends BaseElement {
  static override styles = css`
    ::part(sign-in) {
      display: none;
    }
  `;

  @property({ attribute: false }) farm!: Farm;
  @property() view: 'tasks' | 'logs' | 'sync' = 'tasks';
  /** The page whose logs come first. Empty while the browser does not say which it is. */
  @property() url = '';
  @state() private fromPage?: { id: string[] };
  private watch?: Subscription;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.watch?.unsubscribe();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!['farm', 'url', 'view'].some((name) => changed.has(name))) return;
    const { farm, url, view } = this;
    this.watch?.unsubscribe();
    this.fromPage = undefined;
    if (view !== 'logs' || !url) return;
    const isFromPage = ({ attributes }: Entity) =>
      cites(htmlToText((attributes.notes as { value: string }).value), url);
    const filter = { 'notes.value': { $contains: textToHtml(withoutAnchor(url)) } };
    this.watch = farm.log.watch({ filter }).subscribe((logs) => {
      const id = logs.filter(isFromPage).map((log) => log.id);
      if (String(id) !== String(this.fromPage?.id ?? [])) this.fromPage = id.length ? { id } : undefined;
    });
  }

  protected override render(): TemplateResult {
    const { farm, view, fromPage, url } = this;
    if (view === 'sync') return html`<farm-sync-status .farm=${farm}></farm-sync-status>`;
    if (view === 'tasks') return html`<farm-log-list .farm=${farm} status="pending"></farm-log-list>`;
    const none = url
      ? msg('Nothing has been captured from this page.')
      : msg('Press the toolbar button on a page to see what was captured from it.');
    return html`<div class="stack">
      <section class="field" id="from-page">
        <h2>${msg('From this page')}</h2>
        ${
          fromPage
            ? html`<farm-log-list .farm=${farm} .filter=${fromPage} hide-filters></farm-log-list>`
            : html`<p class="hint">${none}</p>`
        }
      </section>
      <section class="field" id="recent">
        <h2>${msg('Recent logs')}</h2>
        <farm-log-list .farm=${farm} status="done"></farm-log-list>
      </section>
    </div>`;
  }
}

define('extension-records', PanelRecords);
