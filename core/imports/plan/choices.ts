import type { Ref } from '../../model/types.js';
import type { Corrections } from '../../tables/reading.js';

export type RollUp = 'sum' | 'mean' | 'min' | 'max' | 'last';
export type TextUse = 'name' | 'notes' | 'none';
/** An asset of the farm, one to create, no asset, or `skip` to leave the subject's rows out. */
export type SubjectChoice = Ref | 'create' | 'none' | 'skip';

export interface SeriesChoice {
  readonly off?: boolean;
  /** Empty for none. Default: what the unit stands for. */
  readonly measure?: string;
  readonly rollUp?: RollUp;
  /** The codes of the doubts that the user has ticked for all its values. */
  readonly accepted?: readonly string[];
}

export interface CellChoice {
  readonly on?: boolean;
  /** A number that the user typed in its place, as `12.5`. */
  readonly value?: string;
}

/** What a person has settled about one table. It is plain JSON, and is stored. */
export interface Choices {
  readonly as?: 'logs' | 'assets';
  readonly corrections?: Corrections;
  readonly type?: string;
  readonly asset?: readonly Ref[];
  readonly name?: string;
  readonly byDay?: boolean;
  /** By the series' id. */
  readonly series?: Readonly<Record<string, SeriesChoice>>;
  /** By the column's number. Default: `notes`. */
  readonly texts?: Readonly<Record<number, TextUse>>;
  readonly subjects?: Readonly<Record<string, SubjectChoice | undefined>>;
  /** The type of the assets to create. */
  readonly assetType?: string;
  /** The asset's field that each column fills. Empty for none. */
  readonly assetColumns?: Readonly<Record<number, string>>;
  /** What a required field of a new asset holds, where no column fills it. */
  readonly assetValues?: Readonly<Record<string, string>>;

  // These are about one copy of the table, and are not remembered for the next.
  /** The rows and columns that are unticked, by `lineKey`. */
  readonly linesOff?: Readonly<Record<string, boolean>>;
  /** By `cellKey`. */
  readonly cells?: Readonly<Record<string, CellChoice>>;
  /** What becomes of rows that were logged with other values. Default: `leave`. */
  readonly changed?: 'leave' | 'correct' | 'add';
  /** Days that have fewer rows than the others are rolled up too. */
  readonly partDays?: boolean;
}

export type Axis = 'row' | 'column';

export const lineKey = (axis: Axis, at: number): string => `${axis} ${at}`;
export const cellKey = ({ row, column }: Record<Axis, number>): string => `${row}:${column}`;

/** Reads a map whose keys are users' text. A plain lookup of an animal called `constructor` would find Object's. */
export const own = <T>(map: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  map && Object.hasOwn(map, key) ? map[key] : undefined;

export const withSeries = (choices: Choices, ids: Iterable<string>, change: SeriesChoice): Choices => ({
  ...choices,
  series: {
    ...choices.series,
    ...Object.fromEntries([...ids].map((id) => [id, { ...own(choices.series, id), ...change }])),
  },
});

export const withCorrections = (choices: Choices, change: Corrections): Choices => ({
  ...choices,
  corrections: { ...choices.corrections, ...change },
});
