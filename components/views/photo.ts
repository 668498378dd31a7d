import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Farm, Ref } from '../../core/index.js';
import { logged } from '../../core/model/index.js';
import { BaseElement } from '../base/base-element.js';
import { define } from '../base/define.js';
import { cameraIcon, icon } from '../base/icons.js';

/** farmOS offers no small copy of a photo, so a list fetches only those that are small already. */
const LARGEST_IN_A_LIST = 1_000_000;

/** A list's photos take turns, so that they leave a poor connection to the sync. */
let turn: Promise<unknown> = Promise.resolve();

/**
 * One of the farm's photos. It is drawn on a canvas, which needs no `blob:` in the page's Content-Security-Policy.
 * @internal
 */
export class FarmPhoto extends BaseElement {
  static override styles = css`
    :host {
      display: grid;
      flex: none;
      overflow: hidden;
      border-radius: var(--_radius);
      background: var(--_fill);
      place-items: center;
    }
    canvas {
      width: 100%;
      height: 100%;
      min-height: 0;
      object-fit: cover;
    }
    .icon {
      margin: 12px;
      color: var(--_muted);
    }
  `;

  @property({ attribute: false }) farm!: Farm;
  @property({ attribute: false, hasChanged: (file?: Ref, old?: Ref) => file?.id !== old?.id }) file!: Ref;
  /** The width to draw it at, in pixels. */
  @property({ type: Number }) size = 128;
  @property({ type: Boolean, attribute: 'in-list' }) inList = false;
  @state() private drawn?: string;

  protected override updated(changed: PropertyValues): void {
    // Without the bytes, as offline, an icon stands in for the picture.
    if (changed.has('file')) this.draw(this.file).catch(logged('Showing a photo'));
  }

  private async bytesOf(file: Ref): Promise<Blob | undefined> {
    const files = this.farm.file;
    if (!this.inList || (await files.isOnDevice(file))) return files.download(file);
    if (!(Number((await files.get(file.id))?.attributes.filesize) <= LARGEST_IN_A_LIST)) return undefined;
    const fetched = turn.then(() => (this.isConnected ? files.download(file) : undefined));
    turn = Promise.allSettled([fetched]);
    return fetched;
  }

  private async draw(file: Ref): Promise<void> {
    const bytes = await this.bytesOf(file);
    if (!bytes) return;
    const picture = await createImageBitmap(bytes);
    const canvas = this.renderRoot.querySelector('canvas');
    if (canvas && file.id === this.file.id) {
      canvas.width = Math.min(this.size, picture.width);
      canvas.height = Math.max(1, (canvas.width * picture.height) / picture.width);
      canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height);
      this.drawn = file.id;
    }
    picture.close();
  }

  protected override render(): TemplateResult {
    const isDrawn = this.drawn === this.file.id;
    return html`<canvas ?hidden=${!isDrawn} aria-hidden="true"></canvas>${isDrawn ? '' : icon(cameraIcon)}`;
  }
}

define('farm-photo', FarmPhoto);
