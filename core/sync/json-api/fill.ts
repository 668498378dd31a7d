// The listing of whole bundles, with the few fields that pickers and lists show.
import { entityOf, REVISION, serialField } from '../../model/type-name.js';
import type { Params } from '../../remote/filter-query.js';
import { readDocument } from '../../remote/resource.js';
import { noteLandmarks } from '../../store/records/landmarks.js';
import { STATE } from '../../store/state/keys.js';
import type { Cursor } from '../../store/state/values.js';
import { cursorsOf, scopeOf, typesOf, type Pull } from './cursors.js';
import { listFields } from './fields.js';
import { paced } from './pace.js';
import { readOne, together, type Reader } from './reader.js';
import { listPath, MOST_PAGES, PAGE_WEIGHT, scan, STRIDE } from './scan.js';

/** Listing everything again mends what no poll can show, such as a change that was made in the farm's database itself. */
const RELIST_MS = 30 * 86_400_000;

/** Of all bundles together. A save waits for the step that is under way. */
const PAGES_A_STEP = 48;

/** A farm with more records than this may be slow, so its listing begins with a short step that shows the pace. */
const LARGE = 5000;

/** More than it costs, so that a first sync, which the picker waits for, begins with two requests side by side. */
const START_WEIGHT = 8;

const LATEST: Params = [
  ['sort', `-${REVISION}`],
  ['page[limit]', '1'],
];

/** Notes the bundle's latest revision before it is listed, so that a poll finds whatever changes meanwhile. */
export async function* start(pull: Pull, type: string): Reader {
  const { data, links } = readDocument(
    yield* readOne(listPath(type, true, [REVISION, serialField(type)], LATEST), START_WEIGHT),
  );
  const revision = Number(data[0]?.fields[REVISION] ?? 0);
  // Quantities come with their logs, and an empty bundle needs no listing.
  const filling = entityOf(type) !== 'quantity' && (revision || links.next) ? {} : undefined;
  await pull.store.write(async (ledger) => {
    ledger.setState(STATE.cursor(type), { revision, filling, since: pull.since, started: Date.now() });
    await noteLandmarks(ledger, data);
  });
}

/** What the bundles that are being listed share. */
interface Listing {
  open: number;
  /** The latest revision of any. Each record has one of its own, so there are no more records than this. */
  readonly latest: number;
  done: number;
}

function fill(pull: Pull, type: string, cursor: Cursor, listing: Listing): Reader {
  const entity = entityOf(type) as 'asset' | 'log';
  const after = cursor.filling?.below;
  // Nor are there more below a serial than that serial.
  const mostPages = (below = cursor.revision || Infinity) =>
    Math.min(
      Math.ceil(below / STRIDE),
      paced(pull, Math.min(MOST_PAGES, Math.max(3, Math.floor(PAGES_A_STEP / listing.open)))),
    );
  // On a small farm most of the first step's pages will be empty, and one request takes them all.
  const weight = Math.max(1, PAGE_WEIGHT * Math.min(1, listing.latest / STRIDE / (mostPages() * listing.open)));
  const options = { type, filter: scopeOf(type, pull.since), fields: listFields(type), key: serialField(type) };
  return scan(
    {
      ...options,
      descending: true,
      after,
      mostPages,
      first: { pages: listing.latest > LARGE ? 2 : MOST_PAGES, weight },
    },
    async (records, below, done) => {
      await pull.inbox.take({
        copies: records,
        extent: 'list',
        cause: 'listing',
        // Listed anew, an asset is read anew: an old log that the device never had may have been deleted.
        outdated: entity === 'asset' ? records.map(({ id }) => id) : [],
        cursors: { [type]: { ...cursor, filling: done ? undefined : { below } } },
      });
      if (done) listing.open--;
      pull.report({ step: `${entity}s`, done: (listing.done += records.length) });
    },
  );
}

/** Lists the bundles that are new, were cut off, or are due again. */
export async function* fillAll(pull: Pull, entity: 'asset' | 'log'): Reader {
  const cursors = () => cursorsOf(pull, typesOf(pull, entity));
  const isDue = ({ started = 0 }: Cursor) => Math.abs(Date.now() - started) > RELIST_MS;
  yield* together(
    (await cursors()).flatMap(([type, cursor]) => (cursor && isDue(cursor) ? start(pull, type) : [])),
    pull.fail,
  );
  const open = (await cursors()).flatMap(([type, cursor]) => {
    // Older logs are wanted than were listed. In a bundle without a revision, the poll has seen that there are none.
    if (cursor?.revision && entity === 'log' && pull.since < (cursor.since ?? 0))
      return { type, cursor: { ...cursor, since: pull.since, filling: {} } };
    return cursor?.filling ? { type, cursor } : [];
  });
  if (!open.length) return;
  const listing = { open: open.length, done: 0, latest: Math.max(...open.map(({ cursor }) => cursor.revision ?? 0)) };
  pull.report({ step: `${entity}s`, done: 0 });
  yield* together(
    open.map(({ type, cursor }) => fill(pull, type, cursor, listing)),
    pull.fail,
  );
}
