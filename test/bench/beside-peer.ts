import { execSync } from 'node:child_process';
import { openTarget } from '../farmos/target.js';
import { SENT } from './page/work.js';
import { seed } from './seed.js';
import { median, openStage } from './stage.js';

const RUNS = Number(process.env.BENCH_RUNS ?? 3);

/** The same work through this project and through farmOS.js, in one browser, taking turns. */
export async function besidePeer() {
  const target = await openTarget();
  await seed(target);
  const { link, call, close } = await openStage(target.url);
  const login = { host: link.url, clientId: target.clientId, username: target.username, password: target.password };
  const { FARMOS_CLEAR } = process.env;
  console.log(`\nBeside farmOS.js, on ${target.real ? 'a real farmOS' : 'the stand-in, whose times mean little'}.`);
  console.log(`Server caches: ${FARMOS_CLEAR ? 'cleared before each measurement' : 'left alone'}.`);

  let results: Map<string, { ms: number; requests: number; bytes: number }[]>;
  async function measure(name: string, ...args: unknown[]) {
    if (FARMOS_CLEAR) execSync(FARMOS_CLEAR);
    link.requests = link.bytes = 0;
    const ms = await call(name, ...args);
    const key = [name, ...args.slice(1)].join(' ');
    results.set(key, [...(results.get(key) ?? []), { ms, requests: link.requests, bytes: link.bytes }]);
    await call('ours.finish');
  }
  async function measureSend(name: string, ...args: unknown[]) {
    const run = crypto.randomUUID();
    await measure(name, run, ...args);
    const logs = await target.list(
      'log--harvest',
      `filter[name][operator]=STARTS_WITH&filter[name][value]=${run}&fields[log--harvest]=quantity`,
    );
    if (logs.filter(({ quantity }) => quantity.length === 2).length !== SENT)
      throw new Error(`${name} did not deliver all ${SENT} logs.`);
  }

  for (const delay of [0, 300]) {
    results = new Map();
    await call('peer.open', login);
    // The slow link's times are mostly waiting, and vary little.
    for (let run = 0; run < (delay ? 1 : RUNS); run++) {
      link.delay = delay;
      await measure('peer.animals');
      await measure('peer.logs');
      for (const logs of ['ours.listLogs', 'ours.wholeLogs']) {
        await call('ours.open', login, 0);
        await measure('ours.animals');
        await call('ours.keepLogs', login);
        await measure(logs);
      }
      await measure('ours.syncOnce');
      await measureSend('ours.save');
      await measureSend('ours.send');
      await measureSend('peer.sendBatched');
      for (const lanes of [1, 4]) await measureSend('peer.sendSingly', lanes);
    }
    const typical = (key?: string) =>
      results.get(key!)?.find(({ ms }, _, all) => ms === median(all.map((it) => it.ms)));
    const shown = (it = typical()) =>
      it ? `${(it.ms / 1000).toFixed(2)} s, ${it.requests} req, ${Math.round(it.bytes / 1000)} kB` : '';
    const rows = ROWS.map(([work, ours, theirs, goal]) => {
      const [a, b] = [typical(ours)!, typical(theirs)];
      return [
        work,
        { 'Farm Elements': shown(a), 'farmOS.js': shown(b), faster: b ? `${(b.ms / a.ms).toFixed(1)}x` : '', goal },
      ];
    });
    console.log(delay ? `\nWith ${delay} ms added to each round trip:` : `\nOn a clean link, the median of ${RUNS}:`);
    console.table(Object.fromEntries(rows));
  }
  await close();
  await target.close();
}

const ROWS = [
  ['Save 50 logs; its single sends', 'ours.save', 'peer.sendSingly 1', '5x'],
  ['Save 50 logs; those, four at a time', 'ours.save', 'peer.sendSingly 4', ''],
  ['Save 50 logs; its batch path', 'ours.save', 'peer.sendBatched', '2.5x'],
  ['Send 50 logs; its batch path', 'ours.send', 'peer.sendBatched', '2.5x'],
  ['500 animals in the picker', 'ours.animals', 'peer.animals', '4x'],
  ['1,000 logs in the list', 'ours.listLogs', 'peer.logs', '4x'],
  ['1,000 logs fully offline', 'ours.wholeLogs', 'peer.logs', '2x'],
  ['Sync with nothing changed', 'ours.syncOnce', undefined, '1 req'],
];
