// A table is imported, perhaps on two phones, corrected by a later issue of it, and undone.
import type { Phone } from './phone.js';
import { LOG } from './servers.js';
import { shownOf } from './shown.js';
import type { World } from './world.js';

const HEADINGS = ['Rain', 'Snow'];

async function wordsOf(phone: Phone, ids: readonly string[]): Promise<string[]> {
  const logs = (await Promise.all(ids.map((id) => phone.farm.log.get(id)))).filter((log) => log !== undefined);
  return (await Promise.all(logs.map((log) => shownOf(phone, log)))).flat();
}

/** Both tables have one row, and a unit that the farm lacks. The second `issue` of each has another figure. */
export async function importTable({ ledger, started }: World, phone: Phone, table: number, issue: number) {
  const day = new Date((started - (3 + table) * 86_400) * 1000).toISOString().slice(0, 10);
  const text = `Date,${HEADINGS[table]} (mm)\n${day},${10 * table + issue + 1}`;
  const choices = { timeZone: 'UTC', changed: 'correct', sourceName: `Gauge ${table}` } as const;
  const plan = await phone.farm.imports.plan(text, choices);
  const before = await wordsOf(
    phone,
    (await phone.farm.log.load()).map(({ id }) => id),
  );
  const { id, logs, corrected } = await plan.save();
  const after = await wordsOf(
    phone,
    (await phone.farm.log.load()).map(({ id }) => id),
  );
  const entered = after.filter((what) => !before.includes(what));
  // A correction shows the figure that it replaces. It replaces nothing else that a person has entered.
  // The plan reads the farm too, and so shows a figure that the phone has not pulled yet.
  const onFarm = corrected.length
    ? await ledger.onServer((await ledger.list(LOG)).filter((log) => corrected.includes(log.id)))
    : [];
  const replaced = [...before, ...onFarm].filter(
    (what) => !after.includes(what) && /^amount |Rain|Snow|Gauge/.test(what),
  );
  ledger.save([...logs, ...corrected][0] ?? id, entered, replaced);
  if (logs.length + corrected.length) phone.imports.push({ id, entered });
}

/** An undo may take away what its import entered, and nothing else. */
export async function undoImport({ ledger }: World, phone: Phone) {
  const last = phone.imports.pop();
  if (!last) return;
  ledger.save(last.id, [], last.entered);
  await phone.farm.imports.undo(last.id);
}
