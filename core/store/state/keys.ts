// Every key of the `state` table, with what it holds. The stored names are a format: a released one never changes.
import type { Ref } from '../../model/types.js';
import type * as Stored from './values.js';

declare const holds: unique symbol;
/** A key from this list. No other text can be used as one. */
export type StateKey<T = unknown> = string & { readonly [holds]: T };

/**
 * A `cache` can be fetched or worked out again, or serves only while the records are on the device. Of an `only-copy`
 * the farm knows nothing, so that erasing it would lose work.
 */
type Worth = 'cache' | 'only-copy';

const onlyCopies = { keys: new Set<string>(), prefixes: [] as string[] };

function one<T>(name: string, worth: Worth): StateKey<T> {
  if (worth === 'only-copy') onlyCopies.keys.add(name);
  return name as StateKey<T>;
}

/** A key for each type or record. With an empty text, it gives what all of them start with. */
function each<T>(prefix: string, worth: Worth): (name: string) => StateKey<T> {
  if (worth === 'only-copy') onlyCopies.prefixes.push(prefix);
  return (name) => (prefix + name) as StateKey<T>;
}

export const STATE = {
  /** The number of the last transaction that wrote a record. */
  stamp: one<number>('stamp', 'cache'),
  /** The last place that was given out in the order of saves. */
  turn: one<number>('turn', 'cache'),
  /** Tells this database from any other, and from itself before it was cleared. */
  databaseId: one<string>('mark', 'cache'),
  /** Written and deleted at once, to see whether the browser can store a Blob. */
  probe: one<unknown>('probe', 'cache'),
  assetDeletion: one<Stored.AssetDeletion>('asset-deletion', 'cache'),
  searchIndex: each<Stored.SearchSnapshot>('search:', 'cache'),

  schemas: one<Stored.KeptSchemas>('schemas', 'cache'),
  /** Their `due`, by which a tab sees cheaply whether another has renewed them. */
  schemasDue: one<number>('schemas:due', 'cache'),
  /** On a farm with no server it has the time of the last backup. */
  report: one<Stored.Report>('report', 'cache'),
  timeCheck: one<Stored.TimeCheck>('clocks', 'cache'),
  /** The latest time that a log was given to make up for a slow clock. */
  lastShifted: one<number>('shifted', 'cache'),

  cursor: each<Stored.Cursor>('cursor:', 'cache'),
  /** The farm's time at the last pull. */
  lastPullTime: one<number>('clock', 'cache'),
  /** Done logs are kept from this time on. */
  since: one<number>('since', 'cache'),
  /** The `since` for which the older logs have been taken off the device. */
  pruned: one<number>('pruned', 'cache'),
  olderLogs: one<Stored.FetchedLogs[]>('older-logs', 'cache'),
  /** How many records of a type the device holds. */
  count: each<Stored.SerialRange>('census:', 'cache'),
  recheck: one<Stored.Recheck>('recheck', 'cache'),

  sent: one<Stored.SentEntry[]>('sent', 'cache'),
  uploads: one<Stored.RecentUpload[]>('uploads', 'cache'),
  choices: one<Stored.Choice[]>('choices', 'cache'),
  /** Deletions that can still be undone. */
  removals: one<Stored.WaitingRemoval[]>('removals', 'only-copy'),
  /** The quantities that the next push deletes, unless a log on the farm turns out to hold them. */
  spareQuantities: one<Ref[]>('spare-quantities', 'only-copy'),

  landmarks: one<Stored.Landmarks>('landmarks', 'cache'),
  /** The stamp of the last write before records were sent to a farm that had not been checked for a restore. */
  unchecked: one<number>('unchecked', 'cache'),
  /** Set while a restore is known of and not yet dealt with. Until then, no row shows that the farm has lost it. */
  rewound: one<true>('rewound', 'only-copy'),
  /** The records that were created as a trial, and have yet to be deleted. */
  trials: one<Stored.Trial[]>('trials', 'only-copy'),

  /** In an account: a record of a farm with no server has been put in its outbox. Release 0.2.0 kept the copy mark here. */
  copied: each<true | Stored.ReleasedCopyMark>('copied:', 'cache'),
  /** In a farm with no server, by host and id. */
  copyMark: each<Stored.CopyMark>('copy:', 'only-copy'),
  /** In a farm with no server. Only this has a copied record deleted on a farm: one that is just absent may have been lost. */
  deleted: each<true>('deleted:', 'only-copy'),
};

export const isOnlyCopy = (key: string, value: unknown): boolean =>
  onlyCopies.keys.has(key) ||
  onlyCopies.prefixes.some((prefix) => key.startsWith(prefix)) ||
  // A mark of release 0.2.0 stays the only one until the next copy has moved it into the farm with no server.
  (key.startsWith(STATE.copied('')) && value !== true);
