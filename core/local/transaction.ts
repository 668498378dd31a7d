// With no server, the device is the farm: each transaction ends by taking in what it would otherwise leave in the outbox.
import { toEntity } from '../model/entity.js';
import { ValidationError } from '../model/errors.js';
import { isEmpty, refsIn } from '../model/same.js';
import { formatTime, nowSeconds } from '../model/time.js';
import { entityOf, FILE_TYPE, serialField, USER_TYPE } from '../model/type-name.js';
import type { Fields } from '../model/types.js';
import { validateEntity } from '../model/validate.js';
import { idsIn, isLog, movesAssets } from '../store/assets/effects.js';
import type { Ledger } from '../store/ledger.js';
import { describeBlob } from '../store/records/attachments.js';
import { isUnsent, newRow, viewOf, type Row } from '../store/row.js';
import { STATE } from '../store/state/keys.js';
import { workOutAssets } from './asset-states.js';
import { isRecord } from './contents.js';
import { lastTurn, seenKey, turnsOfSave } from './edit-turns.js';
import { applyFarmosRules } from './farmos-rules.js';
import { STANDARD_TYPES } from './standard-types.js';
import { LOCAL_USER } from './user.js';

const isPart = ({ type }: { type: string }) => /^(quantity|file)$/.test(entityOf(type));
const refsOf = (fields: Fields = {}) => Object.values(fields).flatMap(refsIn);
const nameOf = ({ server, id }: Row) => `“${String(server?.name ?? server?.label ?? id)}”`;

/** A required field may stay empty for now. It is asked for where it matters: in a form, and before a copy. */
function assertValid({ catalog }: Ledger, { id, type, changes }: Row): void {
  const fields = Object.fromEntries(Object.entries(changes).map(([name, { value }]) => [name, value]));
  const issues = isRecord({ id, type })
    ? validateEntity(catalog, toEntity(catalog, { id, type, fields }, { isNew: true })).filter(
        ({ field }) => field === 'type' || !isEmpty(fields[field]),
      )
    : [{ field: 'type', message: `A farm with no server cannot save a ${type}.` }];
  if (issues.length) throw new ValidationError(issues.map((it) => `${it.field}: ${it.message}`).join(' '), issues);
}

const replaced = new WeakMap<Row, Fields | undefined>();

/** Gives a record other values as they are, with none of what a save adds to them. */
export function replaceCopy(ledger: Ledger, row: Row, server: Row['server']): void {
  if (!replaced.has(row)) replaced.set(row, row.server);
  ledger.put(Object.assign(row, { server }));
}

/** What one transaction has done, which may have been in several steps. */
class LocalTransaction {
  private isChanged = false;
  private readonly written = new Set<string>();
  private readonly deleted = new Map<string, string>();
  /** The field in which each record has come to be referred to. */
  private readonly referred = new Map<string, string>();
  /** Quantities and files that their record has let go of. */
  private readonly loose = new Set<string>();
  /** Assets whose location, group or stock may have changed. */
  private readonly outdated = new Set<string>();

  readonly takeIn = async (ledger: Ledger): Promise<void> => {
    const saved = () => ledger.changed().filter((row) => isUnsent(row) && !row.deleting);
    for (const row of saved()) assertValid(ledger, row);
    await applyFarmosRules(ledger, saved());
    for (const row of ledger.changed()) {
      // A form that was open while its record was deleted brings it back, and all that it refers to must be there still.
      const isBack = row.stale && (await ledger.state(STATE.deleted(row.id)));
      const old = isBack ? undefined : (replaced.get(row) ?? row.server);
      if (row.deleting) await this.remove(ledger, row);
      else if (isUnsent(row)) await this.settle(ledger, row);
      await this.note(ledger, row, old);
    }
  };

  private async remove(ledger: Ledger, row: Row): Promise<void> {
    if (!isRecord(row)) throw new ValidationError(`A ${row.type} cannot be deleted. Take it off its record instead.`);
    ledger.delete(row.id);
    this.deleted.set(row.id, nameOf(row));
    if (/^(log|asset)--/.test(row.type)) ledger.setState(STATE.deleted(row.id), true);
  }

