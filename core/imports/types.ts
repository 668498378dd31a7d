// The public types of `farm.imports`.
import type { Ref } from '../model/types.js';
import type { Doubt } from '../tables/doubts.js';
import type { TableSource } from '../tables/types.js';
import type { Choices } from './plan/choices.js';

/** What has been settled about a source. It is plain JSON, and every part is optional. */
export interface ImportChoices extends Omit<Choices, 'asset' | 'subjects'> {
  /** Which of the source's tables to import, from 0. Default: the one with the most figures. */
  readonly table?: number;
  /** The assets of every log, each as an entity, a reference or an id. */
  readonly asset?: readonly (Ref | string)[];
  /** For a tag or name in the table: its asset, `create`, `none`, or `skip` to leave its rows out. */
  readonly subjects?: Readonly<Record<string, Ref | string | undefined>>;
  /** As in `readTables`. */
  readonly language?: string;
  readonly timeZone?: string;
  readonly now?: string | number;
  /** What each record's notes name as its source. Default: the file's name, or the page's title and address. */
  readonly sourceName?: string;
  readonly sourceUrl?: string;
}

/** Something that is open about a table. docs/imports.md says which choice answers each code. */
export interface ImportQuestion {
  readonly code:
    | Doubt['code']
    | 'which-table'
    | 'which-asset'
    | 'changed'
    | 'part-day'
    | 'out-of-time'
    | 'saved-before'
    | 'required-field'
    | 'unread-cell'
    | 'farm-not-asked';
  /** In English. */
  readonly message: string;
  /** How many values, rows or tables it is about. */
  readonly count: number;
  /** The first cell that it is about. Rows and columns count from 0. */
  readonly cell?: { readonly row: number; readonly column: number; readonly text: string };
  /** The ids of the series that have this doubt. */
  readonly series?: readonly string[];
  /** With `which-asset`: the tag or name, and the assets that have it. */
  readonly subject?: string;
  readonly assets?: readonly Ref[];
  /** With `required-field` and `unread-cell`: the asset's field. */
  readonly field?: string;
  /** With `which-table`: the title of each. */
  readonly tables?: readonly string[];
}

export interface ImportWorkOptions {
  /** Aborted, the call keeps nothing and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Is told a share from 0 to 1. */
  progress?(share: number): void;
}

/** The ids of the records that an import made and corrected. */
export interface ImportResult {
  /** The import's own id, for `undo`. */
  readonly id: string;
  readonly logs: readonly string[];
  readonly assets: readonly string[];
  readonly corrected: readonly string[];
  /** What was left as it is, so as not to undo someone's later work. */
  readonly spared: readonly SparedRecord[];
}

export interface SparedRecord extends Ref {
  readonly name: string;
  /** A log's time. */
  readonly timestamp?: string;
  /**
   * `changed`: someone has edited it. `in-use`: a record that stays refers to it. `other-import`: another import of
   * the same rows reached the farm first, and the record is that one's.
   */
  readonly reason: 'changed' | 'in-use' | 'other-import';
}

/** The lists hold what was deleted, and the logs in which something was put back. */
export interface UndoResult extends ImportResult {
  /** False if the farm could not be asked for later edits. The sync then finds them, and holds those deletions back. */
  readonly complete: boolean;
}

export interface RecentImport extends ImportResult {
  readonly source: string;
  /** When it was saved, in RFC 3339. */
  readonly timestamp: string;
}

export interface ImportPlan {
  /** What is still open. Plan again with more choices to settle it. */
  readonly questions: readonly ImportQuestion[];
  /** The values that share a label and a unit. Choices name them by these ids. */
  readonly series: readonly { readonly id: string; readonly label: string; readonly unit?: string }[];
  /** How many records `save` would make and correct, and how many rows the farm has already. */
  readonly counts: Readonly<Record<'logs' | 'assets' | 'corrected' | 'known', number>>;
  /** Saves the rows that are sure, in one transaction. Those that are logged by then are skipped. */
  save(options?: ImportWorkOptions): Promise<ImportResult>;
}

export interface Imports {
  /** Reads a table and works out what saving it would do. It saves nothing. */
  plan(source: TableSource, choices?: ImportChoices, options?: { readonly signal?: AbortSignal }): Promise<ImportPlan>;
  /** Deletes what an import made and puts back what it corrected, but for what has been changed or used since. */
  undo(id: string, options?: ImportWorkOptions): Promise<UndoResult>;
  /** This user's imports on this device that can still be undone, newest first. */
  recent(): Promise<RecentImport[]>;
}
