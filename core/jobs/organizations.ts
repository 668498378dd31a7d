// On farmOS 4, assets can belong to farm organizations. All that one log names must then be of one farm, and so must
// parents and their young. To be in no farm counts as being in another.
import { ValidationError } from '../model/errors.js';
import { refsIn } from '../model/same.js';
import { entityOf } from '../model/type-name.js';
import type { Entity, Ref } from '../model/types.js';
import { nameOf, unlessSlow, type JobFarm } from './job-farm.js';

/** An asset's name, and that of its farm if it has one. */
export interface Belonging {
  readonly asset: string;
  readonly farm?: string;
}

/** Why the farm would refuse a record, by its id. */
export type OrganizationIssue = { readonly record: string; readonly field: string } & (
  | { readonly code: 'mixed-farms' | 'family-farms'; readonly assets: readonly [Belonging, Belonging] }
  | { readonly code: 'farm-settled' }
);

interface Member {
  readonly asset: Ref;
  /** Where a difference is reported. */
  readonly record: string;
  readonly field: string;
}

/** Assets that must be of one farm. */
interface Bond {
  readonly code: 'mixed-farms' | 'family-farms';
  readonly members: readonly Member[];
}

type RecordsOfFarm = Pick<JobFarm, 'schema' | 'entity'>;
type Find = (ref: Ref) => Promise<Entity | undefined>;

const LOG_FIELDS = ['asset', 'location', 'group', 'equipment'];

const farmOf = (asset: Entity): Ref | undefined => refsIn(asset.relationships.farm)[0];
const isChanged = ({ meta }: Entity, field: string) => meta.isNew || field in meta.before;
const membersIn = ({ id, relationships }: Entity, field: string): Member[] =>
  refsIn(relationships[field]).map((asset) => ({ asset, record: id, field }));

export const hasOrganizations = ({ schema }: RecordsOfFarm): boolean =>
  schema.list('asset').some(({ fields }) => fields.farm?.targetEntity === 'organization');

async function bondOfLog(log: Entity, find: Find): Promise<Bond> {
  const members = LOG_FIELDS.flatMap((field) => membersIn(log, field));
  for (const ref of refsIn(log.relationships.quantity)) {
    const stocked = refsIn((await find(ref))?.relationships.inventory_asset);
    members.push(...stocked.map((asset) => ({ asset, record: log.id, field: 'quantity' })));
  }
  return { code: 'mixed-farms', members };
}

async function bondOfFamily(farm: RecordsOfFarm, asset: Entity): Promise<Bond> {
  const isMoved = !asset.meta.isNew && isChanged(asset, 'farm');
  const children = isMoved ? await farm.entity('asset').load({ filter: { 'parent.id': asset.id } }) : [];
  const at = { record: asset.id, field: isMoved ? 'farm' : 'parent' };
  const family = [asset, ...refsIn(asset.relationships.parent), ...children];
  return { code: 'family-farms', members: family.map((one) => ({ asset: one, ...at })) };
}

/** Once any move or group assignment names an asset, even a pending one, farmOS lets its farm change no more. */
async function isSettled(farm: RecordsOfFarm, { id, relationships }: Entity): Promise<boolean> {
  if (refsIn(relationships.location).length || refsIn(relationships.group).length) return true;
  const hasGroups = farm.schema.list('log').some(({ fields }) => fields.is_group_assignment);
  const naming = (flag: string, field: string) => ['asset', field].map((it) => ({ [flag]: true, [`${it}.id`]: id }));
  const $or = [...naming('is_movement', 'location'), ...(hasGroups ? naming('is_group_assignment', 'group') : [])];
  const [logs, options] = [farm.entity('log'), { filter: { $or }, limit: 1 }];
  return Boolean((await logs.load(options)).length || (await unlessSlow(logs.sync(options)))?.length);
}

/**
 * Takes the records of one save. Each new asset that has no farm gets that of its parents, or of the assets that a log
 * names beside it. The issues are what the farm would still refuse.
 */
export async function fitOrganizations(
  farm: RecordsOfFarm,
  given: readonly Entity[],
): Promise<{ records: readonly Entity[]; issues: OrganizationIssue[] }> {
  if (!hasOrganizations(farm)) return { records: given, issues: [] };
  const known = new Map<string, Entity | undefined>(given.map((record) => [record.id, record]));
  const find: Find = async ({ type, id }) => {
    if (!known.has(id)) known.set(id, await farm.entity(entityOf(type)).get(id));
    return known.get(id);
  };
  const issues: OrganizationIssue[] = [];
  const bonds: Bond[] = [];
  const open = new Set<string>();
  for (const record of given) {
    if (entityOf(record.type) === 'log') bonds.push(await bondOfLog(record, find));
    if (entityOf(record.type) !== 'asset') continue;
    if (isChanged(record, 'parent') || isChanged(record, 'farm')) bonds.unshift(await bondOfFamily(farm, record));
    const isOnDevice = !record.meta.isNew || Boolean(record.meta.state);
    if (!isOnDevice && !farmOf(record)) open.add(record.id);
    if (isOnDevice && 'farm' in record.meta.before && (await isSettled(farm, record)))
      issues.push({ code: 'farm-settled', record: record.id, field: 'farm' });
  }
  for (const { asset } of bonds.flatMap(({ members }) => members)) await find(asset);

  /** An asset of which the device has no more than the name is left to the farm to judge. */
  const judged = ({ members }: Bond) =>
    members.flatMap((member) => {
      const asset = known.get(member.asset.id);
      return asset && 'farm' in asset.relationships && !open.has(asset.id) ? { ...member, asset } : [];
    });
  for (let left = Infinity; open.size && open.size < left;) {
    left = open.size;
    for (const bond of bonds) {
      const [model] = judged(bond);
      for (const { asset } of model ? bond.members : []) {
        if (!model || !open.delete(asset.id)) continue;
        known.set(asset.id, farm.entity('asset').update(known.get(asset.id) as Entity, { farm: farmOf(model.asset) }));
      }
    }
  }

  async function belonging(asset: Entity): Promise<Belonging> {
    const organization = farmOf(asset);
    return { asset: nameOf(asset), farm: organization && (nameOf(await find(organization)) || '…') };
  }
  for (const bond of bonds) {
    const [first, ...others] = judged(bond);
    const odd = first && others.find(({ asset }) => farmOf(asset)?.id !== farmOf(first.asset)?.id);
    if (!first || !odd) continue;
    const assets = [await belonging(first.asset), await belonging(odd.asset)] as const;
    issues.push({ code: bond.code, record: odd.record, field: odd.field, assets });
  }
  return { records: given.map(({ id }) => known.get(id) as Entity), issues };
}

const whose = ({ asset, farm }: Belonging) => `${asset} belongs to ${farm ?? 'no farm'}.`;

export function organizationMessage(issue: OrganizationIssue): string {
  if (issue.code === 'farm-settled') return 'An asset’s farm cannot change once a move or a group assignment names it.';
  const rule =
    issue.code === 'mixed-farms'
      ? 'One log takes the assets of only one farm.'
      : 'Parents and young must be of one farm.';
  return [...issue.assets.map(whose), rule].join(' ');
}

/** Keeps the issue, so that an element can word it in the user's language. */
export class OrganizationError extends ValidationError {
  constructor(readonly issue: OrganizationIssue) {
    super(organizationMessage(issue), [{ field: issue.field, message: organizationMessage(issue) }]);
  }
}
