import { msg, str } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { LIMITS, type Farm, type Place } from '../../../core/index.js';
import { joinWkt } from '../../../core/places/index.js';
import { BaseElement } from '../../base/base-element.js';
import { button } from '../../base/buttons.js';
import { define } from '../../base/define.js';
import { dialog, dialogStyles } from '../../base/dialog.js';
import { errorText, farmWord } from '../../base/locale.js';
import { notice } from '../../base/states.js';
import { keepInside } from '../../base/view.js';
import { LAND, makeLand } from './land.js';
import { countPoints, summarize } from './words.js';

/** The rest are found by typing. */
const SHOWN = 100;

/**
 * The places of one file: to choose one, to take all as one geometry, or to make a land asset of each.
 * @internal
 */
export class PlaceChoice extends BaseElement {
  static override styles = [
    dialogStyles,
    css`
      :host {
        display: contents;
      }
      .stack,
      .places {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 12px;
      }
      .places {
        grid-auto-rows: max-content;
        gap: 4px;
        max-height: 38dvh;
        overflow: auto;
      }
      .places .button {
        justify-content: space-between;
        text-align: start;
        overflow-wrap: anywhere;
      }
      .land {
        align-items: end;
        padding-top: 12px;
        border-top: 1px solid var(--_line);
      }
      .land > * {
        flex: 1 1 12em;
      }
    `,
  ];

  @property({ attribute: false }) places: readonly Place[] = [];
  /** The file's name, which stands in for that of a place that has none. */
  @property({ attribute: false }) fileName = '';
  @property({ attribute: false }) farm?: Farm;
  /** Hears of the geometry that was chosen, or of none. */
  @property({ attribute: false }) done?: (wkt?: string) => void;

  @state() private wanted = '';
  @state() private outcome?: TemplateResult;
  private chosen?: string;
  private saving?: Promise<unknown>;

  private get listed(): Required<Place>[] {
    const stem = this.fileName.replace(/\.\w+$/, '') || msg('Place');
    return this.places
      .map(({ name, wkt }, at) => ({ name: name ?? `${stem} ${at + 1}`, wkt }))
      .filter(({ name }) => name.toLowerCase().includes(this.wanted.trim().toLowerCase()));
  }

  private choose(wkt: string): void {
    this.chosen = wkt;
    this.renderRoot.querySelector('dialog')?.close();
  }

  private saveLand(farm: Farm): void {
    const { listed } = this;
    const say = (made: number) => msg(str`New land assets: ${made}. On the farm already: ${listed.length - made}.`);
    this.saving ??= makeLand(farm, listed, this.renderRoot.querySelector('select')?.value)
      .then(
        (made) => (this.outcome = notice('success', say(made))),
        (error: unknown) => (this.outcome = notice('danger', errorText(error))),
      )
      .finally(() => (this.saving = undefined));
  }

  private renderLand(count: number): unknown {
    const { farm } = this;
    const schema = farm?.schema.get(LAND);
    if (!farm || !schema || !count) return '';
    const { label = '', options = [] } = schema.fields.land_type ?? {};
    return html`<div class="row land">
      <label class="field" ?hidden=${!options.length}>
        <span class="label">${farmWord(label)}</span>
        <select class="input">
          ${options.map((it) => html`<option value=${it.value} ?selected=${it.value === 'field'}>${farmWord(it.label)}</option>`)}
        </select>
      </label>
      ${button(msg(str`Make a land asset of each (${count})`), () => this.saveLand(farm))}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { listed } = this;
    const shapes = listed.map(({ wkt }) => wkt);
    const fitsOne =
      shapes.length > 1 && shapes.reduce((sum, wkt) => sum + countPoints(wkt), 0) <= LIMITS.geometryPoints;
    const row = ({ name, wkt }: Required<Place>) =>
      button(html`<span>${name}</span><span class="hint">${summarize(wkt)}</span>`, () => this.choose(wkt));
    const content = html`<div class="stack" @input=${keepInside} @paste=${keepInside} @keydown=${keepInside}>
      <input
        class="input"
        type="search"
        aria-label=${msg('Search')}
        placeholder=${msg('Search')}
        ?hidden=${this.places.length < 8}
        @input=${(event: Event) => (this.wanted = (event.target as HTMLInputElement).value)}
      />
      <div class="places">${listed.slice(0, SHOWN).map(row)}</div>
      ${listed.length > SHOWN ? html`<p class="hint">${msg('Type to find more.')}</p>` : ''}
      ${listed.length ? '' : html`<p class="hint">${msg('Nothing matches.')}</p>`}
      ${fitsOne ? button(msg('Use all as one shape'), () => this.choose(joinWkt(shapes))) : ''}
      ${this.renderLand(listed.length)}${this.outcome}
    </div>`;
    return dialog(msg('Choose a place'), content, () => this.done?.(this.chosen));
  }
}

define('farm-place-choice', PlaceChoice);
