import { ValidationError } from '../../model/errors.js';
import { isObject, isRef } from '../../model/same.js';
import { withAliases } from '../records/aliases.js';
import { attach } from '../records/attachments.js';
import { addRival, currentOf, editFact, tidy } from '../records/changes.js';
import { changedFacts, readChange } from '../records/facts.js';
import { FORMAT, type Manifest, type Owner } from './export.js';
import type { Ledger } from '../ledger.js';
import { isUnsent, turnOf, type Change, type Row } from '../row.js';
import type { Store } from '../store.js';

const isRow = (row: unknown): boolean =>
  isObject(row) &&
  isRef(row) &&
  isObject(row.changes) &&
  Object.values(row.changes).every(isObject) &&
  Array.isArray(row.files) &&
  row.files.every((file) => isObject(file) && /^\w+$/.test(String(file.field)));

const damaged = () =>
  new ValidationError('This export is damaged or cut short. Export it again, and copy it without opening it.');

async function readManifest(file: Blob, owner: Owner): Promise<{ manifest: Manifest; end: number }> {
  if (!(await file.slice(0, 100).text()).includes(`"${FORMAT}"`)) {
    throw new ValidationError('This file is not an export of unsent work, or a text editor has changed it.');
  }
  let end = 0;
  for (let found = -1; found < 0 && end < file.size;) {
    const bytes = new Uint8Array(await file.slice(end, end + 1_000_000).arrayBuffer());
    found = bytes.indexOf(10);
    end += found < 0 ? bytes.length : found + 1;
  }
  const manifest = (await new Response(file.slice(0, end)).json().catch(() => Promise.reject(damaged()))) as Manifest;
  if (manifest.version !== 1)
    throw new ValidationError('This export is from a newer version. Update, and import it again.');
  if (manifest.host !== owner.host)
    throw new ValidationError(`This export is for ${manifest.host}, not for ${owner.host}.`);
  if (manifest.userId !== owner.userId)
    throw new ValidationError("This export is another user's. Sign in as them to import it.");
  const { records, attachments } = manifest;
  if (!Array.isArray(records) || !records.every(isRow) || !Array.isArray(attachments)) throw damaged();
  if (attachments.length && attachments.reduce((sum, each) => sum + each?.size, end) !== file.size) throw damaged();
  return { manifest, end };
}

/** Where the device has the record too, the file's edits meet its own as those of another tab would. */
async function importRow(ledger: Ledger, given: Row, blobs: ReadonlyMap<string, Blob>): Promise<void> {
  if (await ledger.tables.aliases.get(given.id)) return;
  const own = await ledger.get(given.id);
  // The device that it came from may have sent it since.
  const row: Row = own ?? { ...given, files: [], attempted: !given.server, used: Date.now() };
  if (!own || !isUnsent(own)) row.turn = await ledger.nextTurn();
  for (const change of Object.values(given.changes)) {
    change.value = await withAliases(ledger.tables, change.value);
    // Only this device's own pushes say what the server may hold.
    delete change.sent;
  }
  for (const field of changedFacts(given)) {
    const { base, value, rivals = [] } = readChange(given, field) as Change;
    if (own) editFact(row, field, base, value);
    for (const rival of own ? rivals : []) addRival(row, field, currentOf(row, field), rival);
    tidy(row, field);
  }
  row.amounts ??= given.amounts;
  if (own && given.kept) row.kept = { ...given.kept, ...row.kept };
  if (own && given.lookups) row.lookups = { ...given.lookups, ...row.lookups };
  if (given.deleting) row.deleting = true;
  for (const { id, field, name, single, removed, known = [] } of given.files) {
    const blob = blobs.get(id);
    if (!blob) throw damaged();
    if (removed) continue;
    await attach(ledger, row, { id, field, name, single, blob });
    const file = row.files.find((each) => each.id === id);
    if (file) file.known ??= known;
  }
  ledger.put(row);
}

export async function importOutbox(store: Store, file: Blob, owner: Owner): Promise<{ imported: number }> {
  if (!(file instanceof Blob)) throw new ValidationError('Give the exported file, as a File or a Blob.');
  const { manifest, end } = await readManifest(file, owner);
  const blobs = new Map<string, Blob>();
  let at = end;
  // Copied, so that they do not depend on a file that the user may delete.
  for (const { id, type, size } of manifest.attachments)
    blobs.set(id, new Blob([await file.slice(at, (at += size)).arrayBuffer()], { type }));
  await store.write(async (ledger) => {
    for (const row of manifest.records.toSorted((a, b) => turnOf(a) - turnOf(b))) await importRow(ledger, row, blobs);
  });
  const parts = manifest.records.flatMap(({ refs }) => refs ?? []);
  return {
    imported: manifest.records.filter(
      (row) => isUnsent(row) && !(parts.includes(row.id) && /^(quantity|taxonomy_term)--/.test(row.type)),
    ).length,
  };
}
