import farmos from 'farmos';
import { ANIMALS, expectCount, harvests, LOGS, timed, tokenFor } from './work.js';

let farm: any;

export async function open(login: any) {
  const { host, clientId } = login;
  // Its own `authorize` asks for no scope.
  let token = await tokenFor(login);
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

/** One record a request. */
export const sendSingly = (run: string) =>
  timed(async () => {
    for (const { log, quantities } of harvests(run)) {
      const quantity = quantities.map((props) => farm.quantity.create(props));
      for (const each of quantity) await farm.quantity.send(each);
      await farm.log.send(farm.log.create({ ...log, quantity: quantity.map(({ type, id }: any) => ({ type, id })) }));
    }
  });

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
