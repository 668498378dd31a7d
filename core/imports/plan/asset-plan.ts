// A sheet of animals or beds, as one new asset for each row.
import type { BundleSchema, FieldDescriptor, Props, Ref } from '../../model/types.js';
import type { Pace } from '../../tables/pace.js';
import type { ReadTable } from '../../tables/reading.js';
import { tagsOf } from '../../model/tags.js';
import { fillableFields, isTag, provenOrder, readField, requiredFields, requiredValues } from './asset-fields.js';
import { bareTag } from './asset-index.js';
import { cellKey, lineKey, type Choices } from './choices.js';
import { newAssetId, schemaFor, type Facts } from './facts.js';
import { fold } from '../../model/hash.js';
import { Terms } from './terms.js';

export interface AssetRow {
  readonly row: number;
  readonly props: Props;
  /** `known` is on the farm already, or further up in the sheet. `incomplete` lacks a required field. */
  readonly state: 'new' | 'known' | 'incomplete' | 'skipped';
}

export interface AssetPlan {
  readonly as: 'assets';
  readonly schema: BundleSchema;
  /** The field that each column fills. */
  readonly fields: readonly (FieldDescriptor | undefined)[];
  readonly rows: ReadonlyMap<number, AssetRow>;
  readonly fresh: readonly AssetRow[];
  /** The cells that their field cannot hold, by `cellKey`. They go to the notes. */
  readonly unread: ReadonlyMap<string, { row: number; column: number }>;
  /** The required fields that some row has no value for. */
  readonly lacking: readonly FieldDescriptor[];
  readonly terms: Terms;
}

const OTHER_HEADINGS: [RegExp, string][] = [
  [/^(?:nombre|bezeichnung|animal|tier|bed|beet|field|feld|paddock|plot)$|^\w+ name$/, 'name'],
  [/breed|species|rasse|tierart|raza|especie/, 'animal_type'],
  [/crop|variety|kultur|sorte|cultivo|variedad/, 'plant_type'],
  [/birth ?da|of birth|\bdob\b|^born|geburt|geboren|nacimiento/, 'birthdate'],
  [/^(?:gender|geschlecht|sexo)$/, 'sex'],
  [/^(?:dam|sire|mother|father|mutter|vater|madre|padre)\b/, 'parent'],
];

function columnFields({ columns }: ReadTable, schema: BundleSchema, { assetColumns }: Choices, { words }: Facts) {
  const fillable = fillableFields(schema);
  const named = (name?: string) => fillable.find((field) => field.name === name);
  const taken = new Set(Object.values(assetColumns ?? {}));
  const fields = columns.map(({ heading, why }, at) => {
    if (assetColumns?.[at] !== undefined) return named(assetColumns[at]);
    const folded = fold(heading.replaceAll('_', ' '));
    const field =
      fillable.find(({ name, label }) =>
        [name.replaceAll('_', ' '), label, words.label(label)].map(fold).includes(folded),
      ) ??
      named(OTHER_HEADINGS.find(([pattern]) => pattern.test(folded))?.[1]) ??
      (isTag(heading) ? named('id_tag') : undefined);
    if (!field || (!field.multiple && taken.has(field.name))) return why === 'empty' ? undefined : named('notes');
    taken.add(field.name);
    return field;
  });
  // With no name, an asset is called by its tag, or else by its first cell.
  const first = fields.findIndex((field, at) => field?.name === 'notes' && assetColumns?.[at] === undefined);
  if (!taken.has('name') && !taken.has('id_tag') && first >= 0) fields[first] = named('name');
  return fields;
}

export async function planAssets(reading: ReadTable, choices: Choices, facts: Facts, pace: Pace): Promise<AssetPlan> {
  const { farm, assets, language, words } = facts;
  const schema = schemaFor(farm, 'asset', choices.assetType);
  const { type } = schema;
  const fields = columnFields(reading, schema, choices, facts);
  const terms = new Terms(farm, facts.terms);
  const lines = reading.rows.flatMap(({ role }, row) => (role === 'data' ? row : []));
  const cell = (row: number, column: number) => reading.grid[row]![column]!.trim();
  const cellsFor = (row: number, name: string) =>
    fields.flatMap((field, column) => (field?.name === name && cell(row, column)) || []);

  // Every row gets its id before any field is read, since a row may name a parent that stands further down.
  const inSheet = new Map<string, Ref>();
  const identities = await pace.map(lines, (row) => {
    const tags = cellsFor(row, 'id_tag');
    const name = cellsFor(row, 'name').join(' ') || (tags[0] ?? '');
    const keys = tags.length ? tags.map(bareTag) : [fold(name)];
    const ref = { type, id: newAssetId(facts, type, keys[0]!) };
    // Two ewes may share a name. They are one only if no tag tells them apart.
    const onFarm = [...assets.find(tags), ...assets.find([name]).filter((it) => !tags.length || !tagsOf(it).length)];
    const isKnown = onFarm.some((asset) => asset.type === type) || keys.some((key) => inSheet.has(key));
    const state = !name || choices.linesOff?.[lineKey('row', row)] ? 'skipped' : isKnown ? 'known' : 'new';
    if (state === 'new') for (const key of [...keys, `name ${fold(name)}`]) inSheet.set(key, ref);
    return { row, name, ref, state } as const;
  });
  const findAsset = (text: string) => {
    const [found, ...others] = assets.find([text]);
    return others.length ? undefined : (found ?? inSheet.get(bareTag(text)) ?? inSheet.get(`name ${fold(text)}`));
  };
  const contexts = await pace.map(fields, (field, column) => {
    const isDate = field?.kind === 'datetime' || field?.kind === 'date';
    const proven = isDate ? provenOrder(lines.slice(0, 2000).map((row) => cell(row, column))) : undefined;
    return { terms, language, words, findAsset, dateOrder: proven ?? choices.corrections?.dateOrder };
  });

  const required = requiredFields(schema);
  const unread = new Map<string, { row: number; column: number }>();
  const lacking = new Set<FieldDescriptor>();
  let fallback: Props | undefined;
  const rows = await pace.map(identities, ({ row, name, ref, state }): AssetRow => {
    if (state !== 'new') return { row, state, props: { name } };
    const props: Record<string, unknown> = {};
    const notes: string[] = [];
    for (const [column, field] of fields.entries()) {
      const text = cell(row, column);
      if (!field || !text || field.name === 'name') continue;
      const value = field.name === 'notes' ? undefined : readField(field, text, contexts[column]!);
      if (value !== undefined) {
        props[field.name] = field.multiple ? [...((props[field.name] as unknown[]) ?? []), value] : value;
        continue;
      }
      if (field.name !== 'notes') unread.set(cellKey({ row, column }), { row, column });
      notes.push([reading.columns[column]!.heading, text].filter(Boolean).join(': '));
    }
    let isWhole = true;
    for (const field of required.filter(({ name }) => props[name] === undefined)) {
      lacking.add(field);
      fallback ??= requiredValues(schema, choices.assetValues ?? {}, { terms, language, words, findAsset });
      props[field.name] = fallback[field.name];
      isWhole &&= props[field.name] !== undefined;
    }
    const whole = { ...props, ...ref, name: name.slice(0, 255), notes: notes.join('\n') };
    return { row, state: isWhole ? 'new' : 'incomplete', props: whole };
  });
  const fresh = rows.filter(({ state }) => state === 'new');
  const byRow = new Map(rows.map((row) => [row.row, row]));
  return { as: 'assets', schema, fields, rows: byRow, fresh, unread, lacking: [...lacking], terms };
}
