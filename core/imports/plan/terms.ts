import type { Entity } from '../../model/types.js';
import type { Destination } from '../destination.js';
import { unitKey } from '../../model/units.js';
import { fold } from '../../model/hash.js';

export const UNIT = 'taxonomy_term--unit';

export interface NewTerm {
  readonly term: Entity;
  /** The entity and field that refer to it. */
  readonly use: readonly [entity: string, field: string];
}

const keyOf = (type: string, name: string) => `${type} ${type === UNIT ? unitKey(name) : fold(name)}`;
const nameOf = ({ attributes }: Entity) => String(attributes.name);

/** The farm's terms by name, and those that one plan would add. */
export class Terms {
  readonly added: NewTerm[] = [];
  private readonly byKey = new Map<string, Entity[]>();
  private byId?: Map<string, string>;

  constructor(
    private readonly farm: Destination,
    private readonly all: readonly Entity[],
  ) {
    for (const term of all) {
      const key = keyOf(term.type, nameOf(term));
      this.byKey.set(key, [...(this.byKey.get(key) ?? []), term]);
    }
  }

  names(type: string): string[] {
    return this.all.filter((term) => term.type === type).map(nameOf);
  }

  nameOf(id: string): string | undefined {
    this.byId ??= new Map(this.all.map((term) => [term.id, nameOf(term)]));
    return this.byId.get(id);
  }

  /** The farm's own term in any spelling, and that very spelling if it has several. */
  find(type: string, name: string): Entity | undefined {
    const alike = this.byKey.get(keyOf(type, name));
    return alike?.find((term) => nameOf(term) === name) ?? alike?.[0];
  }

  need(type: string, name: string, use: NewTerm['use']): Entity {
    const known = this.find(type, name);
    if (known) return known;
    const term = this.farm.term.create({ type, name: name.trim().slice(0, 255) });
    this.byKey.set(keyOf(type, name), [term]);
    this.added.push({ term, use });
    return term;
  }

  isNew(term: Entity): boolean {
    return this.added.some((added) => added.term === term);
  }
}
