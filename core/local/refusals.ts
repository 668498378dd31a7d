// What farmOS 3 and 4 refuse although each value is right in itself: a second birth, a circle, a place that is none.
// A farm with no server refuses the same on a save, and a copy's plan lists those that were stored all the same.
import { byAsset, stateAt, type AssetLog } from '../model/asset-state.js';
import type { Catalog } from '../model/catalog.js';
import type { Flat } from '../model/entity.js';
import { isObject, listOf, refsIn } from '../model/same.js';
import { toSeconds } from '../model/time.js';
import { entityOf } from '../model/type-name.js';
import type { Issue } from '../model/types.js';
import type { GroupMoveRule } from '../model/versions.js';
import type { KeptRecord } from './contents.js';

export interface Neighbour extends Flat {
  readonly order: number;
}

/** The farm in which a record is judged. */
export interface Surroundings {
  readonly groupMoveRule: GroupMoveRule;
  get(id: string): Promise<Flat | undefined>;
  /** The other logs that have this among their assets. */
  logsOf(asset: string): Promise<readonly Neighbour[]>;
}

interface Rule {
  /** The field that the refusal names, and after it the others whose change can break the rule. */
  readonly fields: readonly [string, ...string[]];
  readonly of: RegExp;
  refuse(record: Flat, farm: Surroundings): Promise<string | undefined>;
}

const idsIn = (value: unknown) => refsIn(value).map(({ id }) => id);
const nameOf = async (farm: Surroundings, id: string) => `“${String((await farm.get(id))?.fields.name ?? id)}”`;

/** The first of the `goals` that is reached from `starts` by following `next`. */
async function reached(starts: string[], next: (id: string) => Promise<string[]>, goals: readonly string[]) {
  const found = new Set(starts);
  for (const id of found) {
    if (goals.includes(id)) return id;
    for (const further of await next(id)) found.add(further);
  }
  return undefined;
}

/** The done logs that move or assign these assets. */
async function logsPlacing(farm: Surroundings, assets: readonly string[]) {
  const logs = new Map<string, AssetLog>();
  for (const asset of assets) {
    for (const { id, fields, order } of await farm.logsOf(asset)) {
      if (fields.status !== 'done') continue;
      logs.set(id, {
        time: toSeconds(fields.timestamp) ?? 0,
        serial: order,
        assets: refsIn(fields.asset),
        location: fields.is_movement ? refsIn(fields.location) : undefined,
        group: fields.is_group_assignment ? refsIn(fields.group) : undefined,
        adjustments: [],
      });
    }
  }
  return byAsset([...logs.values()]);
}

const groupsAt = async (farm: Surroundings, id: string, time: number) =>
  idsIn(stateAt({ id }, await logsPlacing(farm, [id]), time, farm.groupMoveRule).group);

async function placesAt(farm: Surroundings, id: string, time: number): Promise<string[]> {
  if ((await farm.get(id))?.fields.is_fixed) return [];
  const logs = await logsPlacing(farm, [id, ...(await groupsAt(farm, id, time))]);
  return idsIn(stateAt({ id }, logs, time, farm.groupMoveRule).location);
}

/** farmOS judges a log at its own time, whether or not it is done. */
const noCircle = (flag: string, field: string, holdersAt: typeof placesAt, text: (name: string) => string): Rule => ({
  of: /^log--/,
  fields: [field, flag, 'asset', 'timestamp'],
  async refuse({ fields }, farm) {
    if (!fields[flag]) return undefined;
    const time = toSeconds(fields.timestamp) ?? 0;
    const asset = await reached(idsIn(fields[field]), (id) => holdersAt(farm, id, time), idsIn(fields.asset));
    return asset && text(await nameOf(farm, asset));
  },
});

/** As farmOS is installed, only animals take these kinds of tag. */
const ANIMAL_TAGS = ['brand', 'ear_tag', 'leg_band', 'tattoo'];

const RULES: readonly Rule[] = [
  noCircle('is_movement', 'location', placesAt, (name) => `${name} cannot be put in itself, or in what is in it.`),
  noCircle('is_group_assignment', 'group', groupsAt, (name) => `${name} cannot be put in itself, or in its members.`),
  {
    of: /^log--birth$/,
    fields: ['asset'],
    async refuse({ fields }, farm) {
      for (const child of idsIn(fields.asset))
        if ((await farm.logsOf(child)).some(({ type }) => type === 'log--birth'))
          return `${await nameOf(farm, child)} already has a birth log.`;
      return undefined;
    },
  },
  {
    of: /^log--/,
    fields: ['location'],
    async refuse({ fields }, farm) {
      for (const id of idsIn(fields.location)) {
        const place = await farm.get(id);
        if (place && !place.fields.is_location) return `${await nameOf(farm, id)} is not a location.`;
      }
      return undefined;
    },
  },
  {
    of: /^asset--/,
    fields: ['parent'],
    async refuse({ id, fields }, farm) {
      const parents = idsIn(fields.parent);
      const isOwn = await reached(parents, async (other) => idsIn((await farm.get(other))?.fields.parent), [id]);
      return isOwn && `“${String(fields.name)}” cannot descend from itself.`;
    },
  },
  {
    of: /^asset--(?!animal$)/,
    fields: ['id_tag'],
    async refuse({ fields }) {
      const tag = listOf(fields.id_tag).find((it) => isObject(it) && ANIMAL_TAGS.includes(String(it.type)));
      return isObject(tag) ? `Only an animal can have a tag of the type “${String(tag.type)}”.` : undefined;
    },
  },
];

/** Only the rules that a change of the `changed` fields can break are asked, so that an old fault stops no other edit. */
export async function refusalOf(record: Flat, changed: readonly string[], farm: Surroundings) {
  for (const { of, fields, refuse } of RULES) {
    const message = of.test(record.type) && fields.some((it) => changed.includes(it)) && (await refuse(record, farm));
    if (message) return { field: fields[0], message } satisfies Issue;
  }
  return undefined;
}

/** Why farmOS would refuse each of the records that have yet to be copied. It gets them in the order given. */
export async function refusalsAmong(
  records: readonly KeptRecord[],
  { groupMoveRule }: Catalog,
  wasCopied: (id: string) => boolean,
): Promise<Map<string, string>> {
  const byId = new Map(records.map((record) => [record.id, record]));
  const arrived = new Map<string, KeptRecord[]>();
  const arrive = (record: KeptRecord) => {
    for (const asset of entityOf(record.type) === 'log' ? idsIn(record.fields.asset) : [])
      (arrived.get(asset) ?? arrived.set(asset, []).get(asset))?.push(record);
  };
  const farm: Surroundings = {
    groupMoveRule,
    get: async (id) => byId.get(id),
    logsOf: async (asset) => arrived.get(asset) ?? [],
  };
  const refusals = new Map<string, string>();
  for (const record of records) if (wasCopied(record.id)) arrive(record);
  for (const record of records.filter(({ id }) => !wasCopied(id))) {
    const refusal = await refusalOf(record, Object.keys(record.fields), farm);
    if (refusal) refusals.set(record.id, refusal.message);
    else arrive(record);
  }
  return refusals;
}
