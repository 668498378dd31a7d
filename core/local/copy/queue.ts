// Puts a copy into a farm's outbox. From there on it is ordinary unsent work, which survives any cut and is sent once.
import { FIGURE_AND_UNIT, isFigureOrUnit } from '../../model/amounts.js';
import { chunks } from '../../model/chunks.js';
import { toEntity } from '../../model/entity.js';
import { isRef, listOf, refsIn } from '../../model/same.js';
import type { Fields } from '../../model/types.js';
import { Ledger } from '../../store/ledger.js';
import { removeIn } from '../../store/outbox/remedies.js';
import { noteEditedAmounts, reviewAmounts } from '../../store/records/amounts.js';
import { attach } from '../../store/records/attachments.js';
import { addRival, conflictsIn, currentOf } from '../../store/records/changes.js';
import { factIn, factsAmong } from '../../store/records/facts.js';
import { CHANGED_SINCE } from '../../store/records/unseen.js';
import { isUnsent, newRow, valueOf, type Row } from '../../store/row.js';
import { apply } from '../../store/save.js';
import { STATE } from '../../store/state/keys.js';
import { withAliasesRead } from '../../store/steps.js';
import type { Store } from '../../store/store.js';
import type { Contents } from '../contents.js';
import { bringRow, isLaterCopy, markedFields } from './bring-rows.js';
import { itemKey } from './compare.js';
import { newFiles, type Deletion, type Work } from './plan.js';
import type { Step } from './steps.js';
import { isTerm } from './terms.js';

/** So many records are written in one go, which leaves the page's thread free in between. */
const AT_A_TIME = 200;

class Queue {
  /** The id on the farm of each term, under the name that it has now. */
  private readonly termIds: Map<string, string>;
  /** The new records that have yet to be queued. */
  private readonly coming: Set<string>;

  constructor(
    private readonly from: Contents,
    private readonly work: Work,
  ) {
    const { steps, idle } = work;
    this.termIds = new Map([...steps, ...idle].flatMap(({ record, id }) => (isTerm(record) ? [[record.id, id]] : [])));
    this.coming = new Set(steps.flatMap(({ record, isNew }) => (isNew ? record.id : [])));
  }

  /** The values of a step and those that they replace, with the farm's ids, and without the files to be uploaded. */
  private editsOf(step: Step, { catalog }: Ledger): { before: Fields; values: Fields } {
    const { record, mark } = step;
    const { compare, survey } = this.work;
    const isAmount = Object.keys(step.before).some((name) => isFigureOrUnit(record.type, name));
    const seen = {
      ...Object.fromEntries(isAmount ? FIGURE_AND_UNIT.map((it) => [it, mark?.fields[it]]) : []),
      ...step.before,
    };
    const [before, values]: [Record<string, unknown>, Record<string, unknown>] = [{}, {}];
    for (const [name, old] of Object.entries(seen)) {
      const [theirs, { multiple }] = [survey.expected(step.id)?.[name], catalog.field(record.type, name)];
      const [waiting, kept] = [newFiles(step, name), multiple ? listOf(old).map(itemKey) : []];
      const items = listOf(record.fields[name]).flatMap((item) => {
        if (isRef(item) && waiting.includes(item.id)) return [];
        const term = isRef(item) && !kept.includes(itemKey(item)) && this.termIds.get(item.id);
        return term ? { type: item.type, id: term } : [compare.asOnFarm(item, theirs)];
      });
      values[name] = multiple ? items : (items[0] ?? null);
      before[name] = compare.asOnFarm(old, theirs) ?? (multiple ? [] : null);
    }
    return { before, values };
  }

