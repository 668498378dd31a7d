import { msg } from '@lit/localize';
import { css, html } from 'lit';
import { query, state } from 'lit/decorators.js';
import { logError } from '../../../core/model/index.js';
import { BaseElement } from '../../base/base-element.js';
import { define } from '../../base/define.js';
import { dialog, dialogStyles } from '../../base/dialog.js';
import { cameraIcon, icon } from '../../base/icons.js';
import { loading, notice } from '../../base/states.js';
import { readCode, readPhoto } from './read-code.js';

const BETWEEN_FRAMES = 120;

/**
 * It is a modal dialog that opens, and starts the camera, when it is put in the page. Remove it on `farm-close`.
 *
 * @summary Reads a QR code with the camera, or from a photo.
 * @tag farm-scanner
 *
 * @event {CustomEvent<{ text: string }>} farm-scan - A code was read.
 * @event farm-close - The dialog closed, with or without a code.
 *
 * @csspart dialog - The dialog.
 * @csspart viewfinder - The camera's picture.
 */
export class FarmScanner extends BaseElement {
  static override styles = [
    dialogStyles,
    css`
      dialog {
        max-width: 480px;
      }
      .viewfinder {
        position: relative;
        display: grid;
        height: min(340px, 50dvh);
        overflow: hidden;
        border-radius: var(--_radius);
        background: var(--_fill);
      }
      video {
        position: absolute;
        width: 100%;
        height: 100%;
        object-fit: cover;
      }
      .live::after {
        content: '';
        z-index: 1;
        height: 70%;
        aspect-ratio: 1;
        margin: auto;
        border: 3px solid #fff;
        border-radius: 16px;
        box-shadow: 0 0 0 400px #0006;
      }
    `,
  ];

  @state() private camera: 'starting' | 'live' | 'denied' | 'missing' = 'starting';
  @state() private photo?: 'reading' | 'no-code' | 'no-picture';
  @query('video') private video!: HTMLVideoElement;
  @query('input') private chooser!: HTMLInputElement;

  private running?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    this.running = new AbortController();
    void this.film(this.running.signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.running?.abort();
  }

  private async film(signal: AbortSignal): Promise<void> {
    let stream: MediaStream | undefined;
    const stop = () => stream?.getTracks().forEach((track) => track.stop());
    signal.addEventListener('abort', stop);
    try {
      stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: 'environment', width: 1280 } });
      await this.updateComplete;
      if (signal.aborted) return;
      const { video } = this;
      Object.assign(video, { srcObject: stream, muted: true });
      await video.play();
      this.camera = 'live';
      while (!signal.aborted) {
        const text = readCode(video, { width: video.videoWidth, height: video.videoHeight }, 960);
        if (text) return this.found(text);
        await new Promise((resolve) => setTimeout(resolve, BETWEEN_FRAMES));
      }
    } catch (error) {
      if (!signal.aborted) this.camera = (error as Error).name === 'NotAllowedError' ? 'denied' : 'missing';
    } finally {
      stop();
    }
  }

  private async onPhoto(): Promise<void> {
    const file = this.chooser.files?.[0];
    this.chooser.value = '';
    if (!file) return;
    this.photo = 'reading';
    try {
      const text = await readPhoto(file);
      this.photo = text ? undefined : 'no-code';
      if (text) this.found(text);
    } catch (error) {
      logError('Reading a code from a photo', error);
      this.photo = 'no-picture';
    }
  }

  private found(text: string): void {
    if (this.running?.signal.aborted) return;
    this.running?.abort();
    // While the dialog is open, whoever hears of the code could not take the focus.
    this.renderRoot.querySelector('dialog')?.close();
    this.dispatchEvent(new CustomEvent('farm-scan', { detail: { text }, bubbles: true, composed: true }));
  }

  private readonly closed = (): void => {
    this.running?.abort();
    this.dispatchEvent(new Event('farm-close'));
  };

  protected override render() {
    const { camera, photo } = this;
    const content = html`<div class="stack">
      <div class="viewfinder ${camera}" part="viewfinder" ?hidden=${camera === 'denied' || camera === 'missing'}>
        <video playsinline muted aria-hidden="true"></video>
        ${camera === 'starting' ? loading(msg('Starting the camera…')) : ''}
      </div>
      ${camera === 'denied' ? notice('info', msg('This page may not use the camera. Allow it in the browser’s settings, or use a photo.')) : ''}
      ${camera === 'missing' ? notice('info', msg('No camera could be started. Use a photo of the code instead.')) : ''}
      ${photo === 'no-code' ? notice('danger', msg('No QR code was found in that photo. Try closer, with the whole code in view.')) : ''}
      ${photo === 'no-picture' ? notice('danger', msg('That file is not a picture that this browser can read.')) : ''}
      <button type="button" class="button" @click=${() => this.chooser.click()}>
        ${photo === 'reading' ? html`<span class="spinner"></span>` : icon(cameraIcon)} ${msg('Use a photo')}
      </button>
      <input
        type="file"
        accept="image/*"
        hidden
        @change=${this.onPhoto}
        @input=${(event: Event) => event.stopPropagation()}
      />
    </div>`;
    return dialog(msg('Scan a QR code'), content, this.closed);
  }
}

define('farm-scanner', FarmScanner);

declare global {
  interface HTMLElementTagNameMap {
    'farm-scanner': FarmScanner;
  }
}
