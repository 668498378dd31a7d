import type { Entity, Farm, SaveStep } from '../../index.js';
import { chunks } from '../../model/chunks.js';
import { refsOf } from '../../../components/base/records.js';
import { importOf } from '../plan/mark.js';
import { inSteps, loadFor, type Job } from './job.js';
import { receiptKey, type Receipt } from './receipts.js';

const idsOf = (records: readonly { id: string }[]) => records.map(({ id }) => id);

/** Those of the assets that a record which stays refers to. */
async function inUse(farm: Farm, ids: readonly string[], going: ReadonlySet<string>): Promise<Set<string>> {
  const users = [
    ...(await loadFor(farm.log, ids, (id) => [{ 'asset.id': id }, { 'location.id': id }])),
    ...(await loadFor(farm.asset, ids, (id) => ({ 'parent.id': id }))),
  ].filter(({ id }) => !going.has(id));
  return new Set(users.flatMap(({ relationships }) => idsOf(Object.values(relationships).flatMap(refsOf))));
}

/** A term that has reached the farm stays, since anyone may have used it there. */
async function dropUnsentTerms(farm: Farm, { terms }: Receipt): Promise<void> {
  for (const { id, use } of terms) {
    const term = await farm.term.get(id);
    if (!term?.meta.isNew) continue;
    const [entity, field] = use;
    if (!(await farm.entity(entity).load({ filter: { [`${field}.id`]: id }, limit: 1 })).length)
      await farm.term.remove(id);
  }
}

/** Deletes what an import made and puts back what it corrected, all or nothing. Gives how many of its assets stay. */
export async function undoImport(job: Job, receipt: Receipt): Promise<number> {
  const { farm, signal, progress } = job;
  // One that another device turned out to have made first is that import's to undo.
  const isOurs = (record: Entity) => importOf(record) === receipt.id;
  const logs = (await loadFor(farm.log, receipt.logs)).filter(isOurs);
  const assets = idsOf((await loadFor(farm.asset, receipt.assets)).filter(isOurs));
  const used = await inUse(farm, assets, new Set([...idsOf(logs), ...assets, ...idsOf(receipt.restore)]));
  const corrected = new Map<string, Entity>();
  for (const entity of ['log', 'quantity'] as const) {
    const ids = idsOf(receipt.restore.filter((one) => one.entity === entity));
    for (const record of await loadFor(farm[entity], ids)) corrected.set(record.id, record);
  }
  const restore = receipt.restore.filter(({ id }) => corrected.has(id));
  const going = [
    ...restore.flatMap(({ added = [] }) => added),
    ...idsOf(logs),
    ...assets.filter((id) => !used.has(id)),
  ];

  function* steps(): Generator<SaveStep> {
    yield* inSteps(restore, job, ({ entity, id, props, added }) => {
      const record = corrected.get(id)!;
      const quantity = added && refsOf(record.relationships.quantity).filter((ref) => !added.includes(ref.id));
      return [farm[entity].update(record, { ...props, quantity })];
    });
    const perLog = 1 + refsOf(logs[0]?.relationships.quantity).length;
    const parts = chunks(going, Math.ceil(60 / perLog));
    for (const [at, remove] of parts.entries()) {
      yield { remove };
      progress((at + 1) / parts.length);
    }
    yield { drafts: { [receiptKey(receipt)]: undefined } };
  }
  await farm.saveInSteps(steps(), { signal });
  await dropUnsentTerms(farm, receipt);
  return assets.filter((id) => used.has(id)).length;
}
