import { msg } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { checkIcon, icon, linkIcon, settingsIcon } from '../../components/base/icons.js';
import { browser } from '../browser.js';
import { LOCAL_HOST } from '../farms/local.js';
import { openPanel } from '../open-panel.js';
import { firstRun, setFirstRun, type FirstRun } from '../settings/first-run.js';
import { follow, whileConnected } from '../views/follow.js';

const puzzleIcon = 'M4 7h5a2.5 2.5 0 1 1 4 0h5v5a2.5 2.5 0 1 1 0 4v4H4v-4a2.5 2.5 0 1 0 0-4z';
const tackIcon = 'M8 4h8M10 4v6l-3 4h10l-3-4V4M12 14v7';

/** What is left to do once there is a first farm: pin the toolbar button, and make a capture. */
export class FirstSteps extends BaseElement {
  static override styles = css`
    :host(:not([hidden])) {
      display: contents;
    }
    ol {
      display: grid;
      gap: 16px;
      margin: 0;
      padding: 0;
    }
    li {
      display: flex;
      gap: 12px;
    }
    li > div {
      justify-items: start;
    }
    .number {
      display: grid;
      flex: none;
      place-items: center;
      width: 28px;
      height: 28px;
      border-radius: 50%;
      background: var(--_fill);
      font-weight: 600;
    }
    .done .number {
      color: var(--_accent);
    }
    .toolbar {
      padding: 8px 12px;
      border: 1px solid var(--_line);
      border-radius: var(--_radius);
      background: var(--_fill);
    }
    .toolbar img {
      width: 1.25em;
      height: 1.25em;
    }
  `;

  /** The farm's address, as a page to try a capture on. */
  @property() host = '';
  @state() private stage?: FirstRun;
  @state() private pinned = false;
  /** Read ahead, since a panel opens only straight from a click. */
  @state() private windowId?: number;

  constructor() {
    super();
    void browser.windows.getCurrent().then(({ id }) => (this.windowId = id));
    follow(this, browser.storage.local.onChanged, () => void this.look());
    whileConnected(this, () => {
      void this.lookFirst();
      // Not every supported browser tells when a button is pinned.
      const timer = setInterval(() => this.stage && void this.look(), 1000);
      return () => clearInterval(timer);
    });
  }

  /** The blocks below this one wait until it is known whether there are steps to show. */
  private lookFirst(): Promise<void> {
    this.setAttribute('aria-busy', 'true');
    return this.look().finally(() => this.removeAttribute('aria-busy'));
  }

  private async look(): Promise<void> {
    const [stage, { isOnToolbar = false }] = await Promise.all([firstRun(), browser.action.getUserSettings()]);
    [this.stage, this.pinned] = [stage, isOnToolbar];
  }

  private renderPinning(): TemplateResult {
    const isFirefox = location.protocol === 'moz-extension:';
    const how = isFirefox
      ? msg('Press the puzzle piece in the toolbar, then the gear beside Farm Elements, then “Pin to Toolbar”.')
      : msg('Press the puzzle piece in the toolbar, then the pin beside Farm Elements.');
    return html`<p class="hint">${how}</p>
      <div class="toolbar row" aria-hidden="true">
        ${icon(puzzleIcon)}→<img src="icons/icon.svg" alt="" />Farm Elements
        ${icon(isFirefox ? settingsIcon : tackIcon)}
      </div>`;
  }

  private renderTrial(): TemplateResult {
    const { host, windowId } = this;
    return host === LOCAL_HOST
      ? button(msg('Write a first note now'), () => windowId !== undefined && openPanel(windowId))
      : html`<a class="button" href=${host} target="_blank">${msg('Try it on your farm’s page')}${icon(linkIcon)}</a>`;
  }

  protected override render(): unknown {
    const { stage, pinned } = this;
    if (!stage) return '';
    const captured = stage === 'captured';
    const step = (number: number, isDone: boolean, title: string, how: unknown) =>
      html`<li class=${isDone ? 'done' : ''}>
        <span class="number">${isDone ? icon(checkIcon) : number}</span>
        <div class="field"><strong role="status">${title}</strong>${isDone ? '' : how}</div>
      </li>`;
    const capturing = html`<p class="hint">
        ${msg('Open any web page, select a sentence, press the Farm Elements button, and then Save.')}
      </p>
      ${this.renderTrial()}`;
    return html`<section class="stack">
      <h3>${msg('First steps')}</h3>
      <ol>
        ${step(1, pinned, pinned ? msg('The button is on the toolbar') : msg('Pin the button to the toolbar'), this.renderPinning())}
        ${step(2, captured, captured ? msg('Your first capture is saved') : msg('Make your first capture'), capturing)}
      </ol>
      <div>${button(captured ? msg('Done') : msg('Skip'), () => setFirstRun(), captured ? 'primary' : 'quiet')}</div>
    </section>`;
  }
}

define('extension-first-steps', FirstSteps);
