import { msg, str } from '@lit/localize';
import { html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { button } from '../../components/base/buttons.js';
import { Lazy } from '../../components/base/lazy.js';
import { loading, notice } from '../../components/base/states.js';
import { logged } from '../../core/model/index.js';
import { browser } from '../browser.js';
import type { Clip } from '../capture/capture.js';
import { sourceOf, type FirstTableClip, type TablesClip } from '../capture/tables.js';
import { wakeBackground } from '../requests.js';
import { ruleFor } from '../settings/settings.js';
import type { EditorHost } from './host.js';
import type { Weight } from './table-code.js';

type TableClip = Clip & (TablesClip | FirstTableClip);

const isTable = (clip: Clip): clip is TableClip => clip.kind === 'tables' || clip.kind === 'table';

/** Shows a capture's tables for review, one after the other, before the form. */
export class TableStep {
  private readonly code;
  private readonly weights = new Map<string, Weight | undefined>();
  private readonly left = new Set<string>();
  /** It stays in sight once it is saved, so that it can be undone. */
  private saved?: TableClip;

  constructor(private readonly editor: EditorHost) {
    this.code = new Lazy(editor, () => import('./table-code.js'));
  }

  private get waiting(): TableClip[] {
    return this.editor.capture.clips.filter(isTable).filter(({ id, applied }) => !applied && !this.left.has(id));
  }

  private edit({ id }: TableClip, change: object): void {
    this.editor
      .change(({ clips }) => ({ clips: clips.map((clip) => (clip.id === id ? { ...clip, ...change } : clip)) }))
      .catch(logged('Keeping a table’s review'));
  }

  private leave(clip: TableClip): void {
    this.saved = undefined;
    this.left.add(clip.id);
    this.edit(clip, { applied: true });
    this.editor.leftTable();
  }

  private weightOf(clip: TableClip): Weight | undefined {
    if (!this.weights.has(clip.id)) {
      this.weights.set(clip.id, undefined);
      void this.code.load().then(async (code) => {
        this.weights.set(clip.id, code ? await code.weigh(sourceOf(clip)) : 'small');
        this.editor.requestUpdate();
      });
    }
    const weight = this.weights.get(clip.id);
    return weight === 'none' && clip.kind === 'tables' && clip.asked ? 'small' : weight;
  }

  /** For above the form: why a table is not shown, and what was typed into an earlier version's review. */
  notices(): unknown[] {
    return this.editor.capture.clips.filter(isTable).flatMap((clip) => {
      if (clip.kind === 'table') return this.typedBefore(clip);
      const { refusal } = clip;
      return refusal ? this.code.render(({ refusalText }) => notice('warning', refusalText(refusal))) : [];
    });
  }

  /** That version's list of quantities cannot be made again, so its corrections cannot be put in their places. */
  private typedBefore({ edits = {} }: FirstTableClip): unknown[] {
    const typed = Object.values(edits)
      .map(({ label, value, unit }) => [label, value, unit].filter(Boolean).join(' '))
      .filter(Boolean)
      .join('; ');
    return typed
      ? [notice('info', msg(str`Before the extension was updated, you typed these corrections: ${typed}`))]
      : [];
  }

  /** Firefox lets no extension fetch a tab's PDF, and a site may give it only once. */
  private withheld(clip: TableClip): unknown {
    if (sourceOf(clip) || this.editor.capture.unreadable !== 'pdf' || this.saved) return '';
    return notice('info', msg('This PDF could not be taken from its tab. Download it, and choose the file.'));
  }

  private tabButton(): unknown {
    const open = async () => {
      await this.editor.change();
      await browser.tabs.create({ url: browser.runtime.getURL(`panel.html?capture=${this.editor.capture.id}`) });
      if (this.editor.popup) window.close();
    };
    return location.search ? '' : button(msg('Open in a tab'), open);
  }

  private leaveButton(clip: TableClip): unknown {
    const isQuoted = clip.kind === 'table' || !clip.asked;
    return button(isQuoted ? msg('Keep as text') : msg('Close'), () => this.leave(clip));
  }

  /** A popup is small, and closes when the user looks at the page or chooses a file. */
  private renderHandOver(clip: TableClip): unknown {
    const toPanel = () => this.editor.dispatchEvent(new CustomEvent('to-panel'));
    return html`<div class="stack hand-over">
      <h2>${sourceOf(clip) ? msg('This table needs more room') : msg('Import a table')}</h2>
      <p class="hint">
        ${sourceOf(clip) ? msg('Check it beside the page, or in a tab of its own.') : msg('Choose a file, or paste cells, beside the page or in a tab.')}
      </p>
      ${this.withheld(clip)}
      <div class="row">
        ${button(msg('Open the side panel'), toPanel, 'primary')} ${this.tabButton()} ${this.leaveButton(clip)}
      </div>
    </div>`;
  }

  private renderReview(clip: TableClip): unknown {
    const { editor } = this;
    const { url, title } = editor.capture;
    const rule = ruleFor(editor.entry, url);
    const onImported = () => {
      this.saved = clip;
      editor.imported();
      this.edit(clip, { applied: true });
      wakeBackground();
    };
    return html`${clip.kind === 'table' ? this.typedBefore(clip) : this.withheld(clip)}
      <farm-table-import
        plain
        source-name=${title}
        source-url=${url}
        type=${rule?.type ?? ''}
        asset=${rule?.asset.map(({ id }) => id).join(' ') ?? ''}
        .farm=${editor.farm}
        .resume=${guard([], () => clip.resume)}
        .source=${guard([], () => sourceOf(clip))}
        @farm-review=${({ detail }: CustomEvent<{ resume: object }>) => this.edit(clip, detail)}
        @farm-imported=${onImported}
        @farm-import-undone=${wakeBackground}
      >
        <div slot="actions" class="row">${this.leaveButton(clip)}</div>
        <div slot="tools">${this.tabButton()}</div>
        <div slot="done">${button(msg('Done'), () => this.leave(clip), 'primary')}</div>
      </farm-table-import>`;
  }

  /** Gives undefined once no table is left to check. */
  render(): unknown {
    for (const clip of this.saved ? [this.saved] : this.waiting) {
      if (clip.kind === 'tables' && clip.refusal) continue;
      const weight = this.weightOf(clip);
      if (weight === 'none') continue;
      if (!weight) return loading(msg('Reading the table…'));
      if (weight === 'large' && this.editor.popup) return this.renderHandOver(clip);
      return keyed(
        clip.id,
        this.code.render(() => html`${this.renderReview(clip)}`),
      );
    }
    return undefined;
  }
}