  /** Of two tabs' edits to one field the later stands, as it does on farmOS. Edits to a list have been merged by now. */
  private async settle(ledger: Ledger, row: Row): Promise<void> {
    const turn = row.turn ?? (await ledger.nextTurn());
    const now = formatTime(nowSeconds());
    const names = [...Object.keys(row.changes), ...row.files.map(({ field }) => field)];
    const fields: Record<string, unknown> = { ...viewOf(row).fields, changed: now };
    for (const { id, field } of row.files) {
      const stored = await ledger.tables.blobs.get(id);
      // Saving the same file again attaches it once.
      if (Array.isArray(fields[field]))
        fields[field] = [...new Map(refsIn(fields[field]).map((ref) => [ref.id, ref])).values()];
      if (stored && !(await ledger.get(id)))
        ledger.put({ ...newRow({ id, type: FILE_TYPE }), server: { ...describeBlob(stored).fields } });
    }
    if (row.server) row.edited = { ...row.edited, ...turnsOfSave(names, row.server, fields, turn) };
    const kept = idsIn([fields], 'quantity');
    for (const { id, edited } of await ledger.getAll(
      idsIn([row.server], 'quantity').filter((it) => !kept.includes(it)),
    ))
      if (edited) row.edited = { ...row.edited, [seenKey(id)]: lastTurn(edited) };
    const first = !row.server && {
      ...ledger.catalog.emptyFields(row.type),
      [serialField(row.type)]: turn,
      created: now,
    };
    Object.assign(row, { server: { ...first, ...fields }, changes: {}, files: [] });
    row.find = row.lookups = row.yielding = row.savedAsNow = row.stale = undefined;
  }

  private async note(ledger: Ledger, row: Row, old: Fields | undefined): Promise<void> {
    const now = row.deleting ? undefined : row.server;
    const [had, has] = [old, now].map((fields) => new Set(refsOf(fields).map(({ id }) => id)));
    for (const [field, value] of Object.entries(now ?? {}))
      for (const { id } of refsIn(value)) if (!had?.has(id)) this.referred.set(id, field);
    for (const ref of refsOf(old)) if (isPart(ref) && !has?.has(ref.id)) this.loose.add(ref.id);
    if (now) this.written.add(row.id);
    this.isChanged = true;

    const copies = [old, now];
    const quantities = isLog(row) ? await ledger.getAll(idsIn(copies, 'quantity')) : [];
    const assets = [
      ...(entityOf(row.type) === 'asset' ? [row.id] : idsIn(copies.filter(movesAssets), 'asset')),
      ...idsIn([...copies, ...quantities.flatMap((it) => [it.server, viewOf(it).fields])], 'inventory_asset'),
    ];
    // Stock is told apart by its unit's name.
    if (row.type.endsWith('--unit') && old && old.name !== now?.name) {
      const users = await ledger.referrers(row.id);
      assets.push(
        ...idsIn(
          users.map(({ server }) => server),
          'inventory_asset',
        ),
      );
    }
    for (const id of assets) this.outdated.add(id);
  }

  /** Follows the last flush, so the tables show all that was done. */
  async finish(ledger: Ledger): Promise<void> {
    if (!this.isChanged) return;
    const { records, blobs } = ledger.tables;
    const usersOf = (id: string) => records.where('refs').equals(id).toArray();
    const wanted = [...this.referred].filter(([id]) => !this.written.has(id) && id !== LOCAL_USER.id);
    await ledger.getAll(wanted.map(([id]) => id));
    for (const [id, field] of wanted) {
      const message = 'It refers to a record that this farm does not have, or no longer has. Choose another.';
      if (!(await ledger.get(id))) throw new ValidationError(`${field}: ${message}`, [{ field, message }]);
    }
    const going = new Set<string>();
    for (const id of this.loose) if (!(await usersOf(id)).length) going.add(id);
    for (const [id, name] of this.deleted) {
      // An asset's location and group are worked out from logs, and those are asked.
      const needs = ({ id: own, type, server }: Row) =>
        !going.has(own) &&
        Object.entries(server ?? {}).some(
          ([field, value]) => !ledger.catalog.field(type, field).computed && refsIn(value).some((it) => it.id === id),
        );
      const user = (await usersOf(id)).find(needs);
      if (user) throw new ValidationError(`${name} cannot be deleted while ${nameOf(user)} refers to it.`);
    }
    for (const { id } of await ledger.getAll([...going])) ledger.delete(id);
    await blobs.bulkDelete([...going]);
    await workOutAssets(ledger, [...this.outdated]);
    const { backup } = (await ledger.state(STATE.report)) ?? {};
    const now = Date.now();
    ledger.setState(STATE.report, {
      online: true,
      lastSync: now,
      backup: { lackingSince: now, ...backup },
    });
  }
}

/** Runs a transaction's task, and takes in its work. Whatever is refused, the whole transaction keeps nothing. */
export async function transact<T>(ledger: Ledger, task: (ledger: Ledger) => Promise<T>): Promise<T> {
  if (!ledger.catalog.list().length) ledger.catalog.replace(STANDARD_TYPES);
  const transaction = new LocalTransaction();
  ledger.beforeFlush = transaction.takeIn;
  const result = await task(ledger);
  await ledger.flush();
  ledger.beforeFlush = undefined;
  await transaction.finish(ledger);
  const { id, name } = LOCAL_USER;
  if (await ledger.get(id)) return result;
  ledger.put({ ...newRow({ id, type: USER_TYPE }), server: { name, display_name: name } });
  // With no time, an element would take the empty farm for one whose records have not come yet.
  ledger.setState(STATE.report, {
    ...(await ledger.state(STATE.report)),
    online: true,
    lastSync: Date.now(),
  });
  return result;
}
