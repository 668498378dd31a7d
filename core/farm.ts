import type { Auth, Drafts, Farm, Outbox } from './api.js';
import { importsOn } from './imports.js';
import { jobsOn } from './jobs.js';
import { isUnsynced } from './model/entity.js';
import { notLoaded } from './model/errors.js';
import { logged } from './model/logger.js';
import { entityOf, serialField, TERM } from './model/type-name.js';
import { downloadCall, namespace, saveCall, saveInStepsCall } from './namespace.js';
import type { FarmLayers } from './layers.js';
import { explain, reach } from './remote/connect.js';
import { failureOf } from './remote/failure.js';
import type { Request } from './remote/http.js';
import { publishReadings, readReadings } from './remote/sensor.js';
import { exportOutbox } from './store/outbox/export.js';
import { readHistory } from './store/outbox/history.js';
import { importOutbox } from './store/outbox/import.js';
import { listOutbox } from './store/outbox/outbox.js';
import { reopen, resolve } from './store/outbox/choices.js';
import { discard, retry } from './store/outbox/remedies.js';

const loadHistory = () => import('./history/index.js').catch(() => Promise.reject(notLoaded()));

function auth({ session, device, board }: FarmLayers): Auth {
  return {
    get user() {
      return session.user;
    },
    async signIn(input) {
      const user = await session.signIn(input);
      await Promise.all([device.current.value?.ready, board.refresh()]);
      return user;
    },
    async signOut({ erase = false } = {}) {
      await session.settled;
      const { store, removals } = device.current.value ?? {};
      await removals?.finishAll();
      const entries = store && (await listOutbox(store).catch(logged('Counting unsent work at sign-out')));
      await session.signOut();
      if (erase && entries?.length === 0) await store?.erase();
      return { unsent: entries?.length ?? 0 };
    },
  };
}

function outbox(layers: FarmLayers): Outbox {
  const { device, http } = layers;
  return {
    list: () => device.use(({ store }) => listOutbox(store)),
    watch: () => device.watch(listOutbox),
    history: () => device.use(({ store }) => readHistory(store)),
    retry: (id) => layers.queue(({ store }) => retry(store, id)),
    discard: (id) => layers.queue(({ store }) => discard(store, id)),
    resolve: (id, field, value) => layers.queue(({ store }) => resolve(store, id, field, value)),
    reopen: (id, field) => layers.queue(({ store }) => reopen(store, id, field)),
    export: () => device.use(({ store, userId }) => exportOutbox(store, { host: http.host, userId })),
    import: (file) => layers.queue(({ store, userId }) => importOutbox(store, file, { host: http.host, userId })),
  };
}

const drafts = ({ device }: FarmLayers): Drafts => ({
  get: <T>(key: string) => device.use(({ store }) => store.db.drafts.get(key) as Promise<T | undefined>),
  set: (key, value) => device.use(async ({ store }) => void (await store.db.drafts.put(value, key))),
  delete: (key) => device.use(({ store }) => store.db.drafts.delete(key)),
  keys: (prefix = '') => device.use(({ store }) => store.db.drafts.where(':id').startsWith(prefix).primaryKeys()),
});

/** What a copy from a farm with no server needs of the farm that it goes to. */
export const layersOf = new WeakMap<Farm['auth'], FarmLayers>();

/** The public calls of a farm. */
export function farmOn(layers: FarmLayers): Farm {
  const { http, session, device, schemas, board } = layers;
  const { catalog } = schemas;
  const save = saveCall(layers);
  const entity = (name: string) => namespace(layers, name === 'term' ? TERM : name, save);
  const isOnDevice: Farm['file']['isOnDevice'] = ({ id }) =>
    device.use(async ({ store: { db } }) => Boolean(await db.blobs.get((await db.aliases.get(id))?.id ?? id)));
  const isSignedIn = () => session.settled.then(() => session.user);
  const signIn = auth(layers);
  layersOf.set(signIn, layers);

  const farm: Farm = {
    host: http.host,
    can: { sync: true, signIn: true, showPages: true, backUp: false },
    ready: session.loaded.then(async () => {
      await Promise.all([device.current.value?.ready, board.refresh()]);
    }),
    auth: signIn,
    schema: {
      fetch: async ({ signal } = {}) => schemas.fetch(await layers.connect(signal), device.current.value?.store),
      get: (type, bundle) => catalog.get(bundle ? `${type === 'term' ? TERM : type}--${bundle}` : type),
      list: (name) => catalog.list(name === 'term' ? TERM : name),
      subscribe: schemas.changes.subscribe,
    },
    status: board.status,
    outbox: outbox(layers),
    drafts: drafts(layers),
    jobs: jobsOn(() => farm),
    imports: importsOn(layers, () => farm),
    meta: { isUnsynced },

    asset: { ...entity('asset'), stateAt: async (...asked) => (await loadHistory()).stateAt(layers, ...asked) },
    log: { ...entity('log'), totals: async (query = {}) => (await loadHistory()).totals(layers, query) },
    quantity: entity('quantity'),
    term: entity(TERM),
    user: entity('user'),
    plan: entity('plan'),
    file: { ...entity('file'), download: downloadCall(layers), isOnDevice },
    entity,

    save,
    saveInSteps: saveInStepsCall(layers),
    sync: () => layers.change(({ syncer }) => syncer.sync()),
    async info({ signal } = {}) {
      if (!(await isSignedIn())) return reach(http, signal);
      return (await layers.connect(signal))
        .fetchInfo()
        .catch(async (error: unknown) => Promise.reject(await explain(http, error, signal)));
    },
    async request<T>(config: Parameters<Farm['request']>[0]) {
      const request = (typeof config === 'string' ? { url: config } : config) as Request;
      const user = await isSignedIn();
      const answer = await (user ? session.request<T>(user.id, request) : http.send<T>(request));
      if (!(request.validateStatus?.(answer.status) ?? answer.status < 400)) throw failureOf(answer);
      return answer;
    },
    sensor: (id, privateKey) => ({
      publish: async (readings, { signal } = {}) => publishReadings({ http, id, privateKey }, readings, signal),
      read: async (query) => readReadings({ http, id, privateKey }, query),
    }),
    urlOf({ type, attributes }) {
      const serial = attributes[serialField(type)];
      const hasPage = serial && !/^(quantity|file)--/.test(type);
      return hasPage ? `${http.host}/${entityOf(type).replace(TERM, 'taxonomy/term')}/${serial}` : undefined;
    },
    close: () => layers.close(),
  };
  return farm;
}
