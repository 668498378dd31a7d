// The same edits, made on the phone or at the farm's own computer.
import type { Farm, Ref } from '../../../../core/index.js';
import { LOG, QUANTITY, UNIT, type Log, type Office } from './facts.js';
import type { Edit } from './steps.js';

export interface Editor {
  create(type: string, fields: object): Promise<Ref>;
  update(record: Ref, fields: object): Promise<unknown>;
  remove(log: Ref): Promise<unknown>;
  unit(name: string): Promise<Ref>;
  /** Follows the edit of a quantity. */
  relink(log: Log): Promise<unknown>;
}

export function phoneEditor(farm: Farm): Editor {
  const callsOf = (type: string) => farm.entity(type.split('--')[0]!);
  const create = (type: string, fields: object) => farm.save(callsOf(type).create({ type, ...fields }));
  return {
    create,
    update: async ({ type, id }, fields) =>
      farm.save(callsOf(type).update((await callsOf(type).get(id))!, { ...fields })),
    remove: ({ id }) => farm.log.remove(id),
    unit: (name) => create(UNIT, { name }),
    relink: async () => {},
  };
}

export const officeEditor = (office: Office): Editor => ({
  create: (type, fields) => office.create(type, { ...fields }),
  update: ({ type, id }, fields) => office.update(type, id, { ...fields }),
  remove: ({ type, id }) => office.remove(type, id),
  unit: async (name) => (await office.list(UNIT, { name }))[0] ?? office.create(UNIT, { name }),
  relink: ({ id, amounts }) => office.update(LOG, id, { quantity: amounts }),
});

export interface Stock {
  readonly tools: readonly Ref[];
  readonly places: readonly Ref[];
  readonly units: readonly string[];
  /** Every value that is entered differs from all others, so each can be traced. */
  unique(): string;
  newLogId(): string;
}

const pick = <T>(list: readonly T[], at: number): T => list[at % list.length]!;

export async function makeEdit(editor: Editor, logs: readonly Log[], { what, log: at, item }: Edit, stock: Stock) {
  const { unique, tools, places, units } = stock;
  const figure = () => ({ value: { decimal: unique() } });
  const newAmount = async () => editor.create(QUANTITY, { ...figure(), units: await editor.unit(pick(units, item)) });
  if (what === 'add-log') {
    // Every other log is too old for a device to keep.
    const timestamp = Math.floor(Date.now() / 1000) - (item % 2 ? 400 : 1) * 86_400;
    const move = { is_movement: true, location: [pick(places, item)], asset: [tools[0]], status: 'done', timestamp };
    return editor.create(LOG, { id: stock.newLogId(), name: unique(), quantity: [await newAmount()], ...move });
  }
  if (!logs.length) return undefined;
  const log = pick(logs, at);
  const [amount, tool] = [pick(log.amounts, item), pick(tools, item)];
  const others = log.amounts.filter((other) => other !== amount);
  const otherTools = log.tools.filter(({ id }) => id !== tool.id);
  const editAmount = async (fields: object) => amount && editor.update(amount, fields).then(() => editor.relink(log));
  return {
    'delete-log': () => editor.remove(log),
    name: () => editor.update(log, { name: unique() }),
    note: () => editor.update(log, { notes: { value: unique(), format: 'default' } }),
    figure: () => editAmount(figure()),
    unit: async () => editAmount({ units: await editor.unit(pick(units, at + 1)) }),
    'add-amount': async () => editor.update(log, { quantity: [...log.amounts, await newAmount()] }),
    'remove-amount': () => editor.update(log, { quantity: others }),
    'replace-amount': async () => editor.update(log, { quantity: [...others, await newAmount()] }),
    'toggle-tool': () =>
      editor.update(log, { asset: otherTools.length < log.tools.length ? otherTools : [...log.tools, tool] }),
    place: () => editor.update(log, { location: [pick(places, item)] }),
    'rename-unit': () => amount && editor.update(amount.unit, { name: `${units[0]} ${unique()}` }),
  }[what]();
}
