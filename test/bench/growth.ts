import { startFarmos } from '../farmos/index.js';
import { median, openStage } from './stage.js';

async function measure(assets: number, logs: number) {
  const server = await startFarmos({ empty: true });
  server.populate({ assets, logs, days: 80 });
  const { link, call, close } = await openStage(server.url);
  await call('ours.open', { host: link.url, username: 'worker', password: 'worker' });
  const first = await call('ours.syncOnce');
  if ((await call('ours.count', 'log')) !== logs) throw new Error('The first sync missed logs.');
  const changed = server.create('log--activity', { timestamp: new Date() });
  const later = [];
  for (let run = 0; run < 15; run++) {
    server.update(changed.id, { name: `Change ${run}` });
    later.push(await call('ours.syncOnce'));
  }
  if (!(await call('ours.count', 'log', { id: changed.id, name: 'Change 14' })))
    throw new Error('A change was missed.');
  await close();
  await server.close();
  return [first, median(later)];
}

export async function growth() {
  const [usual, large] = [await measure(1000, 5000), await measure(10_000, 50_000)];
  const row = (at: number, goal: string) => ({
    '1,000 assets, 5,000 logs': `${Math.round(usual[at])} ms`,
    '10,000 assets, 50,000 logs': `${Math.round(large[at])} ms`,
    growth: `${(large[at] / usual[at]).toFixed(1)}x`,
    goal,
  });
  console.log('\nAt ten times the usual farm, on the stand-in:');
  console.table({ 'First sync': row(0, '12x'), 'Sync with one change, median of 15': row(1, '1.5x') });
}
