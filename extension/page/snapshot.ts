import type { ErrorInfo } from '../../core/index.js';
import type { Snapshot as Tables } from '../../core/tables/index.js';

export interface PageTables extends Tables {
  /** Why they were not read, such as a limit. */
  readonly refusal?: ErrorInfo;
}

/** What a shop's page shows right now. */
export interface ShopView {
  /** The prices in the largest type near the heading. `isMarked`: the page's markup calls it a price. */
  readonly prices: readonly { readonly price: string; readonly isMarked: boolean }[];
  /** The labels of the options that are chosen. */
  readonly chosen: readonly string[];
}

/** What a page gives away when the user asks. All of it is the page's own word, so it is only ever used as text. */
export interface Snapshot {
  readonly url: string;
  readonly title: string;
  readonly selection: string;
  /** The selection is in a text field. */
  readonly typed?: boolean;
  /** The focus is in a frame from another site, which only the context menu can reach. */
  readonly closedFrame?: boolean;
  /** The content of `<meta>` tags, by name or property in lower case. */
  readonly meta: Readonly<Record<string, string>>;
  /** JSON-LD blocks, and microdata in the same shape. */
  readonly things: readonly unknown[];
  /** The start of the text on show, where an order or a report has its date. */
  readonly opening?: string;
  /** The first time that its article marks up. */
  readonly time?: string;
  readonly language?: string;
  readonly shop?: ShopView;
  /** The address of the farmOS that this page belongs to. */
  readonly farmos?: string;
}

/** A part of the view, in CSS pixels from its top left corner. */
export interface Region {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Screenshot pixels for each CSS pixel: the pixel ratio, which includes the zoom. */
  readonly scale: number;
  readonly viewWidth: number;
}
