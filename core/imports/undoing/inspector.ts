// Decides whether a record is still as an import left it.
import type { Catalog } from '../../model/catalog.js';
import type { Flat } from '../../model/entity.js';
import { isRef, refsIn, sameValue } from '../../model/same.js';
import type { Fields } from '../../model/types.js';
import type { Ledger } from '../../store/ledger.js';
import { valueOf, viewOf, type Row } from '../../store/row.js';
import { contentHash } from '../saving/content.js';
import type { Receipt, Restore } from '../saving/receipts.js';
import { isNewer, type News } from './news.js';
import { looksAsCorrected, looksAsMade } from './released-receipts.js';

/** A record as this device shows it, and as it would with the farm's newer copy taken in. */
export type Side = 'device' | 'farm';
const SIDES: readonly Side[] = ['device', 'farm'];

/** The row's own fields, with those that a newer copy from the farm has changed. */
export function withCopy(row: Row, copy: Flat | undefined): Flat {
  const view = viewOf(row);
  if (!copy || !isNewer(copy.fields, row.server)) return view;
  const moved = Object.entries(copy.fields).filter(([name, value]) => !sameValue(value, row.server?.[name]));
  return { ...view, fields: { ...view.fields, ...Object.fromEntries(moved) } };
}

export class Inspector {
  private constructor(
    private readonly catalog: Catalog,
    private readonly receipt: Receipt,
    private readonly news: News,
    private readonly userId: string,
    /** A term that the import made may since have given way to another id. This leads back to the import's own. */
    private readonly firstIds: ReadonlyMap<string, string>,
  ) {}

  static async of({ catalog, tables }: Ledger, receipt: Receipt, news: News, userId: string): Promise<Inspector> {
    const aliases = await tables.aliases.bulkGet(receipt.terms.map(({ id }) => id));
    const firstIds = new Map(receipt.terms.map(({ id }, at) => [aliases[at]?.id ?? id, id]));
    return new Inspector(catalog, receipt, news, userId, firstIds);
  }

  view(row: Row, side: Side): Flat {
    return withCopy(row, side === 'farm' ? this.news.copies.get(row.id) : undefined);
  }

  /** The same, with each term under the id that the import gave it. */
  private asSaved(row: Row, side: Side): Flat {
    const view = this.view(row, side);
    const first = (item: unknown) => (isRef(item) ? { ...item, id: this.firstIds.get(item.id) ?? item.id } : item);
    const fields = Object.entries(view.fields).map(([name, it]) => [
      name,
      Array.isArray(it) ? it.map(first) : first(it),
    ]);
    return { ...view, fields: Object.fromEntries(fields) };
  }

  /** For a log with its quantities, an asset, or a quantity that a correction added. */
  async isAsMade(ledger: Ledger, row: Row): Promise<boolean> {
    const { catalog, receipt, userId } = this;
    const rows = [row, ...(await ledger.getAll(refsIn(valueOf(row, 'quantity')).map(({ id }) => id)))];
    if (rows.some(({ deleting }) => deleting)) return false;
    const sides = rows.some(({ id }) => this.news.copies.has(id)) ? SIDES : SIDES.slice(0, 1);
    for (const side of sides) {
      const records = rows.map((one) => this.asSaved(one, side));
      const matches = (these: Flat[]) => contentHash(catalog, these, userId) === receipt.hashes?.[row.id];
      const isAsMade = receipt.hashes
        ? matches(records) || matches(withoutGivenName(records))
        : await looksAsMade(ledger, { receipt, userId, rows, records: rows.map((one) => this.view(one, side)) });
      if (!isAsMade) return false;
    }
    return true;
  }

  /** Whether these fields of a corrected record hold what the correction wrote. `log` is the record, or its holder. */
  async isAsCorrected(
    ledger: Ledger,
    row: Row,
    log: Row,
    restore: Restore,
    names: readonly string[],
  ): Promise<boolean> {
    const { wrote } = restore;
    for (const side of SIDES) {
      const holdsAll = (fields: Fields) => names.every((name) => sameValue(fields[name], wrote?.[name]));
      const isAsCorrected = wrote
        ? holdsAll(this.asSaved(row, side).fields)
        : await looksAsCorrected(ledger, {
            receipt: this.receipt,
            restore,
            names,
            record: this.view(row, side),
            log: this.view(log, side),
          });
      if (!isAsCorrected) return false;
    }
    return true;
  }
}

/** farmOS names a log that comes without a name. In a log that nobody has saved since, that name is no edit. */
function withoutGivenName([first, ...others]: Flat[]): Flat[] {
  const { name, ...fields } = first!.fields;
  const isUnedited = fields.created && fields.created === fields.changed;
  return [isUnedited ? { ...first!, fields } : first!, ...others];
}
