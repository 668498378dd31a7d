import { fitOrganizations, hasOrganizations, OrganizationError } from '../../jobs/organizations.js';
import type { Props, Relationship } from '../../model/types.js';
import type { Destination } from '../destination.js';
import type { AssetPlan } from '../plan/asset-plan.js';
import type { LogPlan } from '../plan/log-plan.js';

/**
 * By id, the farm organization that each new asset gets from its parents, or from the assets that it shares a log with.
 * It throws if a row mixes farms, since the farm would refuse that row only after the user has been told that it is saved.
 */
export async function farmsOfNewAssets(
  farm: Destination,
  plan: LogPlan | AssetPlan,
): Promise<Map<string, Relationship>> {
  if (!hasOrganizations(farm)) return new Map();
  const newAssets: readonly Props[] = plan.as === 'assets' ? plan.fresh.map(({ props }) => props) : plan.newAssets;
  const rows =
    plan.as === 'logs' ? [...plan.fresh, ...plan.corrected.filter((row) => !row.earlier?.assets.length)] : [];
  // Only who is named with whom counts, so one bare log stands for all the rows of the same assets.
  const together = new Map(rows.map(({ assets }) => [assets.map(({ id }) => id).join(), assets]));
  const { records, issues } = await fitOrganizations(farm, [
    ...newAssets.map(({ id, type, name, parent }) => farm.asset.create({ id, type, name, parent })),
    ...[...together.values()].map((asset) => farm.log.create({ type: plan.schema.type, asset })),
  ]);
  if (issues[0]) throw new OrganizationError(issues[0]);
  return new Map(records.map(({ id, relationships }) => [id, relationships.farm ?? null]));
}
