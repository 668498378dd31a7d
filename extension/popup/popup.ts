import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { button, iconButton } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { Lazy } from '../../components/base/lazy.js';
import { notice } from '../../components/base/states.js';
import type { Tabs } from '../browser.js';
import { activeTab, readTab } from '../capture/tab.js';
import { openPanel } from '../open-panel.js';
import { showInPanel } from '../requests.js';
import { captureIcon, formsIcon, panelIcon } from '../views/icons.js';
import { Shell } from '../shell/shell.js';
import { shellStyles } from '../shell/shell.styles.js';

class Popup extends Shell {
  static override styles = shellStyles;

  protected readonly isPopup = true;
  @state() private forms = false;
  private tab?: Tabs.Tab;
  /** Read while the farm opens, and only once: the page cannot change under an open popup. */
  private readonly page = activeTab().then((tab) => {
    this.tab = tab;
    // The toolbar button opens any web page to the extension, so a tab that still hides its address is the browser's.
    return readTab(tab?.url ? tab : undefined);
  });
  private readonly quickForms = new Lazy(this, () => import('../shell/quick-forms.js'));

  protected readPage(): void {
    void this.current.read(this.page);
  }

  protected moveOn(): void {
    window.close();
  }

  protected override async toPanel(view?: 'sync'): Promise<void> {
    // Nothing is awaited where the tab is known, since Firefox opens a panel only straight from the click.
    const windowId = (this.tab ?? (await activeTab()))?.windowId;
    if (windowId === undefined) return;
    await Promise.all([showInPanel(windowId, { id: this.current.capture?.id, view }), openPanel(windowId)]);
    window.close();
  }

  private renderAttention(): unknown {
    const { failed = 0, conflicts = 0 } = this.farm?.status ?? {};
    if (!failed && !conflicts) return '';
    return notice(
      'warning',
      msg('A record needs your attention.'),
      button(msg('Show'), () => this.toPanel('sync')),
    );
  }

  protected override render(): TemplateResult {
    const gate = this.renderGate();
    const toggle = () => (this.forms = !this.forms);
    const actions = [
      this.forms ? iconButton(msg('Capture'), captureIcon, toggle) : iconButton(msg('Quick forms'), formsIcon, toggle),
      iconButton(msg('Open the side panel'), panelIcon, () => this.toPanel()),
    ];
    const forms = () => html`<extension-quick-forms .farm=${this.farm} .entry=${this.entry}></extension-quick-forms>`;
    return html`${this.renderHeader(gate ? '' : actions)}
      <main class="stack">
        ${this.renderWarnings()} ${this.renderAttention()}
        ${gate ?? (this.forms ? this.quickForms.render(forms) : this.renderCapture())}
      </main>`;
  }
}

define('extension-popup', Popup);
