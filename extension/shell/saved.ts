import { msg, str } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { alertIcon, checkIcon, icon, linkIcon } from '../../components/base/icons.js';
import { Receipt } from '../../components/base/receipt.js';
import type { Entity, Farm } from '../../core/index.js';
import { ruleFor, siteOf, type FarmEntry, type SiteRule } from '../settings/settings.js';
import { whileConnected } from '../views/follow.js';
import { ruleIcon } from '../views/icons.js';
import { describeRule, ruleFrom, setRule } from '../views/rule.js';

/** Says what became of the log that was just saved. Fires `next` when the user is done with it. */
export class SavedLog extends BaseElement {
  static override styles = css`
    .done {
      justify-items: center;
      padding: 20px 0 12px;
      text-align: center;
    }
    .mark {
      display: grid;
      padding: 12px;
      border-radius: 50%;
      background: color-mix(in srgb, var(--_tone) 14%, var(--_surface));
      color: var(--_tone);
      font-size: 1.6em;
    }
    .row {
      justify-content: center;
    }
  `;

  @property({ attribute: false }) farm!: Farm;
  @property({ attribute: false }) entry!: FarmEntry;
  @property({ attribute: false }) log!: Entity;
  @property() url = '';
  @property({ type: Boolean }) popup = false;
  private receipt?: Receipt;
  @state() private rule?: SiteRule;

  constructor() {
    super();
    whileConnected(this, () => {
      const receipt = (this.receipt = new Receipt(this.farm, this.log, [], () => this.requestUpdate()));
      return () => receipt.close();
    });
  }

  protected override async firstUpdated(): Promise<void> {
    this.renderRoot.querySelector<HTMLElement>('.primary')?.focus();
    const site = siteOf(this.url);
    const { type, relationships } = this.log;
    if (site && !this.url.startsWith(this.farm.host))
      this.rule = await ruleFrom(this.farm, site, { ...relationships, type });
  }

  private renderRule(): unknown {
    const { rule, farm, entry } = this;
    if (!rule || (rule.type === 'log--observation' && !rule.asset.length && !rule.category.length)) return '';
    const [text, known] = [describeRule(rule, farm), ruleFor(entry, this.url)];
    return known && describeRule(known, farm) === text
      ? html`<p class="hint" role="status">${msg(str`Rule for ${known.site}: ${text}`)}</p>`
      : button(
          msg(str`On ${rule.site}, always use ${text}`),
          () => setRule(farm.host, rule.site, rule),
          'quiet',
          ruleIcon,
        );
  }

  private describe(): [title: string, detail: string] {
    const { outcome = 'waiting', reason = msg('Open the side panel to deal with it.') } = this.receipt ?? {};
    if (outcome === 'sent') return [msg(str`Sent to ${this.entry.name}`), ''];
    if (outcome === 'waiting') return [msg('Saved'), msg('It is safe on this device, and goes to the farm by itself.')];
    if (outcome === 'only-here')
      return [msg('Saved'), msg('This device holds the only copy. Back it up now and then, in the settings.')];
    return [msg('Saved here, but the farm refused it'), reason];
  }

  protected override render(): TemplateResult {
    const { outcome, current, url } = this.receipt ?? {};
    const failed = outcome === 'failed' || outcome === 'conflict';
    const page = outcome === 'sent' && url;
    const [title, detail] = this.describe();
    return html`<div class="done stack">
      <span class="mark ${failed ? 'danger' : 'success'}">${icon(failed ? alertIcon : checkIcon)}</span>
      <div role="status">
        <h2>${title}</h2>
        <p>${(current ?? this.log).attributes.name}</p>
        <p class="hint">${detail}</p>
      </div>
      <div class="row">
        ${button(this.popup ? msg('Done') : msg('New capture'), () => this.dispatchEvent(new CustomEvent('next')), 'primary')}
        ${page ? html`<a class="button" href=${page} target="_blank">${icon(linkIcon)}${msg('Open in farmOS')}</a>` : ''}
      </div>
      ${this.renderRule()}
    </div>`;
  }
}

define('extension-saved', SavedLog);
