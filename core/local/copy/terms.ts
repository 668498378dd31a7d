// A term is known on the farm by its name, and a copy never renames one: other people's records may use it. So a term
// that was renamed here is another term there, to which the records that were copied are moved.
import { groupBy } from '../../model/chunks.js';
import type { Flat } from '../../model/entity.js';
import { refsIn } from '../../model/same.js';
import { entityOf, TERM } from '../../model/type-name.js';
import type { Ref } from '../../model/types.js';
import type { Survey } from './survey.js';

/** A reference to a term of the farm with no server, with the name that the term has or had. */
export interface NamedRef extends Ref {
  readonly name?: unknown;
}

export const isTerm = ({ type }: Ref): boolean => entityOf(type) === TERM;

export const nameKey = (name: unknown): string =>
  String(name ?? '')
    .trim()
    .normalize()
    .toLowerCase();

const keyOf = (type: string, name: unknown) => `${type} ${nameKey(name)}`;

export class FarmTerms {
  private readonly byName: Map<string, Flat[]>;
  private readonly byId: Map<string, Flat>;
  private readonly ours: Map<string, Flat>;
  private readonly oursByName: Map<string, Flat[]>;

  constructor(
    ours: readonly Flat[],
    private readonly survey: Survey,
    vocabularies: readonly string[],
  ) {
    const theirs = vocabularies.flatMap((type) => survey.termsOf(type));
    this.byId = new Map(theirs.map((term) => [term.id, term]));
    this.byName = groupBy(theirs, ({ type, fields }) => keyOf(type, fields.name));
    this.ours = new Map(ours.map((term) => [term.id, term]));
    this.oursByName = groupBy(ours, ({ type, fields }) => keyOf(type, fields.name));
  }

  /** Of a term on the farm. */
  readonly nameOf = (id: string): unknown => this.byId.get(id)?.fields.name;

  readonly isTaken = (id: string): boolean => this.byId.has(id) || this.survey.aliases.has(id);

  /** No other term here has its name, as two varieties of different crops may. */
  readonly isOnly = (type: string, name: unknown): boolean => (this.oursByName.get(keyOf(type, name))?.length ?? 0) < 2;

  /** The farm's term of that name, if it has one. */
  find({ id, type, name }: NamedRef): Flat | undefined {
    const alike = this.byName.get(keyOf(type, name)) ?? [];
    const parents = refsIn(this.ours.get(id)?.fields.parent).map((parent: NamedRef) => nameKey(parent.name));
    const hasParents = ({ fields }: Flat) =>
      refsIn(fields.parent)
        .map((parent) => nameKey(this.nameOf(parent.id)))
        .join() === parents.join();
    const fitting = alike.some(hasParents) || (parents.length && !this.isOnly(type, name)) ? hasParents : () => true;
    return (
      alike.find((term) => term.id === id || term.id === this.survey.aliases.get(id)) ??
      alike.filter(fitting).find(({ fields }) => fields.name === name) ??
      alike.find(fitting)
    );
  }
}
