import { BUNDLE_SETTINGS } from '../types/bundles.js';
import { BUNDLE_FIELD, serialField, type RecordType } from '../types/catalog.js';
import { dropCaches } from './asset-cache.js';
import { geometryOf } from './computed.js';
import { bundleEntity } from './config.js';
import { combineWkt } from './geometry.js';
import { Link, now, targetsIn, type Row, type Store, type Values } from './store.js';

const REVISION = 'drupal_internal__revision_id';

/** What a new record holds before the sent fields are laid over it. */
export function defaultsOf(store: Store, { type, entity, bundle, fields }: RecordType, author: Row): Values {
  const time = now();
  const values: Values = { langcode: 'en', revision_translation_affected: true, created: time, changed: time };
  for (const name in fields) if (fields[name]?.default !== '') setIfDefined(values, name, fields[name]?.default);
  if (fields.uid) values.uid = [new Link(author)];
  const bundleField = BUNDLE_FIELD[entity];
  if (bundleField) {
    const config = bundleEntity(entity);
    const row = store.all(`${config}--${config}`).find((each) => each.values[serialField(config)] === bundle);
    if (row) values[bundleField] = [new Link(row)];
  }
  const four = store.catalog.version === 4;
  if (entity === 'log')
    Object.assign(values, { timestamp: time, status: four ? 'done' : 'pending', is_movement: false });
  if (entity === 'asset') Object.assign(values, { is_location: false, is_fixed: false }, !four && { status: 'active' });
  if (fields.private_key) values.private_key = crypto.randomUUID().replaceAll('-', '');
  return Object.assign(values, BUNDLE_SETTINGS[type]?.farm_location);
}

function setIfDefined(values: Values, name: string, value: unknown) {
  if (value != null) values[name] = value;
}

function geometryOfPlaces(log: Values) {
  const places = targetsIn(log, 'location');
  if (!places.length && !log.is_movement)
    places.push(...targetsIn(log, 'asset').filter(({ values }) => values.is_location));
  return places.length ? combineWkt(places.flatMap((place) => geometryOf(place) ?? [])) : undefined;
}

function completeLog(type: RecordType, values: Values, before: Values | undefined, author: Row) {
  values.name ??= `${type.label} log ${String(values.drupal_internal__id)}`;
  if (!targetsIn(values, 'owner').length) values.owner = [new Link(author)];
  // The geometry follows the location unless somebody drew one of their own.
  const follows = before && values.geometry === before.geometry && before.geometry === geometryOfPlaces(before);
  if (!values.geometry || follows) setIfDefined(values, 'geometry', geometryOfPlaces(values));
}

function completeAsset(store: Store, values: Values, before: Values = {}) {
  if (store.catalog.version === 4) {
    if (values.archived && !before.archived) values.last_archived = now();
  } else if (values.status !== before.status) {
    if (values.status === 'archived') values.archived ??= now();
    else if (before.status) values.archived = undefined;
  } else if (values.archived !== before.archived) {
    values.status = values.archived ? 'archived' : 'active';
  }
}

/** A birth log gives its children their birthdate and their mother. */
function recordBirth(store: Store, { values }: Row, author: Row) {
  for (const child of targetsIn(values, 'asset')) {
    const changes: Values = {};
    if (child.bundle === 'animal' && child.values.birthdate !== values.timestamp) changes.birthdate = values.timestamp;
    if (values.mother && !child.values.parent) changes.parent = values.mother;
    if (Object.keys(changes).length) updateRecord(store, child, changes, author);
  }
}

function complete(store: Store, type: RecordType, values: Values, before: Values | undefined, author: Row) {
  // Terms are edited in place: their revision id never moves.
  if (type.fields[REVISION] && !(before && (type.entity === 'taxonomy_term' || store.editedInPlace.has(type.type)))) {
    values[REVISION] = store.next(`${type.entity} revision`);
    values.revision_created = now();
    if (type.fields.uid) values.revision_user = [new Link(author)];
  }
  if (type.entity === 'log') completeLog(type, values, before, author);
  if (type.entity === 'asset') completeAsset(store, values, before);
}

export function createRecord(store: Store, type: RecordType, id: string, values: Values, author: Row): Row {
  values[serialField(type.entity)] = store.next(type.entity);
  complete(store, type, values, undefined, author);
  dropCaches(undefined, values);
  const row = store.insert(type.type, id, values);
  if (row.type === 'log--birth') recordBirth(store, row, author);
  return row;
}

/** A quantity's pinned revision is left out, since moving it does not move the log's `changed`. */
const comparable = (value: unknown) =>
  JSON.stringify(value, (_, item: unknown) => {
    if (item instanceof Link) return [item.row.id, { ...item.meta, target_revision_id: undefined }];
    return typeof item === 'bigint' ? String(item) : item;
  });

/** Every save makes a revision, even one that changes nothing. */
export function updateRecord(store: Store, row: Row, changes: Values, author: Row) {
  const before = row.values;
  const differs = Object.keys(changes).some((name) => comparable(changes[name]) !== comparable(before[name]));
  const values: Values = { ...before, ...(differs && { changed: now() }), ...changes };
  complete(store, store.catalog.get(row.type), values, before, author);
  if (values[REVISION] !== before[REVISION]) {
    values.revision_translation_affected = differs || store.catalog.version === 4 || undefined;
    (row.history ??= []).push(before);
  }
  dropCaches(row, before, values);
  store.replace(row, values);
  if (row.type === 'log--birth') recordBirth(store, row, author);
}

export function deleteRecord(store: Store, row: Row) {
  dropCaches(row, row.values);
  store.delete(row);
  if (row.entity === 'log') for (const quantity of new Set(targetsIn(row.values, 'quantity'))) store.delete(quantity);
}

/** A reference as it is stored: a log pins the quantity's present revision, and a file carries its captions. */
export function linkTo(row: Row, upload?: string, sent: Values = {}): Link {
  if (row.entity === 'quantity')
    return new Link(row, { target_revision_id: sent.target_revision_id ?? row.values[REVISION] });
  if (upload === 'file') return new Link(row, { display: sent.display ?? null, description: sent.description ?? null });
  if (upload !== 'image') return new Link(row);
  const { width = null, height = null } = row.values;
  return new Link(row, { alt: sent.alt ?? null, title: sent.title ?? null, width, height });
}
