import type { Farm, FileNamespace, Namespace, Write } from './api.js';
import { createEntity, toFlat, updateEntity } from './model/entity.js';
import { ValidationError } from './model/errors.js';
import { logged } from './model/logger.js';
import { mergeEntities } from './model/merge.js';
import { isRef, listOf } from './model/same.js';
import { fullType } from './model/type-name.js';
import type { Entity } from './model/types.js';
import { validateEntity } from './model/validate.js';
import type { FarmLayers } from './layers.js';
import { download } from './remote/download.js';
import { fetchRecords, iteratePages, iterateRecords } from './remote/query.js';
import { deleteRecord, send } from './remote/send.js';
import { cacheBlob } from './store/records/attachments.js';
import { get, load } from './store/load.js';
import { discard, remove } from './store/outbox/remedies.js';
import { markForRefresh } from './store/records/refresh.js';
import { save, type SaveOptions } from './store/save.js';
import { saveInSteps } from './store/steps.js';

/** Makes a call on a list of entities take one as well, and answer in kind. */
function oneOrMany<Options extends object>(call: (entities: readonly Entity[], options: Options) => Promise<Entity[]>) {
  return (async (given: Entity | readonly Entity[], options = {} as Options) => {
    const entities = listOf(given);
    if (!given || !entities.every((entity) => isRef(entity) && entity.attributes && entity.meta)) {
      throw new ValidationError('Give an entity, or a list of them. Make one from plain fields with create.');
    }
    const results = await call(entities, options);
    return Array.isArray(given) ? results : results[0];
  }) as Write<Options>;
}

const askedToPersist = new WeakSet<FarmLayers>();

export function afterSave(layers: FarmLayers): void {
  layers.board.noteSave();
  if (askedToPersist.has(layers)) return;
  askedToPersist.add(layers);
  // Otherwise a browser that is short of space may clear the site's data. Some ask the user, so nothing waits for it.
  globalThis.navigator?.storage?.persist?.().catch(logged('Asking for lasting storage'));
}

export const saveCall = (layers: FarmLayers): Write<SaveOptions> =>
  oneOrMany(async (entities, options: SaveOptions) => {
    const saved = await layers.queue(({ store }) => save(store, entities, options));
    afterSave(layers);
    return saved;
  });

export const saveInStepsCall =
  (layers: FarmLayers): Farm['saveInSteps'] =>
  async (steps, { signal } = {}) => {
    await layers
      .queue(({ store }) => saveInSteps(store, steps, signal))
      .catch((error: unknown) => {
        // The store takes an aborted transaction for a failure of its own.
        throw signal?.aborted ? signal.reason : error;
      });
    afterSave(layers);
  };

export function namespace(layers: FarmLayers, entity: string, saveAll: Write<SaveOptions>): Namespace {
  const { device } = layers;
  const { catalog } = layers.schemas;
  return {
    create: (props = {}) => createEntity(catalog, entity, props),
    update: (given, props = {}) => updateEntity(catalog, given, props),
    merge: (local, remote) => mergeEntities(catalog, local, remote),
    validate: (given) => validateEntity(catalog, given),

    fetch: async (options = {}) => fetchRecords(await layers.server(options.signal), entity, options),
    async *iterate(options = {}) {
      yield* iterateRecords(await layers.server(options.signal), entity, options);
    },
    async *pages(options = {}) {
      yield* iteratePages(await layers.server(options.signal), entity, options);
    },
    send: oneOrMany(async (entities, options) => send(await layers.server(options.signal), entities, options)),
    delete: async (bundle, id, { signal } = {}) =>
      deleteRecord(await layers.connect(signal), fullType(entity, bundle), id),

    get: (id) => device.use(({ store }) => get(store, entity, id)),
    load: (options) => device.use(({ store }) => load(store, entity, options)),
    search: (text, options) => device.use(({ searcher }) => searcher.search(entity, text, options)),
    watch: (options) => device.watch((store) => load(store, entity, options), entity === 'asset'),
    save: saveAll,
    remove: (id) => layers.queue(({ store }) => remove(store, id)),
    async removeLater(id, { after = 15_000 } = {}) {
      if (!Number.isFinite(after) || after < 0)
        throw new ValidationError(`after is a number of milliseconds, not ${after}.`);
      const waiting = await layers.change(({ removals }) => removals.start(id, after));
      return {
        undo: () => layers.change(({ removals }) => removals.undo(waiting)),
        finish: () => layers.change(({ removals }) => removals.finish(waiting)),
      };
    },
    discard: (id) => layers.queue(({ store }) => discard(store, id)),

    refresh: (id) =>
      device.use(async ({ store, syncer }) => {
        if (await markForRefresh(store, id)) syncer.scheduler?.soon();
      }),
    sync: (options = {}) =>
      layers.change(async ({ store, syncer }) => {
        await syncer.run(({ adapter }) => adapter.pullMatching(entity, options));
        return load(store, entity, options);
      }),
  };
}

export const downloadCall =
  (layers: FarmLayers): FileNamespace['download'] =>
  async (file, { signal } = {}) => {
    const remote = await layers.connect(signal);
    const db = layers.device.current.value?.store.db;
    // The device is only a short cut here, so its failures are no reason to fail.
    const look = async () => {
      const id = (await db?.aliases.get(file.id))?.id ?? file.id;
      return { id, stored: await db?.blobs.get(id), known: (await db?.records.get(id))?.server };
    };
    const { id = file.id, stored, known } = (await look().catch(logged('Looking for a file on the device'))) ?? {};
    if (stored) return stored.blob;
    const fields = known ?? ('attributes' in file ? toFlat(file).fields : {});
    const blob = await download(remote, { id, type: file.type, fields });
    if (db)
      await cacheBlob(db, { id, name: String(fields.filename ?? 'file'), blob }).catch(
        logged('Keeping a downloaded file'),
      );
    return blob;
  };
