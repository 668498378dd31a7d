// Loaded only for a farm with custom fields that its schemas get wrong.
import { ServerError } from '../../model/errors.js';
import { logError } from '../../model/logger.js';
import type { SchemaFacts } from '../../model/schema.js';
import { entityOf } from '../../model/type-name.js';
import type { BundleSchema } from '../../model/types.js';
import type { Remote } from '../remote.js';
import { withTimes } from './dates.js';
import { rebuildSchema } from './rebuild.js';

/** Gives the schemas, mended, and one for each of the `broken` types whose records can be read. */
export async function repairSchemas(
  remote: Remote,
  { schemas, broken, facts }: { schemas: readonly BundleSchema[]; broken: readonly string[]; facts: SchemaFacts },
): Promise<BundleSchema[]> {
  const { catalog } = remote;
  const all = [...schemas];
  for (const type of broken) {
    const siblings = schemas.filter(({ entity }) => entity === entityOf(type));
    try {
      all.push(await rebuildSchema(remote, type, { facts, siblings, older: catalog.get(type) }));
    } catch (error) {
      if (!(error instanceof ServerError)) throw error;
      logError('Piecing a schema together', error);
    }
  }
  const mended: BundleSchema[] = [];
  for (const schema of all) mended.push(await withTimes(remote, schema, catalog.get(schema.type)));
  return mended;
}
