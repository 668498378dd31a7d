// What a farm holds, as sentences that can be compared. Each starts with the id of its log.
import type { Farm, Ref } from '../../../../core/index.js';
import type { createClient } from '../../../farmos/client.js';

export const [LOG, QUANTITY, UNIT, TOOL] = [
  'log--harvest',
  'quantity--standard',
  'taxonomy_term--unit',
  'asset--equipment',
];

export type Office = ReturnType<typeof createClient>;

export interface Amount extends Ref {
  readonly figure: number;
  readonly unit: Ref & { readonly name: string };
}

export interface Log extends Ref {
  readonly name: string;
  readonly note?: string;
  readonly amounts: Amount[];
  readonly tools: Ref[];
  readonly places: Ref[];
  readonly owners: number;
}

const refTo = ({ type, id }: Ref): Ref => ({ type, id });

/** Takes flat records. */
function logsAmong(records: any[], ids: readonly string[]): Log[] {
  const byId = new Map(records.map((record) => [record.id, record]));
  const amountOf = (ref: Ref): Amount => {
    const { value, units } = byId.get(ref.id);
    const unit = { ...refTo(units), name: byId.get(units.id).name };
    return { ...refTo(ref), figure: value.numerator / value.denominator, unit };
  };
  return ids
    .flatMap((id) => byId.get(id) ?? [])
    .map((log) => ({
      ...refTo(log),
      name: log.name,
      note: log.notes?.value,
      amounts: log.quantity.map(amountOf),
      tools: log.asset.map(refTo),
      places: log.location.map(refTo),
      owners: log.owner.length,
    }));
}

export async function logsOnPhone(farm: Farm, ids: readonly string[]): Promise<Log[]> {
  const records = (await Promise.all([farm.log, farm.quantity, farm.term].map((calls) => calls.load()))).flat();
  return logsAmong(
    records.map(({ id, type, attributes, relationships }) => ({ id, type, ...attributes, ...relationships })),
    ids,
  );
}

export async function logsOnFarm(office: Office, ids: readonly string[]): Promise<Log[]> {
  const among = ids.map((id) => `&filter[id][value][]=${id}`).join('');
  const { body } = await office.request(
    'GET',
    `/api/log/harvest?include=quantity.units&filter[id][operator]=IN${among}`,
  );
  const records = [...body.data, ...(body.included ?? [])].map(({ id, type, attributes, relationships }: any) => ({
    id,
    type,
    ...attributes,
    ...Object.fromEntries(Object.entries<any>(relationships).map(([name, { data }]) => [name, data])),
  }));
  return logsAmong(records, ids);
}

/** A figure with its unit is one fact, and so are all the places of a move. */
export const factsOf = (logs: readonly Log[]): string[] =>
  logs.flatMap(({ id, name, note, amounts, tools, places }) =>
    [
      `name ${name}`,
      ...(note ? [`note ${note}`] : []),
      ...amounts.map((amount) => `amount ${amount.id} ${amount.figure} ${amount.unit.name}`),
      ...tools.map((tool) => `tool ${tool.id}`),
      `places ${places.map((place) => place.id).join()}`,
    ].map((fact) => `${id} ${fact}`),
  );
