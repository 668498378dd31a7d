import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import type { Entity, Farm, Subscription } from '../../../core/index.js';
import { joinWkt } from '../../../core/places/index.js';
import { icon, locateIcon, plusIcon } from '../../base/icons.js';
import { errorText } from '../../base/locale.js';
import { PlaceOpener } from '../places/place-opener.js';
import { currentPosition } from '../position.js';
import { notice } from '../../base/states.js';
import { readTheme } from '../../base/theme-probe.js';
import { View } from '../../base/view.js';
import { renderBackground, renderTilesOffer } from './background.js';
import { MapCanvas } from './canvas.js';
import { Drawing, type Tool } from './drawing.js';
import { renderScale } from './scale.js';
import { readShapes } from './shapes.js';
import { tilesFor, wantsTiles } from './tiles.js';
import { mapButton, renderTools } from './toolbar.js';

export { styles } from './map.styles.js';

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** What the element's view needs of it. */
interface MapHost extends LitElement {
  value: string;
  readonly editable: boolean;
  readonly tiles: string;
  readonly attribution: string;
  readonly label: string;
  readonly assets?: readonly Entity[];
}

interface State {
  unreadable?: unknown;
  error?: unknown;
  locating?: boolean;
  located?: boolean;
  tilesOn?: boolean;
}

export class MapView extends View<MapHost, State> {
  protected state: State = {};
  private canvas?: MapCanvas;
  private drawing?: Drawing;
  private painted = '';
  private marked?: readonly Entity[];
  private places?: { farm: Farm; subscription: Subscription };
  /** The value that the map shows, which tells the page's changes from the user's. */
  private shown?: string;
  /** The value after each finished step, the present one last. */
  private history: string[] = [];

  private readonly opener = new PlaceOpener(
    this.host,
    (wkt) => this.addShape(wkt),
    (message) => this.set({ error: { message } }),
  );

  close(): void {
    this.places?.subscription.unsubscribe();
    this.canvas?.map.dispose();
  }

  private get tiles() {
    const offered = tilesFor(this.host);
    return { offered, on: Boolean(offered && (this.state.tilesOn ?? (offered.chosen || wantsTiles()))) };
  }

  updated(farm: Farm | undefined): void {
    const target = this.find('.canvas');
    if (!target) return;
    const canvas = (this.canvas ??= this.openCanvas(target));
    const { offered, on } = this.tiles;
    const value = this.host.value ?? '';
    canvas.showTiles(on ? offered?.url : undefined);
    this.paint();
    if (value !== this.shown) {
      this.history = [value];
      this.show(value);
      canvas.fit();
    }
    if (this.host.editable) this.drawing ??= new Drawing(canvas, (wkt, complete) => this.drawn(wkt, complete));
    else {
      this.drawing?.close();
      this.drawing = undefined;
    }
    if (farm !== this.places?.farm) this.followPlaces(canvas, farm);
    if (this.host.assets !== this.marked) canvas.showAssets((this.marked = this.host.assets) ?? []);
  }

  private openCanvas(target: HTMLElement): MapCanvas {
    const canvas = new MapCanvas(target);
    canvas.map.on('moveend', () => this.host.requestUpdate());
    canvas.map.on('click', ({ pixel }) => {
      const entities = canvas.assetsAt(pixel);
      if (entities.length) this.fire('farm-choose', { entities });
    });
    return canvas;
  }

  private readonly paint = (): void => {
    const probe = this.find('.probe');
    const theme = probe && readTheme(probe);
    const key = JSON.stringify([theme, this.host.editable]);
    if (theme && key !== this.painted) this.canvas?.paint(theme, this.host.editable);
    this.painted = key;
  };

  private followPlaces(canvas: MapCanvas, farm: Farm | undefined): void {
    this.places?.subscription.unsubscribe();
    canvas.showPlaces([]);
    const subscription = farm?.asset.watch({ filter: { is_location: true, archived: false } }).subscribe({
      next: (assets) => {
        canvas.showPlaces(assets);
        this.host.requestUpdate();
      },
      error: (error) => this.set({ error }),
    });
    this.places = farm && subscription && { farm, subscription };
  }

  private show(wkt: string): void {
    this.shown = wkt;
    this.drawing?.abandon();
    try {
      this.canvas?.showShapes(readShapes(wkt));
      this.set({ unreadable: undefined });
    } catch (unreadable) {
      this.canvas?.showShapes([]);
      this.set({ unreadable });
    }
  }

  private drawn(wkt: string, complete: boolean): void {
    if (complete && wkt !== this.history.at(-1)) this.history.push(wkt);
    this.set({ unreadable: undefined });
    if (wkt === this.shown) return;
    this.host.value = this.shown = wkt;
    this.host.dispatchEvent(new Event('change', { bubbles: true, composed: true }));
  }

