import type { Entity, Farm, Ref, Subscription } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { listOf } from '../../controls/fields/field.js';
import type { Original } from './entry.js';

async function readOriginal(farm: Farm, kind: string, id: string): Promise<Original | undefined> {
  const record = await farm.entity(kind).get(id);
  if (!record) return undefined;
  const refs = Object.values(record.relationships).flatMap((related) => listOf<Ref>(related));
  const quantities = await Promise.all(
    refs.filter(({ type }) => type.startsWith('quantity--')).map((ref) => farm.quantity.get(ref.id)),
  );
  return { record, quantities: quantities.filter((quantity): quantity is Entity => !!quantity) };
}

/**
 * Gives the record to edit, and again whenever it changes on the device. One that the device lacks, or has only in
 * part, is fetched. `found` gets undefined only once that has been tried.
 */
export function followOriginal(
  farm: Farm,
  { kind, id }: { kind: string; id: string },
  found: (original: Original | undefined) => void,
): Subscription {
  const records = farm.entity(kind);
  let turn = 0;
  let fetching: Promise<unknown> | undefined;
  let closed = false;
  const look = async () => {
    const mine = ++turn;
    let original = await readOriginal(farm, kind, id).catch(logged('Reading the record to edit'));
    const wanted = listOf(original?.record.relationships.quantity).length;
    if (!original || original.record.meta.partial || original.quantities.length < wanted) {
      const filter = { id, ...(original && { type: original.record.type }) };
      fetching ??= records.sync({ filter }).then(() => void look(), logged('Fetching the record to edit'));
      if (!original) {
        await fetching;
        original = await readOriginal(farm, kind, id).catch(logged('Reading the record to edit'));
      }
    }
    if (mine === turn && !closed) found(original);
  };
  if (kind === 'asset') records.refresh(id).catch(logged('Refreshing the asset to edit'));
  const onChange = () => void look();
  const watches = [
    records.watch({ filter: { id } }).subscribe({ next: onChange, error: onChange }),
    // A quantity can change, and an error come or go, with no change to the record itself.
    farm.outbox.watch().subscribe(onChange),
  ];
  return {
    unsubscribe() {
      closed = true;
      for (const watch of watches) watch.unsubscribe();
    },
  };
}

/** Adds what has been pulled since editing began, and leaves every field that was known then as it was. */
export function completed(old: Original, latest: Original | undefined): Original {
  if (!latest) return old;
  const { attributes, relationships, meta } = old.record;
  const record = {
    ...old.record,
    attributes: { ...latest.record.attributes, ...attributes },
    relationships: { ...latest.record.relationships, ...relationships },
    meta: { ...meta, partial: latest.record.meta.partial },
  };
  const pulled = latest.quantities.filter(({ id }) => !old.quantities.some((known) => known.id === id));
  return { record: meta.partial ? record : old.record, quantities: [...old.quantities, ...pulled] };
}
