// What the farm holds of the records that are to be copied. The account's database has only recent logs, and may be
// behind, so the farm itself is asked wherever it can be reached.
import { chunks, groupBy } from '../../model/chunks.js';
import type { Flat } from '../../model/entity.js';
import { FarmError } from '../../model/errors.js';
import { logError } from '../../model/logger.js';
import { refsIn } from '../../model/same.js';
import { FILE_TYPE, REVISION, serialField } from '../../model/type-name.js';
import type { Fields, Ref } from '../../model/types.js';
import { download } from '../../remote/download.js';
import { failureOf, isGone } from '../../remote/failure.js';
import { filterParams, PAGE_SIZE, queryString, where, type Params } from '../../remote/filter-query.js';
import { documentsOf } from '../../remote/paging.js';
import type { Remote } from '../../remote/remote.js';
import { pathOf, readDocument, recordIn } from '../../remote/resource.js';
import { readFiles } from '../../store/records/attachments.js';
import { isUnsent, viewOf, type Row } from '../../store/row.js';
import type { Store } from '../../store/store.js';

export interface Questions {
  /** Logs and assets of which it is enough to know that they are there, and which files they have. */
  readonly brief: readonly Ref[];
  /** Those to be compared field by field, as any is that turns out to be there without having been copied. */
  readonly whole: readonly Ref[];
  readonly vocabularies: readonly string[];
  wasCopied(id: string): boolean;
  /** The quantities that a log has here, or had when it was copied. */
  quantitiesOf(id: string): readonly Ref[];
  /** The ids here of a record's files that are about to be removed from the farm. */
  filesGoing(id: string): readonly string[];
}

export class Survey {
  /** False if the farm could not be asked, so that only the account's database is known. */
  isChecked = false;
  /** The ids that files and terms turned out to have on the farm. */
  readonly aliases = new Map<string, string>();
  private readonly rows = new Map<string, Row>();
  private readonly copies = new Map<string, Flat>();
  private readonly absent = new Set<string>();
  private readonly briefly = new Set<string>();

  /** The farm's copy as it was read just now, with all its fields. */
  readonly fresh = (id: string): Flat | undefined => (this.briefly.has(id) ? undefined : this.copies.get(id));

  readonly row = (id: string): Row | undefined => this.rows.get(id);

  readonly isWaiting = (id: string): boolean => this.rows.has(id) && isUnsent(this.rows.get(id) as Row);

  /** The farm has said that it has no such record, and none is on its way from this account. */
  readonly isGone = (id: string): boolean => this.absent.has(id) && !this.isWaiting(id);

  /** The farm's copy, as far as it is known. */
  readonly onFarm = (id: string): Fields | undefined =>
    this.absent.has(id) ? undefined : (this.copies.get(id)?.fields ?? this.rows.get(id)?.server);

  /** The same, with what waits in the account's outbox on top. */
  readonly expected = (id: string): Fields | undefined => {
    const row = this.rows.get(id);
    if (!row || !isUnsent(row)) return this.onFarm(id);
    const { fields } = viewOf(row);
    const waiting = [...Object.keys(row.changes), ...row.files.map(({ field }) => field)];
    return { ...fields, ...this.onFarm(id), ...Object.fromEntries(waiting.map((name) => [name, fields[name]])) };
  };

  /** A vocabulary's terms, those that wait included. */
  termsOf(type: string): Flat[] {
    const ids = [...this.copies.values(), ...this.rows.values()].flatMap((it) => (it.type === type ? it.id : []));
    return [...new Set(ids)].flatMap((id) => {
      const fields = !this.rows.get(id)?.deleting && this.expected(id);
      return fields ? { id, type, fields } : [];
    });
  }

  /** The database is read first. So whatever a sync sends meanwhile counts as waiting, and never as lost. */
  static async take(store: Store, remote: Remote, questions: Questions): Promise<Survey> {
    const survey = new Survey();
    await survey.readStore(store, questions);
    try {
      await survey.readFarm(remote, questions);
      survey.isChecked = true;
    } catch (error) {
      if (!(error instanceof FarmError)) throw error;
      logError('Asking the farm what it has of a copy', error);
      survey.copies.clear();
      survey.absent.clear();
    }
    return survey;
  }

