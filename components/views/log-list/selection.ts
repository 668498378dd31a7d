import { htmlToText, type Entity } from '../../../core/index.js';
import { refsOf, timeOf } from '../../base/records.js';

/** What the list's own controls ask for. */
export interface Criteria {
  readonly status: string;
  readonly type: string;
  readonly assetId?: string;
  readonly from: string;
  readonly to: string;
  /** Each word of the search, with the assets and the types that it names. */
  readonly words: readonly { readonly text: string; readonly named: ReadonlySet<string> }[];
}

/** Search ignores case and accents. */
export const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

export const isTaskStatus = (status: string): boolean => /^(late|upcoming|pending)$/.test(status);

/** As in farmOS, a task is late once its time has passed. */
export function standing(log: Entity, now: number): string {
  const status = String(log.attributes.status);
  return status === 'pending' ? (timeOf(log) <= now ? 'late' : 'upcoming') : status;
}

export const assetsOf = ({ relationships }: Entity) => refsOf([relationships.asset, relationships.location].flat());

const texts = new WeakMap<Entity, string>();

function textOf(log: Entity): string {
  let text = texts.get(log);
  if (text === undefined) {
    const { name, notes } = log.attributes as { name?: string; notes?: { value?: string } };
    texts.set(log, (text = fold(`${name ?? ''}\n${htmlToText(notes?.value ?? '')}`)));
  }
  return text;
}

/** The first and last millisecond of the days, by the device's calendar. */
export const daySpan = (from: string, to: string): [number, number] => [
  Date.parse(`${from}T00:00`) || -Infinity,
  Date.parse(`${to}T23:59:59.999`) || Infinity,
];

/**
 * Takes logs that are newest first; tasks come out oldest first. A log in `kept` stays whatever its status, so that
 * marking it done can be undone.
 */
export function selectLogs(logs: readonly Entity[], criteria: Criteria, kept: ReadonlySet<string>, now: number) {
  const { status, type, assetId, from, to, words } = criteria;
  const [first, last] = daySpan(from, to);
  const counts: Record<string, number> = {};
  const rows = logs.filter((log) => {
    if (type && log.type !== type) return false;
    if ((from || to) && (timeOf(log) < first || timeOf(log) > last)) return false;
    if (assetId && !assetsOf(log).some(({ id }) => id === assetId)) return false;
    const found = words.every(
      ({ text, named }) =>
        textOf(log).includes(text) || named.has(log.type) || assetsOf(log).some(({ id }) => named.has(id)),
    );
    if (!found) return false;
    const stands = standing(log, now);
    counts[stands] = (counts[stands] ?? 0) + 1;
    return !status || status === stands || status === log.attributes.status || kept.has(log.id);
  });
  return { rows: isTaskStatus(status) ? rows.reverse() : rows, counts };
}
