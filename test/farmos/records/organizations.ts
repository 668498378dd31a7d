// The constraints of farmOS 4's module for farm organizations. An asset with no farm counts as of another farm.
import type { Problem } from '../exchange.js';
import type { Subject } from './references.js';
import { targetsIn, type Row, type Values } from './store.js';

const farmOf = (asset: Values) => targetsIn(asset, 'farm')[0];

const isNamedBy = (asset: Row, flag: string, field: string) =>
  [...(asset.referrers ?? [])].some(
    ({ entity, values }) =>
      entity === 'log' && values[flag] && ['asset', field].some((name) => targetsIn(values, name).includes(asset)),
  );

function refuseFarm({ values, row }: Subject): string[] {
  const children = [...(row?.referrers ?? [])].filter(
    (other) => other.entity === 'asset' && targetsIn(other.values, 'parent').includes(row as Row),
  );
  const isApart = [...targetsIn(values, 'parent'), ...children].some((kin) => farmOf(kin.values) !== farmOf(values));
  const changed = row && farmOf(row.values) !== farmOf(values) ? row : undefined;
  const fixedBy = (logs: string) => `The farm of an asset cannot be changed once there are ${logs} logs that name it.`;
  return [
    isApart && 'An asset must be in the same farm as its parents and children.',
    changed && isNamedBy(changed, 'is_movement', 'location') && fixedBy('movement'),
    changed && isNamedBy(changed, 'is_group_assignment', 'group') && fixedBy('group assignment'),
  ].filter((message) => typeof message === 'string');
}

function mixesFarms({ values }: Subject): boolean {
  const assets = [
    ...['asset', 'equipment', 'group', 'location'].flatMap((name) => targetsIn(values, name)),
    ...targetsIn(values, 'quantity').flatMap((quantity) => targetsIn(quantity.values, 'inventory_asset')),
  ];
  return new Set(assets.map((asset) => farmOf(asset.values))).size > 1;
}

/** An asset's constraints are on its field `farm`, so an update meets them only if it sends that. A log's is on the whole. */
export function organizationProblems(subject: Subject, names: string[]): Problem[] {
  const { store, type } = subject;
  if (!store.catalog.hasOrganizations) return [];
  if (type.entity === 'log' && mixesFarms(subject))
    return [{ detail: 'Entity is not valid: The assets of a log must all be in the same farm.', pointer: '/data' }];
  if (type.entity !== 'asset' || !names.includes('farm')) return [];
  return refuseFarm(subject).map((message) => ({ detail: `farm: ${message}`, pointer: '/data/attributes/farm' }));
}
