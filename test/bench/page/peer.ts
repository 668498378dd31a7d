import farmos from 'farmos';
import { mapAtMost } from '../../../core/model/chunks.js';
import { ANIMALS, expectCount, harvests, LOGS, timed } from './work.js';

let farm: any;

export async function open({ host, clientId, username, password }: any) {
  // Its own `authorize` asks for no scope, which on farmOS 3 and 4 gives a token that can do nothing.
  const scope = 'farm_manager farm_worker farm_viewer';
  const body = new URLSearchParams({ grant_type: 'password', client_id: clientId, username, password, scope });
  let token = await (await fetch(`${host}/oauth/token`, { method: 'POST', body })).json();
  token.expires = Date.now() + token.expires_in * 1000;
  const remote = { host, clientId, getToken: () => token, setToken: (next: unknown) => (token = next) };
  farm = (farmos.default ?? farmos)({ remote });
  // Its work for each record grows with the schemas that it holds, so it gets only those that it needs.
  for (const type of ['asset--animal', 'log--observation', 'log--harvest', 'quantity--standard']) {
    await farm.schema.fetch(type);
  }
}

const fetchAll = (entity: string, type: string, wanted: number) =>
  timed(async () =>
    expectCount(type, (await farm[entity].fetch({ filter: { type }, limit: Infinity })).data.length, wanted),
  );

export const animals = () => fetchAll('asset', 'asset--animal', ANIMALS);
export const logs = () => fetchAll('log', 'log--observation', LOGS);

/** One record a request, with `lanes` logs under way at a time. */
export const sendSingly = (run: string, lanes: number) =>
  timed(() =>
    mapAtMost(lanes, harvests(run), async ({ log, quantities }) => {
      const quantity = quantities.map((props) => farm.quantity.create(props));
      for (const each of quantity) await farm.quantity.send(each);
      await farm.log.send(farm.log.create({ ...log, quantity: quantity.map(({ type, id }: any) => ({ type, id })) }));
    }),
  );

/** Its batch path: the quantities in one call, then the logs in another. */
export const sendBatched = (run: string) =>
  timed(async () => {
    const work = harvests(run).map(({ log, quantities }) => ({
      log,
      quantity: quantities.map((props) => farm.quantity.create(props)),
    }));
    await farm.quantity.send(
      work.flatMap(({ quantity }) => quantity),
      {},
    );
    await farm.log.send(
      work.map(({ log, quantity }) =>
        farm.log.create({ ...log, quantity: quantity.map(({ type, id }: any) => ({ type, id })) }),
      ),
      {},
    );
  });
