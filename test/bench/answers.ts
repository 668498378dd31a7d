import { startFarmos } from '../farmos/index.js';
import { median, openStage } from './stage.js';

type Call = (name: string, ...args: unknown[]) => Promise<any>;

export const LARGE_FARM = { assets: 10_000, logs: 50_000, days: 5 * 365, moves: true, amounts: true };

export async function measureAnswers(call: Call) {
  const ms = (times: number[]) => `${median(times).toFixed(0)} ms`;
  const cards = [];
  for (let run = 0; run < 9; run++) cards.push(await call('answers.card', 1007 + run * 1000));
  const rows: Record<string, object> = {
    'An animal’s card, median of 9': { measured: ms(cards.map(({ facts }) => facts)), goal: '200 ms' },
    'The same, with its history': { measured: ms(cards.map(({ history }) => history)), goal: '' },
    'The first card, with its code': { measured: ms([cards[0].facts]), goal: '' },
  };
  for (const [by, type] of [['month', 'harvest'], ['crop', 'harvest'], ['month']]) {
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push(await call('answers.totals', by, type));
    const name = `A year of ${type ?? 'all'} logs by ${by}, ${runs[0].count} values, median of 5`;
    rows[name] = { measured: ms(runs.map((run) => run.ms)), goal: '1000 ms' };
  }
  console.log('\nWith 10,000 assets and 50,000 logs of five years on the device:');
  console.table(rows);
}

export async function answers() {
  const server = await startFarmos({ empty: true });
  server.populate(LARGE_FARM);
  const { link, call, close } = await openStage(server.url);
  try {
    await call('answers.open', { host: link.url, username: 'manager', password: 'manager' });
    await measureAnswers(call);
  } finally {
    await Promise.all([close(), server.close()]);
  }
}
