import { msg, str } from '@lit/localize';
import { html, LitElement, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Ref } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { define } from '../../base/define.js';
import { closeIcon, fileIcon, icon } from '../../base/icons.js';
import { getLocale } from '../../base/locale.js';
import type { PhotoOffers } from '../photos/offers.js';
import { tooLarge } from '../photos/too-large.js';
import { canShrink, drawThumbnail, isReady, originalOf, toBeShrunk } from './photos.js';
import { listOf, thenFocus, type Control } from './field.js';

type Attachment = File | Ref;

const keyOf = (item: Attachment): unknown => (item instanceof Blob ? item : item.id);

function sizeText(bytes: number): string {
  const [unit, size] = bytes < 1e6 ? ['kilobyte', Math.ceil(bytes / 1e3)] : ['megabyte', bytes / 1e6];
  return size.toLocaleString(getLocale(), { style: 'unit', unit, maximumFractionDigits: 1 });
}

/**
 * One attachment. The preview is drawn on a canvas, which needs no `blob:` in the page's Content-Security-Policy.
 * @internal
 */
export class AttachmentPreview extends LitElement {
  @property({ attribute: false }) control!: Control;
  @property({ attribute: false }) item!: Attachment;
  @state() private stored?: { name: string; size: number };
  @state() private drawn = false;
  /** The bytes of a saved photo that the farm would not take. */
  @state() private refused?: File;
  @state() private offers?: PhotoOffers;

  protected override createRenderRoot() {
    return this;
  }

  protected override firstUpdated(): void {
    // Without the bytes, as offline, the name and an icon stand in for the picture.
    this.preview().catch(logged('Showing an attachment'));
    this.readOffers().catch(logged('Reading a photo’s time and place'));
  }

  private async readOffers(): Promise<void> {
    const { item, control } = this;
    if (!(item instanceof File) || control.field.kind !== 'image' || !control.form.type.startsWith('log--')) return;
    const { PhotoOffers } = await import('../photos/offers.js');
    this.offers = new PhotoOffers(await originalOf(item).arrayBuffer());
  }

  private async preview(): Promise<void> {
    const { item } = this;
    const { form, field } = this.control;
    const isFile = item instanceof Blob;
    if (!isFile) {
      const attributes = (await form.farm.file.get(item.id))?.attributes;
      if (attributes) this.stored = { name: String(attributes.filename), size: Number(attributes.filesize) };
    }
    if (field.kind !== 'image') return;
    const bytes = isFile ? item : await form.farm.file.download(item);
    const refused = isFile
      ? undefined
      : (await form.farm.outbox.list()).flatMap(tooLarge).find(({ id }) => id === item.id);
    this.refused = refused && new File([bytes], refused.name);
    await drawThumbnail(bytes, this.querySelector('canvas') as HTMLCanvasElement);
    this.drawn = true;
  }

  private replace(...others: Attachment[]): void {
    const { control, item } = this;
    control.set((held: unknown) =>
      listOf<Attachment>(held).flatMap((one) => (keyOf(one) === keyOf(item) ? others : one)),
    );
  }

  private shrink(event: Event, photo: File): void {
    thenFocus(event, this.control.path);
    this.replace(toBeShrunk(photo));
  }

  protected override render(): TemplateResult {
    const { item, control, drawn } = this;
    const file = item instanceof Blob ? item : undefined;
    const isPhoto = control.field.kind === 'image';
    const { name = isPhoto ? msg('Photo') : msg('File'), size } = file ?? this.stored ?? {};
    const busy = file && !isReady(file);
    const remove = (event: Event) => {
      thenFocus(event, control.path);
      this.replace();
    };
    const large = file && isPhoto && !busy && canShrink(file) ? file : this.refused;
    const shrink = large
      ? html`<button type="button" class="button quiet" @click=${(event: Event) => this.shrink(event, large)}>
          ${msg('Shrink')}
        </button>`
      : '';
    return html`<div class="thumbnail">
        <canvas ?hidden=${!drawn} aria-hidden="true"></canvas>${drawn ? '' : icon(fileIcon)}
      </div>
      <div class="grow">
        <p class="file-name">${name}</p>
        <p class="hint file-size">${busy ? msg('Preparing…') : size ? sizeText(size) : ''}${shrink}</p>
      </div>
      <button type="button" class="button quiet square" aria-label=${msg(str`Remove ${name}`)} @click=${remove}>
        ${icon(closeIcon)}
      </button>
      ${this.offers?.render(control.form)}`;
  }
}

define('farm-field-attachment', AttachmentPreview);

export const attachments = (control: Control): TemplateResult =>
  html`<div class="attachments" role="list">
    ${repeat(
      listOf<Attachment>(control.value),
      keyOf,
      (item) =>
        html`<farm-field-attachment
          role="listitem"
          part="attachment"
          .control=${control}
          .item=${item}
        ></farm-field-attachment>`,
    )}
  </div>`;
