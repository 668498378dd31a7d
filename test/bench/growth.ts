import { openTarget, type Target } from '../farmos/target.js';
import { median, openStage } from './stage.js';

const { FARMOS_URL, FARMOS_LARGE_URL } = process.env;

/** A real farm has to hold its records already, since the API would take half an hour to make them. */
async function openFarm(url: string | undefined, counts: { assets: number; logs: number }): Promise<Target> {
  const target = await openTarget({}, FARMOS_URL && FARMOS_LARGE_URL ? url : '');
  target.standIn?.populate({ ...counts, days: 80 });
  return target;
}

async function measure(url: string | undefined, counts: { assets: number; logs: number }) {
  const target = await openFarm(url, counts);
  const { link, call, close } = await openStage(target.url);
  await call('ours.open', { ...target, host: link.url, standIn: undefined });
  const first = await call('ours.syncOnce');
  const held = { assets: await call('ours.count', 'asset'), logs: await call('ours.count', 'log') };
  if (held.assets < counts.assets || held.logs < counts.logs)
    throw new Error(`The first sync of ${target.url} brought ${JSON.stringify(held)}, not ${JSON.stringify(counts)}.`);
  const { type, id } = await target.create('log--activity', { name: 'Change' });
  const [whole, own]: number[][] = [[], []];
  for (let run = 0; run < 15; run++) {
    await target.update(type, id, { name: `Change ${run}` });
    link.busy = 0;
    whole.push(await call('ours.syncOnce'));
    own.push(whole[run] - link.busy);
  }
  if (!(await call('ours.count', 'log', { id, name: 'Change 14' }))) throw new Error('A change was missed.');
  await target.remove(type, id);
  await close();
  await target.close();
  return [first, median(whole), median(own)];
}

export async function growth() {
  const usual = await measure(FARMOS_URL, { assets: 1000, logs: 5000 });
  const large = await measure(FARMOS_LARGE_URL, { assets: 10_000, logs: 50_000 });
  const row = (at: number, goal: string) => ({
    '1,000 assets, 5,000 logs': `${Math.round(usual[at])} ms`,
    '10,000 assets, 50,000 logs': `${Math.round(large[at])} ms`,
    growth: `${(large[at] / usual[at]).toFixed(2)}x`,
    goal,
  });
  const where = FARMOS_URL && FARMOS_LARGE_URL ? 'a real farmOS' : 'the stand-in, which has no indexes';
  console.log(`\nAt ten times the usual farm, on ${where}:`);
  console.table({
    'First sync': row(0, '12x'),
    'Sync with one change, median of 15': row(1, '1.5x'),
    'Of that, not waiting for the server': row(2, ''),
  });
}
