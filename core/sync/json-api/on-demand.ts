import { toFlat } from '../../model/entity.js';
import type { Entity } from '../../model/types.js';
import { fetchRecords, iteratePages } from '../../remote/query.js';
import { absorb } from '../../store/records/absorb.js';
import { load, withPasses, type LoadOptions } from '../../store/load.js';
import { confirm } from './confirm.js';
import { pullDetails } from './details.js';
import { runReader } from './run-reader.js';
import { partFields } from './fields.js';
import { readChecked } from './restore/check-farm.js';
import type { Round } from '../round.js';

/** Pulls what matches, however old. What the device has and the server did not list is read on its own. */
export async function pullMatching(round: Round, entity: string, options: LoadOptions): Promise<void> {
  const { store, remote } = round;
  const { limit = Infinity, sort = entity === 'log' ? { timestamp: 'DESC' as const } : undefined } = options;
  const include = [...new Set(store.catalog.list(entity).flatMap(({ type }) => partFields(remote, type)))];
  const query = { filter: withPasses(options), include, limit };
  const listed = new Set<string>();
  await readChecked(round, []);
  async function take({ data, included }: { data: Entity[]; included: Entity[] }) {
    await remote.confirmUser();
    await store.write(async (ledger) => {
      await absorb(ledger, included.map(toFlat), { extent: 'included', settled: true });
      await absorb(ledger, data.map(toFlat), { extent: 'whole', used: Date.now() });
    });
    for (const { id } of data) listed.add(id);
  }
  if (limit === Infinity) for await (const page of iteratePages(remote, entity, query)) await take(page);
  else {
    const result = await fetchRecords(remote, entity, { ...query, sort });
    for (const { reason } of result.rejected) round.fail(reason);
    await take(result);
  }
  const held = await load(store, entity, { filter: query.filter, sort, limit });
  await runReader(
    round,
    confirm(
      round,
      held.filter(({ id, meta }) => !meta.isNew && !listed.has(id)),
    ),
  );
  await runReader(round, pullDetails(round));
}
