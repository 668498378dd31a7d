import { execSync } from 'node:child_process';
import { openTarget } from '../farmos/target.js';
import { SENT } from './page/work.js';
import { seed } from './seed.js';
import { median, openStage } from './stage.js';

const RUNS = Number(process.env.BENCH_RUNS ?? 3);

/** The same work through this project, through farmOS.js and through bare `fetch` calls, in one browser, taking turns. */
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
    results.set(name, [...(results.get(name) ?? []), { ms, requests: link.requests, bytes: link.bytes }]);
    await call('ours.finish');
  }
  async function measureSend(name: string) {
    const run = crypto.randomUUID();
    await measure(name, run);
    const logs = await target.list(
      'log--harvest',
      `filter[name][operator]=STARTS_WITH&filter[name][value]=${run}&fields[log--harvest]=quantity`,
    );
    if (logs.filter(({ quantity }) => quantity.length === 2).length !== SENT)
      throw new Error(`${name} did not deliver all ${SENT} logs.`);
  }

  for (const delay of [0, 300]) {
    results = new Map();
    for (const client of ['peer', 'bare']) await call(`${client}.open`, login);
    // The slow link's times are mostly waiting, and vary little.
    for (let run = 0; run < (delay ? 1 : RUNS); run++) {
      link.delay = delay;
      await measure('peer.animals');
      await measure('peer.logs');
      for (const work of ['animals', 'keptAnimals', 'listLogs', 'wholeLogs']) await measure(`bare.${work}`);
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
      await measureSend('bare.send');
      await measureSend('peer.sendSingly');
    }
    const typical = (key?: string) =>
      results.get(key!)?.find(({ ms }, _, all) => ms === median(all.map((it) => it.ms)));
    const shown = (it = typical()) =>
      it ? `${(it.ms / 1000).toFixed(2)} s, ${it.requests} req, ${Math.round(it.bytes / 1000)} kB` : '';
    const rows = ROWS.map(([work, ours, theirs, least, goal]) => {
      const [a, b, bare] = [typical(ours)!, typical(theirs), typical(least)];
      const ratios = b &&
        bare && { faster: `${(b.ms / a.ms).toFixed(1)}x`, 'of bare': `${(a.ms / bare.ms).toFixed(2)}x` };
      return [work, { 'Farm Elements': shown(a), 'farmOS.js': shown(b), 'bare fetch': shown(bare), ...ratios, goal }];
    });
    console.log(delay ? `\nWith ${delay} ms added to each round trip:` : `\nOn a clean link, the median of ${RUNS}:`);
    console.table(Object.fromEntries(rows));
  }
  await close();
  await target.close();
}

const ROWS = [
  ['Save 50 logs; its single sends', 'ours.save', 'peer.sendSingly', 'bare.send', ''],
  ['Save 50 logs; its batch path', 'ours.save', 'peer.sendBatched', 'bare.send', '2.5x; 1.1x'],
  ['Send 50 logs; its batch path', 'ours.send', 'peer.sendBatched', 'bare.send', ''],
  ['500 animals in the picker', 'ours.animals', 'peer.animals', 'bare.animals', '5x; 1.1x'],
  ['The same; bare finds and stores them', 'ours.animals', 'peer.animals', 'bare.keptAnimals', ''],
  ['1,000 logs in the list', 'ours.listLogs', 'peer.logs', 'bare.listLogs', '5x'],
  ['1,000 logs fully offline', 'ours.wholeLogs', 'peer.logs', 'bare.wholeLogs', '2.5x'],
  ['Sync with nothing changed', 'ours.syncOnce', undefined, undefined, '1 req'],
];
