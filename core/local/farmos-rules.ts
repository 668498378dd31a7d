// What farmOS does to records as it saves them, so that they are the same before and after a copy.
import { toEntity } from '../model/entity.js';
import { ValidationError } from '../model/errors.js';
import { bestNamed } from '../model/lookups.js';
import { isEmpty, refsIn } from '../model/same.js';
import { entityOf, serialField, TERM, USER_TYPE } from '../model/type-name.js';
import { refused } from '../model/validate.js';
import { idsIn, isLog } from '../store/assets/effects.js';
import { startingWith } from '../store/database.js';
import type { Ledger } from '../store/ledger.js';
import { replaceRecord } from '../store/records/aliases.js';
import { edit } from '../store/records/changes.js';
import { turnOf, valueOf, viewOf, type Row } from '../store/row.js';
import { refusalOf, type Surroundings } from './refusals.js';
import { LOCAL_USER } from './user.js';

/** The types that start with these ticked. */
const TICKED: Record<string, RegExp | undefined> = {
  is_location: /^asset--(land|structure|water)$/,
  is_fixed: /^asset--(land|structure|water)$/,
  is_movement: /^log--(seeding|transplanting)$/,
  status: /^taxonomy_term--/,
};

function set(ledger: Ledger, row: Row, field: string, value: unknown): void {
  edit(row, field, valueOf(row, field) ?? null, value);
  ledger.put(row);
}

/** The term that has this one's vocabulary and name. `others` are terms that the tables do not show yet. */
export async function twinOf(ledger: Ledger, term: Row, others: readonly Row[]): Promise<Row | undefined> {
  const name = String(valueOf(term, 'name') ?? '').trim();
  if (!isEmpty(valueOf(term, 'parent'))) return undefined;
  const key = [TERM, name.toLowerCase()];
  const stored = await ledger.tables.records
    .where('order')
    .between(key, [...key, []])
    .primaryKeys();
  const alike = [...(await ledger.getAll(stored)), ...others].filter(
    ({ id, type, deleting }) => type === term.type && id !== term.id && !deleting,
  );
  const [twin] = bestNamed(
    alike.map((row) => toEntity(ledger.catalog, viewOf(row))),
    name,
  );
  return alike.find(({ id }) => id === twin?.id);
}

/** Gives the rows that remain. As with a server, a new term gives way to one of its name. */
async function joinTerms(ledger: Ledger, rows: readonly Row[]): Promise<Row[]> {
  const [remaining, terms]: [Row[], Row[]] = [[], []];
  for (const row of rows) {
    const isNewTerm = entityOf(row.type) === TERM && !row.server;
    const twin = isNewTerm && (await twinOf(ledger, row, terms));
    if (twin) {
      await replaceRecord(ledger, row.id, twin, ['name']);
      // The caller is given the term that it now has.
      Object.assign(row, twin, { server: { ...viewOf(twin).fields }, changes: {}, files: [] });
    } else {
      remaining.push(row);
      if (isNewTerm) terms.push(row);
    }
  }
  return remaining;
}

function tickDefaults(ledger: Ledger, row: Row): void {
  for (const { name, kind } of Object.values(ledger.catalog.get(row.type)?.fields ?? {}))
    if (kind === 'boolean' && isEmpty(valueOf(row, name)))
      set(ledger, row, name, TICKED[name]?.test(row.type) ?? false);
}

/** The farm as it stands in this transaction, without the record that is being judged. */
const surroundingsOf = (ledger: Ledger, { id: own }: Row): Surroundings => ({
  groupMoveRule: ledger.catalog.groupMoveRule,
  get: async (id) => (await ledger.getAll([id])).map(viewOf)[0],
  logsOf: async (asset) =>
    (await ledger.referrers(asset))
      .filter((row) => isLog(row) && row.id !== own && !row.deleting)
      .map((row) => ({ ...viewOf(row), order: Number(row.server?.[serialField(row.type)] ?? turnOf(row)) }))
      .filter(({ fields }) => idsIn([fields], 'asset').includes(asset)),
});

async function assertAccepted(ledger: Ledger, row: Row): Promise<void> {
  const issue = await refusalOf(viewOf(row), Object.keys(row.changes), surroundingsOf(ledger, row));
  if (issue) throw new ValidationError(`${issue.field}: ${issue.message}`, [issue]);
}

/** farmOS finds a record by its id, so a reference that names another bundle is to that record all the same. */
async function correctBundles(ledger: Ledger, row: Row): Promise<void> {
  for (const [field, change] of Object.entries(row.changes)) {
    const refs = refsIn(change.value);
    const types = new Map((await ledger.getAll(refs.map(({ id }) => id))).map(({ id, type }) => [id, type]));
    if (refs.every(({ id, type }) => (types.get(id) ?? type) === type)) continue;
    const corrected = refs.map((ref) => ({ ...ref, type: types.get(ref.id) ?? ref.type }));
    const message = corrected.map((ref) => refused(ledger.catalog.field(row.type, field), ref)).find(Boolean);
    if (message) throw new ValidationError(`${field}: ${message}`, [{ field, message }]);
    change.value = Array.isArray(change.value) ? corrected : corrected[0];
  }
}

/** The young are born on the log's date, and those without a parent get its mother. */
async function recordBirth(ledger: Ledger, log: Row): Promise<void> {
  const { fields } = viewOf(log);
  for (const child of await ledger.getAll(idsIn([fields], 'asset'))) {
    if (child.type === 'asset--animal' && valueOf(child, 'birthdate') !== fields.timestamp)
      set(ledger, child, 'birthdate', fields.timestamp);
    if (fields.mother && isEmpty(valueOf(child, 'parent'))) set(ledger, child, 'parent', refsIn(fields.mother));
  }
}

async function takeMaterialType(ledger: Ledger, quantity: Row): Promise<void> {
  const [asset] = await ledger.getAll(idsIn([viewOf(quantity).fields], 'inventory_asset'));
  const types = asset?.type === 'asset--material' ? refsIn(valueOf(asset, 'material_type')) : [];
  if (types.length) set(ledger, quantity, 'material_type', types);
}

/** Takes the rows that have just been saved, and adds to their edits. */
export async function applyFarmosRules(ledger: Ledger, saved: readonly Row[]): Promise<void> {
  let logs: number | undefined;
  const rows = await joinTerms(ledger, saved);
  for (const row of rows) {
    await correctBundles(ledger, row);
    if (!row.server) tickDefaults(ledger, row);
  }
  for (const row of rows) {
    await assertAccepted(ledger, row);
    if (row.type === 'quantity--material') await takeMaterialType(ledger, row);
    if (row.type === 'log--birth') await recordBirth(ledger, row);
    if (!isLog(row)) continue;
    if (isEmpty(valueOf(row, 'owner'))) set(ledger, row, 'owner', [{ type: USER_TYPE, id: LOCAL_USER.id }]);
    if (!isEmpty(valueOf(row, 'name'))) continue;
    logs ??= await ledger.tables.records
      .where('order')
      .between(...startingWith('log'))
      .count();
    set(ledger, row, 'name', `${ledger.catalog.get(row.type)?.label} log ${++logs}`);
  }
}
