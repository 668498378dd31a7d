import { msg, str } from '@lit/localize';
import { html, LitElement } from 'lit';
import { property, state } from 'lit/decorators.js';
import { isObject } from '../../../core/model/index.js';
import { joinWkt } from '../../../core/places/index.js';
import { define } from '../../base/define.js';
import { checkIcon, fileIcon, icon, locateIcon, mapIcon } from '../../base/icons.js';
import { Lazy } from '../../base/lazy.js';
import { errorText } from '../../base/locale.js';
import { PlaceOpener } from '../places/place-opener.js';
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
  @state() private reading?: { text: string; wkt?: string; count?: number };
  /** What the field held before each position or file, for as long as it holds what that made of it. */
  private steps: { before: unknown; after: string }[] = [];
  @state() private accuracy?: { text: string; metres: number };
  /** Stands for the position that is awaited. Entering a place any other way gives up on it. */
  @state() private awaited?: object;

  private readonly map = new Lazy(this, () => import('../map/map.js'));
  private readonly opener = new PlaceOpener(
    this,
    (wkt) => this.step(wkt),
    (problem) => (this.problem = problem),
  );

  protected override createRenderRoot() {
    return this;
  }

  protected override firstUpdated(): void {
    this.addEventListener('drop', this.opener.onFiles);
    this.addEventListener('paste', this.opener.onFiles);
  }

  protected override willUpdate(): void {
    const text = placeText(this.control.value);
    const reader = this.opener.reader.module;
    if (!this.hasUpdated) void this.opener.reader.load();
    if (!reader || !text || text === this.reading?.text) return;
    // The map keeps its shape until the new one is known.
    const reading = (this.reading = { text, wkt: this.reading?.wkt });
    void reader
      .placesIn(text)
      // Half a place is no fault while it is being typed. Saving says what is wrong.
      .catch(() => [])
      .then((places) => {
        if (this.reading !== reading) return;
        this.reading = { text, wkt: joinWkt(places.map(({ wkt }) => wkt)), count: places.length };
      });
  }

  private enter(typed: string, known?: { means: unknown }): void {
    this.awaited = undefined;
    this.problem = '';
    this.control.set({ typed, ...known });
  }

  /** A change that can be undone. Saving it needs no reader, which a page without a connection may not have. */
  private step(text: string, wkt = text): void {
    this.steps.push({ before: this.control.value, after: text });
    this.enter(text, { means: { value: wkt } });
  }

  private undo(): void {
    this.awaited = undefined;
    this.control.set(this.steps.pop()?.before ?? null);
    this.querySelector('button')?.focus();
  }

  /** What the field holds, as WKT. It rejects if that is no place. */
  private async heldWkt(): Promise<string> {
    const { value } = this.control;
    const known = isTyped(value) ? value.means : value;
    if (isObject(known) || !placeText(value).trim()) return placeText(known);
    const reader = await this.opener.reader.load();
    if (!reader) throw new Error(msg('This part could not be loaded. Check your connection.'));
    return reader.wktIn(placeText(value));
  }

  /** Saving does not wait for this. The form's next record has an element of its own, so a late answer goes nowhere. */
  private async locate(): Promise<void> {
    const awaited = (this.awaited = this.awaited ? undefined : {});
    this.problem = '';
    if (!awaited) return;
    try {
      const { latitude, longitude, accuracy } = await currentPosition();
      const held = await this.heldWkt();
      if (this.awaited !== awaited || !this.isConnected) return;
      const [lat, lon] = [latitude, longitude].map((degrees) => Number(degrees.toFixed(6)));
      const wkt = joinWkt([held, `POINT (${lon} ${lat})`]);
      const text = held ? wkt : `${lat}, ${lon}`;
      this.accuracy = { text, metres: Math.ceil(accuracy) };
      this.step(text, wkt);
    } catch (error) {
      if (this.awaited !== awaited) return;
      this.awaited = undefined;
      this.problem = errorText(error);
    }
  }

  private chooseFile(event: Event): void {
    const input = event.target as HTMLInputElement;
    const [file] = input.files ?? [];
    if (file) void this.opener.open(file).finally(() => (input.value = ''));
  }

  private renderSummary(text: string) {
    if (this.awaited) return html`<span class="spinner"></span>${msg('Finding your position…')}`;
    const { wkt = '', count = 0 } = this.reading?.text === text ? this.reading : {};
    const metres = this.accuracy?.text === text && this.accuracy.metres;
    const parts = [count && this.opener.reader.module?.summarize(wkt), metres && msg(str`within ${metres} m`)];
    const summary = parts.filter(Boolean).join(' · ');
    const offer = (label: string, press: () => unknown) =>
      html`<button type="button" class="button quiet" @click=${press}>${label}</button>`;
    return html`${summary && icon(checkIcon)}${summary}
    ${count > 1 ? offer(msg('Choose a place'), () => this.opener.open(text)) : ''}
    ${this.steps.at(-1)?.after === text ? offer(msg('Undo'), () => this.undo()) : ''}`;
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
            aria-label=${msg('Open a KML, KMZ, GPX, GeoJSON or zipped shapefile')}
            title=${msg('Open a KML, KMZ, GPX, GeoJSON or zipped shapefile')}
            @click=${() => this.querySelector('input')?.click()}
          >
            ${icon(fileIcon)}
          </button>
          <input hidden type="file" @change=${this.chooseFile} />
        </div>
        ${mapOpen ? this.map.render(map) : ''}
        <div class="place">
          ${
            text.length > LONGEST_SHOWN
              ? html`<button type="button" class="button" id=${path} @click=${() => this.enter('')}>
                  ${msg('Clear')}
                </button>`
              : textArea(shown)
          }
        </div>
        <p class="hint summary" role="status">${this.renderSummary(text)}</p>
        ${this.opener.render(form.farm)}`,
    );
  }
}

define('farm-field-place', PlaceField);
