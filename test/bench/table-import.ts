import { startFarmos } from '../farmos/index.js';
import { median, openStage } from './stage.js';
import { costliestTask, processorClock } from './tracing.js';

async function measure(farm: string, rows: number, traced: boolean) {
  const { link, page, call, close } = await openStage(farm);
  try {
    await page.setViewport({ width: 1280, height: 800 });
    const session = await page.createCDPSession();
    const heap = async () => (await session.send('Runtime.getHeapUsage')).usedSize;
    const processor = await processorClock(page);
    await call('tableImport.open', { host: link.url, username: 'worker', password: 'worker' }, rows);
    await session.send('HeapProfiler.collectGarbage');
    const before = await heap();
    let peak = before;
    const sampling = setInterval(async () => (peak = Math.max(peak, await heap().catch(() => 0))), 250).unref();
    const figures: Record<string, number> = {};
    for (const step of ['review', 'save', ...(rows > 1000 ? [] : ['bareWrites'])]) {
      if (step === 'bareWrites') {
        clearInterval(sampling);
        await call('tableImport.copyRows');
      }
      const run = async () => {
        const used = await processor();
        const { ms, longest } = await call(`tableImport.${step}`);
        figures[`${step}, ms`] = ms;
        figures[`${step}, processor ms`] = (await processor()) - used;
        figures[`${step}, longest task over 50 ms`] = longest;
      };
      if (traced) figures[`${step}, costliest task, processor ms`] = await costliestTask(page, run);
      else await run();
      await call('tableImport.answered');
    }
    clearInterval(sampling);
    return { ...figures, 'most heap added, MB': (peak - before) / 1e6 };
  } finally {
    await close();
  }
}

export async function tableImport() {
  const server = await startFarmos({ empty: true });
  const runs: Record<string, number>[] = [];
  for (let run = 0; run < Number(process.env.BENCH_RUNS ?? 3); run++) runs.push(await measure(server.url, 1000, true));
  const usual = (name: string) => median(runs.map((figures) => figures[name]));
  const table = (row: (name: string) => object) =>
    console.table(Object.fromEntries(Object.keys(runs[0]).map((name) => [name, row(name)])));
  console.log(
    `\nImporting 1,000 rows of 12 values, median of ${runs.length}. Goals: review 1 s, save 5 s, task 100 ms.`,
  );
  table((name) => ({ '1,000 rows': Math.round(usual(name)) }));
  const large: Record<string, number> = await measure(server.url, 10_000, false);
  await server.close();
  console.log('At ten times the rows. Goal: 12x the time and memory.');
  table((name) =>
    name in large
      ? {
          '10,000 rows': Math.round(large[name]),
          growth: usual(name) ? `${(large[name] / usual(name)).toFixed(1)}x` : '',
        }
      : {},
  );
}
