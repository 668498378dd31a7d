// Carries out a plan in one transaction, which also keeps the receipt.
import { ValidationError } from '../../model/errors.js';
import type { SaveStep } from '../../store/steps.js';
import type { Entity, Issue, Props } from '../../model/types.js';
import { toFlat } from '../../model/entity.js';
import { uuid } from '../../model/uuid.js';
import { Pace } from '../../tables/pace.js';
import type { AssetPlan } from '../plan/asset-plan.js';
import type { Choices } from '../plan/choices.js';
import type { Row } from '../plan/compare.js';
import type { Facts } from '../plan/facts.js';
import { idFor } from '../../model/hash.js';
import type { LogPlan } from '../plan/log-plan.js';
import { dataWith } from '../plan/mark.js';
import type { Origin } from '../source.js';
import { contentHash } from './content.js';
import { correct, recordsToCorrect } from './corrections.js';
import { inSteps, loadFor, type Task } from './task.js';
import { LogProps, sourceLine } from './log-props.js';
import { farmsOfNewAssets } from './organizations.js';
import { closedKey, hasRecords, receiptKey, resultOf, type Receipt } from './receipts.js';

export interface Import {
  readonly plan: LogPlan | AssetPlan;
  readonly choices: Choices;
  readonly facts: Facts;
  readonly signature: string;
  readonly name: string;
  readonly origin: Origin;
}

/** Any device gives a row the same id, so that two who import it while offline still make one log. */
async function logIds({ farm, signal }: Task, plan: LogPlan, { signature, facts }: Import): Promise<Map<Row, string>> {
  const pace = new Pace(signal);
  const ids = new Map<Row, string>();
  const slots = new Map<string, number>();
  for (let rows = plan.fresh; rows.length;) {
    await pace.each(rows, (row) => {
      const assets = row.assets.map(({ id }) => id).sort();
      const key = [plan.schema.type, signature, row.mark.when, row.mark.subject, ...assets].join('\n');
      let id;
      do id = idFor('log', key, slots.set(key, (slots.get(key) ?? -1) + 1).get(key)!);
      while (facts.earlier.has(id) || facts.deleting.has(id));
      ids.set(row, id);
    });
    const tried = rows.map((row) => ids.get(row)!);
    const taken = new Set((await loadFor(farm.log, tried)).map(({ id }) => id));
    rows = rows.filter((row) => taken.has(ids.get(row)!));
  }
  return ids;
}

/** A record that the farm would refuse. Its `issues` name fields of `recordType`. */
export class InvalidRecord extends ValidationError {
  constructor(
    readonly recordType: string,
    message: string,
    issues: readonly Issue[],
  ) {
    super(message, issues);
  }
}

/** Otherwise the farm would refuse it, and all its like, long after the user has been told that they are saved. */
function check({ farm }: Task, record: Entity): void {
  const issues = farm.entity(record.type.split('--')[0]!).validate(record);
  if (!issues.length) return;
  const { fields } = farm.schema.get(record.type) ?? {};
  const lines = issues.map(({ field, message }) => `${fields?.[field]?.label ?? field}: ${message}`);
  throw new InvalidRecord(record.type, lines.join(' '), issues);
}

async function logSteps(
  task: Task,
  plan: LogPlan,
  given: Import,
  receipt: Required<Receipt>,
): Promise<Iterable<SaveStep>> {
  const { farm } = task;
  const props = new LogProps(plan, given.choices, given.name, given.origin, given.facts.words);
  const type = plan.quantitySchema?.type;
  const ids = await logIds(task, plan, given);
  const records = await recordsToCorrect(task, plan.corrected);
  return inSteps([...plan.fresh, ...plan.corrected], task, (row) => {
    const id = ids.get(row);
    if (!id) return correct(task, row, { records, props, terms: plan.terms, receipt, quantityType: type });
    const quantity = Object.keys(row.mark.values).map((key, at) =>
      farm.quantity.create({ ...props.quantity(row.entry.values[at]!), type, id: idFor(id, key) }),
    );
    const log = farm.log.create({
      ...props.log(row),
      id,
      quantity,
      data: dataWith({ ...row.mark, import: receipt.id }),
    });
    // Only the first log is checked, since the others have the same fields.
    if (receipt.logs.push(id) === 1) for (const record of [...quantity, log]) check(task, record);
    receipt.hashes[id] = contentHash(farm.schema, [log, ...quantity].map(toFlat));
    return [...quantity, log];
  });
}

/** Does all the reading that a save needs, and gives the function that saves. */
export async function prepareSave(task: Task, given: Import): Promise<() => Promise<Receipt>> {
  const { farm, signal } = task;
  const { plan, origin, facts } = given;
  const terms = plan.terms.added.map(({ term, use }) => ({ id: term.id, use }));
  const source = origin.name || origin.url;
  const lists = { logs: [], assets: [], restore: [], hashes: {}, spared: [] };
  const receipt: Required<Receipt> = { id: uuid(), at: Date.now(), source, terms, ...lists };
  const farms = await farmsOfNewAssets(farm, plan);
  const asset = (props: Props) => {
    const notes = [props.notes, sourceLine(origin, facts.words)].filter(Boolean).join('\n\n');
    const made = farm.asset.create({
      farm: farms.get(props.id ?? ''),
      ...props,
      notes,
      data: dataWith({ import: receipt.id }),
    });
    check(task, made);
    receipt.assets.push(made.id);
    receipt.hashes[made.id] = contentHash(farm.schema, [toFlat(made)]);
    return [made];
  };
  const logs = plan.as === 'logs' ? await logSteps(task, plan, given, receipt) : [];
  function* steps(): Generator<SaveStep> {
    const unseen = { ...task, progress: undefined };
    yield* inSteps(plan.terms.added, unseen, ({ term }) => [term]);
    if (plan.as === 'assets') yield* inSteps(plan.fresh, task, ({ props }) => asset(props));
    else yield* inSteps(plan.newAssets, unseen, asset);
    yield* logs;
    const { id, at } = receipt;
    yield { drafts: hasRecords(resultOf(receipt)) ? { [receiptKey(id)]: receipt } : { [closedKey(id)]: at } };
  }
  return () => farm.saveInSteps(steps(), { signal }).then(() => receipt);
}