  private readStore({ db }: Store, { brief, whole, vocabularies, quantitiesOf }: Questions): Promise<void> {
    return db.transaction('r', db.records, db.aliases, async ({ records, aliases }) => {
      const read = async (refs: readonly Ref[]) => {
        for (const some of chunks(refs, 500))
          for (const row of await records.bulkGet(some.map(({ id }) => id))) if (row) this.rows.set(row.id, row);
      };
      const asked = [...brief, ...whole];
      await read(asked);
      await read(asked.flatMap(({ id }) => [...quantitiesOf(id), ...refsIn(this.expected(id)?.quantity)]));
      await records
        .where('order')
        .between(['taxonomy_term'], ['taxonomy_term', []])
        .each((row) => vocabularies.includes(row.type) && this.rows.set(row.id, row));
      await aliases.each(({ id }, { primaryKey }) => this.aliases.set(primaryKey, id));
    });
  }

  private async readFarm(remote: Remote, questions: Questions): Promise<void> {
    const { brief, whole, wasCopied, quantitiesOf } = questions;
    await this.list(remote, brief, wasCopied, true);
    const full = [...whole, ...brief.filter(({ id }) => this.copies.has(id) && !wasCopied(id))];
    await this.list(remote, full, wasCopied);
    const parts = full.flatMap(({ id }) => [...quantitiesOf(id), ...refsIn(this.fresh(id)?.fields.quantity)]);
    await this.list(remote, parts, () => true);
    for (const type of questions.vocabularies) await this.listTerms(remote, type);
    for (const { id } of full) await this.recogniseFiles(remote, id, questions.filesGoing(id));
    // Someone who is no longer signed in gets empty lists, not an error.
    await remote.confirmUser();
  }

  /** A list also leaves out what is hidden from this user. So a record that is `expected` is then asked for alone. */
  private async list(remote: Remote, refs: readonly Ref[], expected: (id: string) => boolean, isBrief = false) {
    const asked = [...new Map(refs.map((ref) => [ref.id, ref])).values()].filter(
      ({ id }) => !this.rows.has(id) || this.rows.get(id)?.server,
    );
    const paths = [...groupBy(asked, ({ type }) => type)].flatMap(([type, some]) => {
      const files = Object.values(remote.catalog.get(type)?.fields ?? {}).filter((it) => it.targetEntity === 'file');
      const names = [REVISION, ...files.map(({ name }) => name)];
      const fields: Params = isBrief ? [[`fields[${type}]`, names.join()]] : [];
      return chunks(some, PAGE_SIZE).map((page) => {
        const filter = filterParams(where('id', 'IN', ...page.map(({ id }) => id)));
        return `${pathOf(type)}?${queryString([...filter, ...fields])}`;
      });
    });
    for (const answer of await remote.read(paths, isBrief ? 20 : 4)) {
      for (const copy of readDocument(answer).data) {
        this.copies.set(copy.id, copy);
        this.briefly[isBrief ? 'add' : 'delete'](copy.id);
      }
    }
    const unlisted = asked.filter(({ id }) => !this.copies.has(id));
    for (const { id } of unlisted) if (!expected(id)) this.absent.add(id);
    const alone = unlisted.filter(({ id }) => expected(id));
    const answers = await remote.read(alone.map(({ type, id }) => pathOf(type, id)));
    for (const [at, answer] of answers.entries()) {
      const copy = recordIn(answer);
      if (copy) this.copies.set(copy.id, copy);
      else if (isGone(answer)) this.absent.add((alone[at] as Ref).id);
      else if (answer.status !== 403) throw failureOf(answer);
    }
  }

  private async listTerms(remote: Remote, type: string): Promise<void> {
    for await (const { data } of documentsOf(remote, { type, params: [['sort', serialField(type)]], sieve: true }))
      for (const term of data) this.copies.set(term.id, term);
    for (const row of this.rows.values())
      if (row.type === type && row.server && !this.copies.has(row.id)) this.absent.add(row.id);
  }

  /** A file's id here is a digest of its name and bytes. So the farm's file can be proved to be ours, with no alias. */
  private async recogniseFiles(remote: Remote, id: string, going: readonly string[]): Promise<void> {
    if (going.every((file) => this.aliases.has(file))) return;
    const known = new Set(this.aliases.values());
    for (const [field, value] of Object.entries(this.fresh(id)?.fields ?? {})) {
      for (const ref of refsIn(value).filter((it) => it.type === FILE_TYPE && !known.has(it.id))) {
        const file = recordIn(await remote.request({ url: pathOf(ref.type, ref.id) }));
        if (!file) continue;
        const [bytes, name] = [await download(remote, file), String(file.fields.filename)];
        // farmOS 4 numbers a file whose name is taken.
        const named = [name, name.replace(/_\d+(?=\.\w+$)/, '')].map((it) => new File([bytes], it));
        for (const ours of await readFiles(id, { [field]: named }))
          if (going.includes(ours.id)) this.aliases.set(ours.id, ref.id);
      }
    }
  }
}