  private replace(wkt: string): void {
    const before = this.shown;
    this.show(wkt);
    this.shown = before;
    this.drawn(wkt, true);
    // The button that was pressed may be disabled now.
    this.focus('.canvas');
  }

  private addShape(wkt: string): void {
    this.set({ error: undefined });
    this.replace(joinWkt([this.state.unreadable ? '' : this.host.value, wkt]));
    this.canvas?.fit();
  }

  /** A file or text that is dropped or pasted on the map joins the drawing. */
  private readonly onGiven = (event: DragEvent | ClipboardEvent): void => {
    if (!this.host.editable) return;
    if (event.type === 'dragover') return event.preventDefault();
    const data = 'dataTransfer' in event ? event.dataTransfer : event.clipboardData;
    const text = data?.getData('text/plain');
    if (data?.files.length || !text) return this.opener.onFiles(event);
    event.preventDefault();
    void this.opener.open(text);
  };

  private readonly undo = (): void => {
    if (this.drawing?.hasCorners) return this.drawing.removeCorner();
    this.history.pop();
    this.replace(this.history.at(-1) ?? '');
  };

  private readonly use = (tool?: Tool): void => {
    this.drawing?.use(tool);
    this.host.requestUpdate();
    this.focus('.canvas');
  };

  private readonly addAtCentre = (): void => {
    if (this.canvas) this.drawing?.add(this.canvas.centre);
    if (!this.drawing?.tool) this.focus('.canvas');
  };

  private readonly locate = async (): Promise<void> => {
    this.set({ locating: true, error: undefined });
    try {
      this.canvas?.showPosition(await currentPosition());
      this.set({ locating: false, located: true });
    } catch (error) {
      this.set({ locating: false, error });
    }
  };

  private readonly onKey = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const arrow = ARROWS[key];
    const step = shiftKey ? 5 : 40;
    if (ctrlKey || metaKey || altKey) return;
    if (arrow) this.canvas?.pan(arrow[0] * step, arrow[1] * step);
    else if (/^[-+=]$/.test(key)) this.canvas?.zoom(key === '-' ? -1 : 1);
    else if (!this.drawing?.tool) return;
    else if (key === 'Enter' || key === ' ') this.addAtCentre();
    else if (key === 'Backspace') this.drawing.removeCorner();
    else if (key === 'Escape') this.use();
    else return;
    event.preventDefault();
  };

  private readonly toggleTiles = (): void => {
    const { offered, on } = this.tiles;
    if (!offered?.chosen) wantsTiles(!on);
    this.set({ tilesOn: !on });
    this.focus('.layers');
  };

  render(): TemplateResult {
    const { host, canvas, drawing, use, addAtCentre, undo } = this;
    const { unreadable, error, locating, located } = this.state;
    const tool = host.editable ? drawing?.tool : undefined;
    const blank =
      !host.value && !tool && !located && !this.tiles.on && !host.assets?.length && canvas?.places.isEmpty();
    const tools = {
      ...{ tool, use, addAtCentre, undo },
      clear: () => this.replace(''),
      canFinish: Boolean(drawing?.canFinish),
      canUndo: Boolean(drawing?.hasCorners) || (!tool && this.history.length > 1),
      hasValue: Boolean(host.value),
    };
    const { onGiven } = this;
    return html`<div class="field" @dragover=${onGiven} @drop=${onGiven} @paste=${onGiven}>
      <div class="map ${tool ? 'drawing' : ''}" part="map">
        <div
          class="canvas"
          role="application"
          tabindex="0"
          aria-label=${host.label || msg('Map')}
          aria-describedby="keys"
          @keydown=${this.onKey}
        ></div>
        <span class="probe" @transitionend=${this.paint}></span>
        ${blank ? html`<p class="blank hint">${msg('Nothing is mapped yet.')}</p>` : ''}
        <div class="controls">
          ${mapButton(msg('Zoom in'), plusIcon, () => canvas?.zoom(1))}
          ${mapButton(msg('Zoom out'), 'M5 12h14', () => canvas?.zoom(-1))}
          <button
            type="button"
            class="button square"
            aria-label=${msg('Show my position')}
            title=${msg('Show my position')}
            @click=${this.locate}
          >
            ${locating ? html`<span class="spinner"></span>` : icon(locateIcon)}
          </button>
        </div>
        ${renderBackground(this.tiles, this.toggleTiles)} ${canvas && renderScale(canvas.metresPerPixel)}
      </div>
      ${renderTilesOffer(this.tiles, this.toggleTiles)}
      <p id="keys" hidden>
        ${msg('Arrow keys move the map, and plus and minus zoom. While drawing, Enter adds a point in the middle and Escape finishes.')}
      </p>
      ${unreadable || error ? notice('danger', errorText(unreadable ?? error)) : ''}
      ${host.editable ? renderTools(tools) : ''} ${this.opener.render(this.places?.farm)}
    </div>`;
  }
}
