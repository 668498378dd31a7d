import { toFlat } from '../../model/entity.js';
import type { Entity } from '../../model/types.js';
import { fetchRecords, iteratePages } from '../../remote/query.js';
import { load, withPasses, type LoadOptions } from '../../store/load.js';
import { confirm } from './confirm.js';
import { pullDetails } from './details.js';
import { runReader } from './run-reader.js';
import { partFields } from './fields.js';
import { readChecked } from './restore/check-farm.js';
import type { Context } from './context.js';

/** Pulls what matches, however old. What the device has and the server did not list is read on its own. */
export async function pullMatching(context: Context, entity: string, options: LoadOptions): Promise<void> {
  const { store, remote } = context;
  const { limit = Infinity, sort = entity === 'log' ? { timestamp: 'DESC' as const } : undefined } = options;
  const include = [...new Set(store.catalog.list(entity).flatMap(({ type }) => partFields(remote, type)))];
  const query = { filter: withPasses(options), include, limit };
  const listed = new Set<string>();
  await readChecked(context, []);
  async function take({ data, included }: { data: Entity[]; included: Entity[] }) {
    await remote.confirmUser();
    await context.inbox.take({ copies: data.map(toFlat), parts: included.map(toFlat), cause: 'asked' });
    for (const { id } of data) listed.add(id);
  }
  if (limit === Infinity) for await (const page of iteratePages(remote, entity, query)) await take(page);
  else {
    const result = await fetchRecords(remote, entity, { ...query, sort });
    for (const { reason } of result.rejected) context.fail(reason);
    await take(result);
  }
  const held = await load(store, entity, { filter: query.filter, sort, limit });
  await runReader(
    context,
    confirm(
      context,
      held.filter(({ id, meta }) => !meta.isNew && !listed.has(id)),
    ),
  );
  await runReader(context, pullDetails(context));
}
