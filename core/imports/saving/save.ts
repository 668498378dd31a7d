// Carries out a plan in one transaction, which also keeps the receipt.
import { ValidationError, type Entity, type Props, type SaveStep } from '../../index.js';
import { uuid } from '../../model/uuid.js';
import { Pace } from '../../tables/pace.js';
import { errorText, farmWord } from '../../../components/base/locale.js';
import type { AssetPlan } from '../plan/asset-plan.js';
import type { Choices } from '../plan/choices.js';
import type { Row } from '../plan/compare.js';
import type { Facts } from '../plan/facts.js';
import { idFor } from '../plan/hash.js';
import type { LogPlan } from '../plan/log-plan.js';
import { dataWith } from '../plan/mark.js';
import { correct, recordsToCorrect } from './corrections.js';
import { inSteps, loadFor, type Job } from './job.js';
import { LogProps, sourceLine, type Origin } from './log-props.js';
import { receiptKey, type Receipt } from './receipts.js';

export interface Import {
  readonly plan: LogPlan | AssetPlan;
  readonly choices: Choices;
  readonly facts: Facts;
  readonly signature: string;
  readonly name: string;
  readonly origin: Origin;
}

/** Any device gives a row the same id, so that two who import it while offline still make one log. */
async function logIds({ farm, signal }: Job, plan: LogPlan, { signature, facts }: Import): Promise<Map<Row, string>> {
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

/** The farm would refuse it, and all its like, long after the user has been told that they are saved. */
function checked({ farm }: Job, record: Entity): Entity {
  const issues = farm.entity(record.type.split('--')[0]!).validate(record);
  if (!issues.length) return record;
  const { fields } = farm.schema.get(record.type) ?? {};
  const line = (issue: (typeof issues)[number]) =>
    `${farmWord(fields?.[issue.field]?.label ?? issue.field)}: ${errorText(issue)}`;
  throw new ValidationError(issues.map(line).join(' '), issues);
}

async function logSteps(job: Job, plan: LogPlan, given: Import, receipt: Receipt): Promise<Iterable<SaveStep>> {
  const { farm } = job;
  const props = new LogProps(plan, given.choices, given.name, given.origin);
  const type = plan.quantitySchema?.type;
  const ids = await logIds(job, plan, given);
  const records = await recordsToCorrect(job, plan.corrected);
  return inSteps([...plan.fresh, ...plan.corrected], job, (row) => {
    const id = ids.get(row);
    if (!id) return correct(job, row, { records, props, type, restore: receipt.restore });
    const quantity = Object.keys(row.mark.values).map((key, at) =>
      farm.quantity.create({ ...props.quantity(row.entry.values[at]!), type, id: idFor(id, key) }),
    );
    const log = farm.log.create({
      ...props.log(row),
      id,
      quantity,
      data: dataWith({ ...row.mark, import: receipt.id }),
    });
    // The others differ from the first in nothing that the farm asks for.
    if (receipt.logs.push(id) === 1) for (const record of [...quantity, log]) checked(job, record);
    return [...quantity, log];
  });
}

export async function saveImport(job: Job, given: Import): Promise<Receipt> {
  const { farm, signal } = job;
  const { plan, origin } = given;
  const terms = plan.terms.added.map(({ term, use }) => ({ id: term.id, use }));
  const source = origin.name || origin.url;
  const receipt: Receipt = { id: uuid(), at: Date.now(), source, logs: [], assets: [], terms, restore: [] };
  const asset = (props: Props) => {
    const notes = [props.notes, sourceLine(origin)].filter(Boolean).join('\n\n');
    receipt.assets.push(props.id!);
    return [checked(job, farm.asset.create({ ...props, notes, data: dataWith({ import: receipt.id }) }))];
  };
  const logs = plan.as === 'logs' ? await logSteps(job, plan, given, receipt) : [];
  function* steps(): Generator<SaveStep> {
    const unseen = { ...job, progress() {} };
    yield* inSteps(plan.terms.added, unseen, ({ term }) => [term]);
    if (plan.as === 'assets') yield* inSteps(plan.fresh, job, ({ props }) => asset(props));
    else yield* inSteps(plan.newAssets, unseen, asset);
    yield* logs;
    yield { drafts: { [receiptKey(receipt)]: receipt } };
  }
  await farm.saveInSteps(steps(), { signal });
  return receipt;
}
