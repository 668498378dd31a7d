import { msg } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, query, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { errorText } from '../../components/base/locale.js';
import { notice } from '../../components/base/states.js';
import '../../components/forms/log-form/log-form.js';
import type { FarmLogForm } from '../../components/forms/log-form/log-form.js';
import type { Entity, Farm, Props } from '../../core/index.js';
import { logged } from '../../core/model/index.js';
import { awaitsPdf, draftKey, quotedText, type Capture, type Clip } from '../capture/capture.js';
import { changeCapture, deleteCapture } from '../capture/inbox.js';
import { filesOf, notesWith, startingValues } from '../capture/log-values.js';
import { assetNumberIn } from '../capture/mentions.js';
import { logType, ownerOf } from '../farms/open.js';
import { phrase } from '../phrase.js';
import { ask, wakeBackground } from '../requests.js';
import { noteCapture } from '../settings/first-run.js';
import { ruleFor, type FarmEntry, type NamedRef } from '../settings/settings.js';
import { clipNotices } from './clip-notices.js';
import { DraftClaim } from './draft-claim.js';
import { editorStyles } from './editor.styles.js';
import { renderChips, renderSource } from './editor-tools.js';
import { addAsset, addClips, isReady, plainText } from './form-filler.js';
import { TableStep } from './table-step.js';

/**
 * One capture in the log form. The form's draft holds what the user has done to it; the capture holds whatever has
 * not reached that draft yet. Fires `saved` with the log, `imported`, `discarded` and `to-panel`.
 */
export class CaptureEditor extends BaseElement {
  static override styles = editorStyles;

  @property({ attribute: false }) farm!: Farm;
  @property({ attribute: false }) entry!: FarmEntry;
  @property({ attribute: false }) capture!: Capture;
  /** This is the popup, which has to close while a region is dragged. */
  @property({ type: Boolean }) popup = false;

  @state() suggestions: readonly NamedRef[] = [];
  @state() error?: unknown;
  @state() confirming = false;
  /** The form, once it has loaded its draft. */
  @state() form?: FarmLogForm;
  @query('farm-log-form') private readonly formElement!: FarmLogForm | null;

  /** The clips that this view has put into the form. */
  private readonly inForm = new Set<string>();
  private assetPicked = false;
  private searched?: string;
  private opening?: FarmLogForm | null;
  private typedIn = false;
  private ended = false;
  private readonly tables: TableStep = new TableStep(this);
  private readonly claim = new DraftClaim(this, {
    id: () => this.capture.id,
    beforeYielding: () => (this.capture.state === 'draft' ? this.keep() : undefined),
  });

  /** Changes the stored capture, and stores it first if it was only being looked at. */
  async change(change: (capture: Capture) => Partial<Capture> = () => ({})): Promise<void> {
    if (this.ended) return;
    const owned = (capture: Capture) => ({ ...ownerOf(this.farm), state: 'draft' as const, ...change(capture) });
    await changeCapture(this.capture.id, owned, this.capture.state === 'glance' ? this.capture : undefined);
  }

  /** Makes this a draft. Clips are marked only once the form's draft has them, so that one of the two always does. */
  async keep(): Promise<void> {
    const marks = this.marks();
    try {
      if (this.capture.state === 'glance') await this.change();
      if (!this.form || this.ended) return;
      await this.form.saveDraft();
      await this.change(marks);
    } catch (error) {
      this.error = error;
    }
  }

  private marks(): (capture: Capture) => Partial<Capture> {
    const [ids, picked] = [new Set(this.inForm), this.assetPicked];
    const mark = (clip: Clip): Clip =>
      ids.has(clip.id) ? { ...clip, applied: true, ...(clip.kind === 'file' && { file: undefined }) } : clip;
    return ({ clips, assetPicked }) => ({ clips: clips.map(mark), assetPicked: assetPicked || picked });
  }

  /** A capture that was nothing but its table ends with it. Its review stays in sight until the user is done. */
  imported(): void {
    const { clips } = this.capture;
    const kinds = clips.map(({ kind }) => kind.replace('tables', 'table')).sort();
    const entered = ({ name, notes, image, quantity }: Props) => [
      name ?? '',
      plainText(notes),
      [image ?? []].flat().length,
      [quantity ?? []].flat().filter((row) => (row as Props).value).length,
    ];
    const isUntouched = this.form && entered(this.form.value).join() === entered(this.presets()).join();
    if (this.ended || !isUntouched || !/^(quote,)?table$/.test(kinds.join())) return;
    this.ended = true;
    this.dispatchEvent(new CustomEvent('imported'));
    this.form?.reset();
    deleteCapture(this.capture.id).catch(logged('Deleting an imported capture'));
  }

