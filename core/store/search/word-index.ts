import type { Flat } from '../../model/entity.js';
import { refsIn } from '../../model/same.js';
import type { Fields } from '../../model/types.js';
import { isShown } from '../load.js';
import { viewOf, type Row } from '../row.js';
import { scorerOfAll } from './scoring.js';
import { textsOf, type Texts } from './words.js';

/** Filters on these alone are answered without reading any record. */
export const FACETS = ['archived', 'is_location', 'status'];
export const PLACE_FIELDS = ['location', 'parent'];

/** What many records have in common, such as all the ewes in one field. It is stored once, and tried by a filter once. */
export interface Facets extends Omit<Flat, 'id'> {
  readonly isNew: boolean;
  readonly isHidden: boolean;
}

export interface Entry extends Texts {
  readonly id: string;
  readonly kind: Facets;
  readonly name: unknown;
  readonly idTag: unknown;
}

/** Lists, since the names of the properties would be half of the text. */
type Saved = [kinds: Facets[], entries: [string, number, string, string, string, string, unknown, unknown][]];

function kindOf(row: Row, fields: Fields): Facets {
  const placeIn = (name: string) => refsIn(fields[name]).map(({ type, id }) => ({ type, id }));
  const shared = [...FACETS.map((name) => [name, fields[name]]), ...PLACE_FIELDS.map((name) => [name, placeIn(name)])];
  return { type: row.type, fields: Object.fromEntries(shared), isNew: !row.server, isHidden: !isShown(row) };
}

interface Hit {
  readonly entry: Entry;
  readonly score: number;
}

/** Among equal scores, shorter names come first, so that Bed 9 comes before Bed 10. */
const order = ({ entry: a, score }: Hit, { entry: b, score: other }: Hit): number =>
  other - score ||
  a.words.length - b.words.length ||
  ((a.words === b.words ? a.id < b.id : a.words < b.words) ? -1 : 1);

interface Finding {
  /** A word may have one typo. */
  readonly forgiving: boolean;
  readonly count: number;
  isWanted(entry: Entry): boolean;
}

/**
 * Records by the words in their names, nicknames, ID tags and notes. It is a plain list, and a search reads all of it.
 * That takes a farm's records within a frame, whereas a tree of their words takes half a second to load into each popup.
 */
export class WordIndex {
  readonly entries = new Map<string, Entry>();
  private kinds = new Map<string, Facets>();

  /** Takes up what `toString` gave. */
  load(saved: string): void {
    const [kinds, entries] = JSON.parse(saved) as Saved;
    this.kinds = new Map(kinds.map((kind) => [JSON.stringify(kind), kind]));
    // This runs once, unoptimized, where taking a list apart by its iterator is slow.
    entries.forEach((entry) => {
      const { 0: id, 1: kind, 2: words, 3: names, 4: notes, 5: tags, 6: name, 7: idTag } = entry;
      this.entries.set(id, { id, kind: kinds[kind]!, words, names, notes, tags, name, idTag });
    });
  }

  put(row: Row): void {
    const view = viewOf(row);
    const { id, fields } = view;
    const made = kindOf(row, fields);
    const key = JSON.stringify(made);
    const kind = this.kinds.get(key) ?? made;
    this.kinds.set(key, kind);
    const { words, names, notes, tags } = textsOf(view);
    this.entries.set(id, { id, kind, words, names, notes, tags, name: fields.name, idTag: fields.id_tag });
  }

  /**
   * The best `count` of the wanted records that have the start of every word, or a tag that starts or ends with them all.
   * A name that is just these words comes before all others, and then a tag that is.
   */
  find(words: readonly string[], { forgiving, count, isWanted }: Finding): Entry[] {
    const scoreOf = scorerOfAll(words, forgiving);
    // One letter can match every record, and sorting them all would take longer than a frame.
    let best: Hit[] = [];
    let worst: Hit | undefined;
    for (const entry of this.entries.values()) {
      const score = scoreOf(entry);
      if (!score) continue;
      const hit = { entry, score };
      if ((worst && order(hit, worst) >= 0) || !isWanted(entry) || best.push(hit) < 2 * count) continue;
      best = best.sort(order).slice(0, count);
      worst = best.at(-1);
    }
    return best
      .sort(order)
      .slice(0, count)
      .map(({ entry }) => entry);
  }

  toString(): string {
    const kinds = new Map<Facets, number>();
    const entries = [...this.entries.values()].map(({ id, kind, words, names, notes, tags, name, idTag }) => {
      if (!kinds.has(kind)) kinds.set(kind, kinds.size);
      return [id, kinds.get(kind), words, names, notes, tags, name, idTag];
    });
    return JSON.stringify([[...kinds.keys()], entries]);
  }
}
