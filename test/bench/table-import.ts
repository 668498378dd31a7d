import { startFarmos } from '../farmos/index.js';
import { median, openStage } from './stage.js';

async function measure(farm: string, rows: number) {
  const { link, page, call, close } = await openStage(farm);
  try {
    await page.setViewport({ width: 1280, height: 800 });
    const session = await page.createCDPSession();
    const heap = async () => (await session.send('Runtime.getHeapUsage')).usedSize;
    await call('tableImport.open', { host: link.url, username: 'worker', password: 'worker' }, rows);
    await session.send('HeapProfiler.collectGarbage');
    const before = await heap();
    let peak = before;
    const sampling = setInterval(async () => (peak = Math.max(peak, await heap().catch(() => 0))), 100);
    const steps = async () => [await call('tableImport.review'), await call('tableImport.save')];
    const [review, save] = await steps().finally(() => clearInterval(sampling));
    return [review.ms, save.ms, review.longest, save.longest, (peak - before) / 1e6];
  } finally {
    await close();
  }
}

export async function tableImport() {
  const server = await startFarmos({ empty: true });
  const runs: number[][] = [];
  for (let run = 0; run < Number(process.env.BENCH_RUNS ?? 3); run++) runs.push(await measure(server.url, 1000));
  const large = await measure(server.url, 10_000);
  await server.close();
  const row = (at: number, unit: string, goal: string) => {
    const usual = median(runs.map((figures) => figures[at]));
    const shown = (figure: number) => (figure ? `${Math.round(figure)} ${unit}` : 'under 50 ms');
    const growth = goal.includes('12x') ? `${(large[at] / usual).toFixed(1)}x` : '';
    return { '1,000 rows': shown(usual), '10,000 rows': shown(large[at]), growth, goal };
  };
  console.log(`\nImporting a table of 12 values a row, median of ${runs.length} and one run at ten times the size:`);
  console.table({
    'From the file to the review': row(0, 'ms', '1 s, 12x'),
    'Saving on the device': row(1, 'ms', '5 s, 12x'),
    'Longest task up to the review': row(2, 'ms', '100 ms'),
    'Longest task while saving': row(3, 'ms', '100 ms'),
    'Most heap added, garbage included': row(4, 'MB', '12x'),
  });
}