  /** Each value goes as an edit of the one last copied. So what was changed on the farm since stays, or is a conflict. */
  private async write(ledger: Ledger, step: Step): Promise<Row> {
    const { catalog } = ledger;
    const { id, record, isNew, disputed = [] } = step;
    const { before, values } = this.editsOf(step, ledger);
    const isDisputed = (name: string) =>
      disputed.some((it) => it === name || [it, name].every((half) => isFigureOrUnit(record.type, half)));
    const edits = Object.fromEntries(Object.entries(before).filter(([name]) => !isDisputed(name)));
    const meta = { isNew, state: 'waiting', base: edits, before: edits } as const;
    const shown = refsIn(before.quantity).flatMap((ref) => {
      const quantity = this.work.marks.get(ref.id);
      return quantity ? toEntity(catalog, { ...ref, fields: markedFields(quantity, this.work) }) : [];
    });
    const row = await apply(ledger, catalog, toEntity(catalog, { id, type: record.type, fields: values }, meta), shown);
    for (const name of factsAmong(row, disputed)) addRival(row, name, factIn(row, name, values), currentOf(row, name));
    for (const field of Object.keys(before)) {
      for (const stored of newFiles(step, field).flatMap((file) => this.from.files.get(file) ?? [])) {
        await attach(ledger, row, { ...stored, field });
        // Another device may have copied the same farm, so the file is looked for before it is sent.
        const pending = row.files.find((file) => file.id === stored.id);
        if (pending) pending.known ??= [];
      }
    }
    return row;
  }

  private async create(ledger: Ledger, step: Step): Promise<void> {
    const { id, record } = step;
    const { type, fields } = record;
    const old = await ledger.get(id);
    // The database may not have heard yet that the farm no longer has it.
    if (old && !isUnsent(old) && this.work.survey.isGone(id)) ledger.put(newRow(old));
    const row = await this.write(ledger, step);
    const later = Object.keys(fields).filter((name) => refsIn(fields[name]).some((ref) => this.coming.has(ref.id)));
    this.coming.delete(record.id);
    ledger.setState(STATE.copied(record.id), true);
    if (row.server) return;
    Object.assign(row, { inTurn: true }, later.length && { later });
    // A push joins a term by its name only where it has no parent. Here it also does where no other term has that name.
    if (isTerm(record) && fields.parent && this.work.terms.isOnly(type, fields.name))
      row.find = { $find: { type, name: fields.name } };
  }

  async step(ledger: Ledger, step: Step): Promise<void> {
    if (step.isNew) return this.create(ledger, step);
    const { id, record, holder } = step;
    for (const ref of [...listOf(holder), { id, type: record.type }]) await bringRow(ledger, ref, this.from, this.work);
    await this.write(ledger, step);
    // An amount that was edited here may have been taken off its log on the farm.
    const log = holder && (await ledger.get(holder.id));
    const shown = log && this.work.marks.get(log.id)?.fields.quantity;
    const holds = (list: unknown) => refsIn(list).some((ref) => ref.id === id);
    if (!log || !holds(shown) || holds(valueOf(log, 'quantity'))) return;
    noteEditedAmounts(log, [id], shown);
    await reviewAmounts(ledger, log);
  }

  async deletion(ledger: Ledger, { mark, asks }: Deletion): Promise<void> {
    await bringRow(ledger, mark, this.from, this.work);
    const row = (await ledger.get(mark.id)) as Row;
    // A sync may have brought an edit since the farm was asked.
    if (!asks && !isLaterCopy(row.server, this.work.survey.onFarm(mark.id))) return removeIn(ledger, row);
    ledger.put(Object.assign(row, { deleting: true, fault: CHANGED_SINCE, turn: await ledger.nextTurn() }));
  }
}

/** Gives the ids of the records that are in conflict at once. */
export function queueWork(store: Store, from: Contents, work: Work, signal?: AbortSignal): Promise<Set<string>> {
  return store.write(async (outer) => {
    const [tables, queue] = [await withAliasesRead(outer.tables), new Queue(from, work)];
    const inConflict = new Set<string>();
    for (const some of chunks(work.steps, AT_A_TIME)) {
      signal?.throwIfAborted();
      const ledger = new Ledger(tables, store.catalog);
      await ledger.getAll(some.map(({ id }) => id));
      for (const step of some) await queue.step(ledger, step);
      for (const row of ledger.changed()) if (conflictsIn(row).length) inConflict.add(row.id);
      await ledger.flush();
    }
    for (const deletion of work.deletions) await queue.deletion(outer, deletion);
    signal?.throwIfAborted();
    return inConflict;
  });
}
