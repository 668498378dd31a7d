import { msg, str } from '@lit/localize';
import { html, LitElement } from 'lit';
import { property, state } from 'lit/decorators.js';
import { isObject } from '../../../core/model/same.js';
import { define } from '../../base/define.js';
import { checkIcon, fileIcon, icon, locateIcon, mapIcon } from '../../base/icons.js';
import { Lazy } from '../../base/lazy.js';
import { errorText } from '../../base/locale.js';
import { currentPosition } from '../position.js';
import { errorOf, isTyped, labelled, textOf, type Control } from './field.js';
import { textArea } from './inputs.js';

/** Above this, a text area makes the whole page slow, and nobody edits the figures by hand. */
const LONGEST_SHOWN = 20_000;

const placeText = (value: unknown): string =>
  String((isTyped(value) ? value.typed : isObject(value) ? value.value : value) ?? '');

/**
 * A geometry: from the device's position, the map, a file, or pasted text.
 * @internal
 */
export class PlaceField extends LitElement {
  @property({ attribute: false }) control!: Control;
  @state() private mapOpen = false;
  @state() private problem = '';
  /** What the text was last read as. */
  @state() private reading?: { text: string; wkt?: string; summary?: string };
  @state() private accuracy?: { text: string; metres: number };
  /** Stands for the position that is awaited. Entering a place any other way gives up on it. */
  @state() private awaited?: object;

  private readonly map = new Lazy(this, () => import('../map/map.js'));
  private readonly reader = new Lazy(this, () => import('./place-reader.js'));

  protected override createRenderRoot() {
    return this;
  }

  protected override willUpdate(): void {
    const text = placeText(this.control.value);
    const reader = this.reader.module;
    if (!this.hasUpdated) void this.reader.load();
    if (!reader || !text || text === this.reading?.text) return;
    try {
      this.reading = { text, ...reader.readPlace(text) };
    } catch {
      // Half a place is no fault while it is being typed. Saving says what is wrong.
      this.reading = { text };
    }
  }

  private enter(typed: string, known?: { means: unknown }): void {
    this.awaited = undefined;
    this.problem = '';
    this.control.set({ typed, ...known });
  }

  /** Saving does not wait for this. The form's next record has an element of its own, so a late answer goes nowhere. */
  private async locate(): Promise<void> {
    const awaited = (this.awaited = this.awaited ? undefined : {});
    this.problem = '';
    if (!awaited) return;
    try {
      const { latitude, longitude, accuracy } = await currentPosition();
      if (this.awaited !== awaited || !this.isConnected) return;
      const [lat, lon] = [latitude, longitude].map((degrees) => Number(degrees.toFixed(6)));
      const text = `${lat}, ${lon}`;
      this.accuracy = { text, metres: Math.ceil(accuracy) };
      // Saving this needs no reader, which a page without a connection may not have.
      this.enter(text, { means: { value: `POINT (${lon} ${lat})` } });
    } catch (error) {
      if (this.awaited !== awaited) return;
      this.awaited = undefined;
      this.problem = errorText(error);
    }
  }

  private async takeFile(event: Event, file: File | undefined): Promise<void> {
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    const reader = await this.reader.load();
    try {
      if (!reader) throw new Error(msg('This part could not be loaded. Check your connection.'));
      this.enter((await reader.readPlaceFile(file)).wkt);
    } catch (error) {
      this.problem = `${file.name}: ${errorText(error)}`;
    }
  }

  private chooseFile(event: Event): void {
    const input = event.target as HTMLInputElement;
    void this.takeFile(event, input.files?.[0]).finally(() => (input.value = ''));
  }

  private renderSummary(text: string) {
    const summary = this.reading?.text === text && this.reading.summary;
    const metres = this.accuracy?.text === text && this.accuracy.metres;
    if (this.awaited) return html`<span class="spinner"></span>${msg('Finding your position…')}`;
    return summary ? html`${icon(checkIcon)}${summary}${metres ? ` · ${msg(str`within ${metres} m`)}` : ''}` : '';
  }

  protected override render() {
    const { control, mapOpen } = this;
    const { path, form, field } = control;
    const text = placeText(control.value);
    const error = this.problem || errorOf(control);
    const shown = {
      ...control,
      field: { ...field, placeholder: field.placeholder ?? msg('Latitude, longitude, or WKT, GeoJSON, KML, GPX') },
      form: { ...form, errors: error ? { [path]: error } : {} },
      value: text,
      set: (typed: string) => this.enter(typed),
    };
    const map = () =>
      html`<farm-map
        editable
        .tiles=${form.tiles}
        .value=${(text && this.reading?.wkt) || ''}
        @change=${(event: Event) => this.enter(textOf(event) ?? '')}
      ></farm-map>`;
    return labelled(
      shown,
      html`<div class="row">
          <button type="button" class="button" part="button" aria-pressed=${!!this.awaited} @click=${this.locate}>
            ${icon(locateIcon)}${msg('My position')}
          </button>
          <button
            type="button"
            class="button"
            part="button"
            aria-pressed=${mapOpen}
            @click=${() => (this.mapOpen = !mapOpen)}
          >
            ${icon(mapIcon)}${msg('Map')}
          </button>
          <button
            type="button"
            class="button square"
            part="button"
            aria-label=${msg('Open a GeoJSON, KML or GPX file')}
            title=${msg('Open a GeoJSON, KML or GPX file')}
            @click=${() => this.querySelector('input')?.click()}
          >
            ${icon(fileIcon)}
          </button>
          <input hidden type="file" @change=${this.chooseFile} />
        </div>
        ${mapOpen ? this.map.render(map) : ''}
        <div
          class="place"
          @drop=${(event: DragEvent) => this.takeFile(event, event.dataTransfer?.files[0])}
          @paste=${(event: ClipboardEvent) => this.takeFile(event, event.clipboardData?.files[0])}
        >
          ${
            text.length > LONGEST_SHOWN
              ? html`<button type="button" class="button" id=${path} @click=${() => this.enter('')}>
                  ${msg('Clear')}
                </button>`
              : textArea(shown)
          }
        </div>
        <p class="hint summary" role="status">${this.renderSummary(text)}</p>`,
    );
  }
}

define('farm-field-place', PlaceField);
