// Which asset each row is about.
import type { BundleSchema, Entity, Props, Ref } from '../../model/types.js';
import type { ReadTable } from '../../tables/reading.js';
import { isTag, requiredValues } from './asset-fields.js';
import { own, type Choices, type SubjectChoice } from './choices.js';
import type { Entry } from './entries.js';
import { newAssetId, schemaFor, type Facts } from './facts.js';
import type { Terms } from './terms.js';

export interface Subject {
  readonly name: string;
  /** The assets of that name or tag. With just one, it is chosen unless the user says otherwise. */
  readonly found: readonly Entity[];
  readonly choice?: SubjectChoice;
  readonly asset?: Ref;
}

export class Subjects {
  /** By name, in the table's order. */
  readonly all = new Map<string, Subject>();
  readonly schema: BundleSchema;
  private readonly bySubject = new Map<string, Subject>();
  private readonly areTags: boolean;

  constructor(
    reading: ReadTable,
    private readonly choices: Choices,
    private readonly facts: Facts,
    private readonly terms: Terms,
  ) {
    this.schema = schemaFor(facts.farm, 'asset', choices.assetType);
    this.areTags = isTag(reading.columns.find(({ role }) => role === 'subject')?.heading ?? '');
  }

  of({ subject, subjects }: Entry): Subject | undefined {
    if (!subject) return undefined;
    if (!this.bySubject.has(subject)) {
      const found = this.facts.assets.find([subject, ...subjects]);
      // An unknown subject goes by its first cell, so that "North, topsoil" and "North, subsoil" are asked about once.
      const name = found.length ? subject : (subjects[0] ?? subject);
      if (!this.all.has(name)) this.all.set(name, this.settle(name, found));
      this.bySubject.set(subject, this.all.get(name)!);
    }
    return this.bySubject.get(subject);
  }

  private settle(name: string, found: readonly Entity[]): Subject {
    const { facts, schema, choices } = this;
    let choice = own(choices.subjects, name);
    if (typeof choice === 'object' && !facts.assets.get(choice.id)) choice = undefined;
    // An asset of that name has appeared since `create` was chosen, most likely for this very row. It is used instead.
    if (choice === 'create' && found.length) choice = undefined;
    if (choice !== 'create') {
      const only = !choice && found.length === 1 ? found[0] : undefined;
      const asset = typeof choice === 'object' ? choice : only;
      return { name, found, choice, asset: asset && { type: asset.type, id: asset.id } };
    }
    return { name, found, choice, asset: { type: schema.type, id: newAssetId(facts, schema.type, name) } };
  }

  /** The assets to create, of those with these ids. */
  toCreate(ids: ReadonlySet<string>): Props[] {
    const wanted = [...this.all.values()].filter(({ choice, asset }) => choice === 'create' && ids.has(asset!.id));
    if (!wanted.length) return [];
    const { language, words } = this.facts;
    const context = { terms: this.terms, language, words, findAsset: () => undefined };
    const required = requiredValues(this.schema, this.choices.assetValues ?? {}, context);
    // Two spellings of a name have one id.
    return [...new Map(wanted.map(({ asset, name }) => [asset!.id, name.slice(0, 255)]))].map(([id, name]) => ({
      ...required,
      type: this.schema.type,
      id,
      name,
      ...(this.areTags && { id_tag: [{ id: name }] }),
    }));
  }
}
