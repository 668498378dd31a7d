import { isObject, json, parseJson, type Call, type Reply } from '../exchange.js';
import { createRecord, defaultsOf, updateRecord } from '../records/save.js';
import { Link, linksIn, now, targetsIn, type Row } from '../records/store.js';
import type { State } from '../state.js';
import { denied, notFound } from './layout.js';

/** A reading under a new name makes a data stream for it. */
function streamOf({ store, accounts }: State, sensor: Row, name: string): Row {
  const known = targetsIn(sensor.values, 'data_stream').find(({ values }) => values.name === name);
  if (known) return known;
  const type = store.catalog.get('data_stream--basic');
  const values = { ...defaultsOf(store, type, accounts.anonymous), name };
  const stream = createRecord(store, type, crypto.randomUUID(), values, accounts.anonymous);
  updateRecord(
    store,
    sensor,
    { data_stream: [...linksIn(sensor.values, 'data_stream'), new Link(stream)] },
    accounts.anonymous,
  );
  return stream;
}

function publish(state: State, sensor: Row, sent: unknown): Reply {
  for (const { timestamp: given, ...values } of [sent].flat().filter(isObject)) {
    const timestamp = Number(given) || Math.floor(Date.parse(String(given)) / 1000) || now();
    for (const [name, value] of Object.entries(values)) {
      const { id } = streamOf(state, sensor, name);
      if (!state.readings.has(id)) state.readings.set(id, []);
      if (!Number.isNaN(Number.parseFloat(String(value))))
        state.readings.get(id)?.push({ timestamp, value: String(value) });
    }
  }
  return { status: 201, headers: {} };
}

function read(state: State, sensor: Row, query: URLSearchParams): Reply {
  const number = (name: string, otherwise: number) => Number(query.get(name) ?? otherwise);
  const names = [...query].filter(([key]) => /^name(\[|$)/.test(key)).flatMap(([, value]) => value.split(','));
  const readings = targetsIn(sensor.values, 'data_stream')
    .filter(({ values }) => !names.length || names.includes(String(values.name)))
    .flatMap(({ id, values }) =>
      (state.readings.get(id) ?? []).map(({ timestamp, value }) => ({ timestamp, [String(values.name)]: value })),
    )
    .filter(({ timestamp }) => timestamp >= number('start', -Infinity) && timestamp <= number('end', Infinity))
    .sort((a, b) => b.timestamp - a.timestamp)
    .slice(number('offset', 0))
    .slice(0, number('limit', 100_000))
    .map((reading) => ({ ...reading, timestamp: String(reading.timestamp) }));
  return json(200, readings);
}

/** `/asset/UUID/data/basic`, which takes the sensor's key instead of a login. */
export function sensorRoute(state: State, call: Call): Reply {
  const sensor = state.store.find('asset', call.path.split('/')[2] ?? '');
  if (sensor?.bundle !== 'sensor') return notFound(state, call);
  const reading = call.method === 'GET';
  if (call.query.get('private_key') !== sensor.values.private_key && !(reading && sensor.values.public))
    return denied(state, call);
  return reading ? read(state, sensor, call.query) : publish(state, sensor, parseJson(call.text));
}