  leftTable(): void {
    if (this.ended) this.dispatchEvent(new CustomEvent('discarded'));
    this.requestUpdate();
    void this.updateComplete.then(() => this.form?.focus());
  }

  async discard(): Promise<void> {
    this.ended = true;
    this.form?.reset();
    await deleteCapture(this.capture.id);
    this.dispatchEvent(new CustomEvent('discarded'));
    wakeBackground();
  }

  private presets(): Props {
    const { capture, farm } = this;
    const rule = ruleFor(this.entry, capture.url);
    const values = startingValues(capture, phrase, rule);
    const notes = notesWith(String(values.notes), capture, capture.clips, phrase);
    return { ...values, type: logType(farm, rule?.type), notes, image: filesOf(capture.clips) };
  }

  private async openForm(form: FarmLogForm | null): Promise<void> {
    this.opening = form;
    this.form = undefined;
    this.inForm.clear();
    await form?.whenReady();
    if (!form || form !== this.opening) return;
    this.form = form;
    if (document.hasFocus() || this.popup) form.focus();
  }

  private async findAssets(form: FarmLogForm): Promise<void> {
    const { url, assetPicked } = this.capture;
    const text = quotedText(this.capture);
    // Assets that the first sync brings are looked through as well.
    const search = [text, !!this.farm.status.lastSync].join();
    if (search === this.searched || (!text && assetNumberIn(url, this.farm.host) === undefined)) return;
    this.searched = search;
    const found = await ask('findAssets', this.farm.host, url, text).catch(
      logged('Finding the assets that a page names'),
    );
    if (search !== this.searched || this.ended) return;
    this.suggestions = found?.mentioned ?? [];
    if (!found?.ofPage || assetPicked || this.assetPicked) return;
    addAsset(form, found.ofPage);
    this.assetPicked = true;
    if (this.capture.state === 'draft') await this.keep();
  }

  protected override updated(changed: PropertyValues): void {
    const { form, capture } = this;
    if (this.formElement !== this.opening) return void this.openForm(this.formElement);
    if (changed.has('capture') && awaitsPdf(capture)) wakeBackground();
    if (!form || this.ended) return;
    const fresh = capture.clips.filter((clip) => isReady(clip) && !clip.applied && !this.inForm.has(clip.id));
    addClips(form, capture, fresh);
    for (const { id } of fresh) this.inForm.add(id);
    const wasGlance = (changed.get('capture') as Capture | undefined)?.state === 'glance';
    if (capture.state === 'draft' && (fresh.length || wasGlance)) void this.keep();
    void this.findAssets(form);
  }

  private onInput(): void {
    if (this.capture.state === 'glance' && !this.typedIn) void this.keep();
    this.typedIn = true;
    this.requestUpdate();
  }

  private async onSaved({ detail }: CustomEvent<{ entity: Entity }>): Promise<void> {
    this.ended = true;
    const marks = this.marks();
    // A PDF that was only looked at has not been stored yet, and is still to be fetched.
    const unstored = this.capture.pageFile && { ...this.capture, ...ownerOf(this.farm) };
    const marking = changeCapture(this.capture.id, (capture) => ({ ...marks(capture), state: 'saved' }), unstored);
    void noteCapture();
    this.dispatchEvent(new CustomEvent('saved', { detail: detail.entity }));
    await marking.finally(wakeBackground);
  }

  protected override render(): TemplateResult {
    if (this.claim.state === 'waiting') return html``;
    if (this.claim.state === 'elsewhere') {
      const takeBack = button(msg('Continue here'), () => this.claim.take());
      return notice('info', msg('This capture is open somewhere else.'), takeBack);
    }
    const review = this.tables.render();
    return html`<div class="stack">
      ${renderSource(this)} ${this.error ? notice('danger', errorText(this.error)) : ''} ${review}
      <div class="stack" ?hidden=${!!review}>
        ${clipNotices(this)} ${this.tables.notices()} ${renderChips(this)}
        <farm-log-form
          plain
          sticky
          draft-key=${draftKey(this.capture)}
          .farm=${this.farm}
          .defaults=${guard([], () => ({ id: this.capture.id }))}
          .value=${guard([], () => this.presets())}
          @input=${this.onInput}
          @farm-saved=${this.onSaved}
        ></farm-log-form>
      </div>
    </div>`;
  }
}

define('extension-editor', CaptureEditor);
