import type { LitElement } from 'lit';
import type { Filter } from '../../../core/index.js';
import type { TimeCell } from '../../base/time-cell.js';

/** What the element's view needs of it. */
export interface ChartHost extends LitElement {
  readonly kind: string;
  readonly asset: string;
  readonly filter?: Filter;
  readonly unit: string;
  readonly statistic: string;
  readonly label: string;
  readonly hideControls: boolean;
  type: string;
  by: string;
  from: string;
  to: string;
  quantity: string;
}

/** One bar or point, and one row of the table. */
export interface Point {
  readonly name: string;
  /** What a spreadsheet gets in place of the name. */
  readonly cell: string | TimeCell;
  /** In milliseconds, where the chart is over time. */
  readonly time?: number;
  readonly value: number;
  /** The figure for the table's last column. */
  readonly second?: number;
  readonly isShared?: boolean;
}

/** One kind of value that the logs hold, such as rain in millimetres. */
export interface Series {
  readonly key: string;
  /** Undefined for all the labels that have this unit. */
  readonly quantity?: string;
  readonly measure: string;
  readonly unit: string;
  readonly name: string;
}

/** All that a chart, its table and its export show. */
export interface Figures {
  readonly title: string;
  /** Such as the total. */
  readonly summary: string;
  readonly headings: readonly [name: string, value: string, second: string];
  readonly unit: string;
  readonly points: readonly Point[];
  /** `columns` stand side by side in time, with a gap for each name in `slots` that has no point. */
  readonly shape: 'columns' | 'bars' | 'line';
  readonly slots?: readonly { readonly name: string; readonly time: number }[];
  readonly complete: boolean;
  readonly series: readonly Series[];
  readonly chosen?: Series;
}
