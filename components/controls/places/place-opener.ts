import { msg } from '@lit/localize';
import { html, type LitElement } from 'lit';
import type { Farm, Place } from '../../../core/index.js';
import { Lazy } from '../../base/lazy.js';

/** Reads the file or text that a control is given, and lets the user choose where it has several places. */
export class PlaceOpener {
  readonly reader;
  private choice?: { places: Place[]; fileName: string };

  constructor(
    private readonly host: LitElement,
    private readonly take: (wkt: string) => void,
    private readonly refuse: (problem: string) => void,
  ) {
    this.reader = new Lazy(host, () => import('./place-reader.js'));
  }

  async open(source: File | string): Promise<void> {
    const fileName = typeof source === 'string' ? '' : source.name;
    try {
      const reader = await this.reader.load();
      if (!reader) throw new Error(msg('This part could not be loaded. Check your connection.'));
      const places = await reader.placesIn(source);
      if (places.length === 1) return this.take(places[0]!.wkt);
      this.choice = { places, fileName };
      this.host.requestUpdate();
    } catch (error) {
      this.refuse(`${fileName && `${fileName}: `}${(error as Error).message}`);
    }
  }

  /** Opens the file of a drop or a paste. Of a shapefile's loose files, no single one is enough. */
  readonly onFiles = (event: DragEvent | ClipboardEvent): void => {
    const [file, ...others] = ('dataTransfer' in event ? event.dataTransfer : event.clipboardData)?.files ?? [];
    // A photo is for the form around the control.
    if (!file || file.type.startsWith('image/') || event.defaultPrevented) return;
    event.preventDefault();
    if (others.length) this.refuse(msg('Open one file at a time. Put the files of a shapefile in one zip.'));
    else void this.open(file);
  };

  render(farm?: Farm): unknown {
    const done = (wkt?: string) => {
      this.choice = undefined;
      this.host.requestUpdate();
      if (wkt) this.take(wkt);
    };
    const { places, fileName } = this.choice ?? {};
    return (
      places &&
      html`<farm-place-choice .places=${places} .fileName=${fileName} .farm=${farm} .done=${done}></farm-place-choice>`
    );
  }
}
