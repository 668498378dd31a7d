import { startFarmos } from '../farmos/index.js';
import { median, openStage } from './stage.js';
import { costliestTask, processorClock } from './tracing.js';

const STEPS = ['show', 'type', 'save'];

async function measure(farm: string, count: number) {
  const { link, page, call, close } = await openStage(farm);
  try {
    const processor = await processorClock(page);
    await call('quantities.open', { host: link.url, username: 'worker', password: 'worker' }, count);
    const figures: Record<string, number> = {};
    for (const step of STEPS) {
      figures[`${step}, costliest task, processor ms`] = await costliestTask(page, async () => {
        const used = await processor();
        figures[`${step}, ms`] = await call(`quantities.${step}`);
        figures[`${step}, processor ms`] = (await processor()) - used;
      });
    }
    return figures;
  } finally {
    await close();
  }
}

export async function quantities() {
  const server = await startFarmos({ empty: true });
  const runs: Record<string, number>[][] = [];
  for (let run = 0; run < Number(process.env.BENCH_RUNS ?? 3); run++)
    runs.push([await measure(server.url, 60), await measure(server.url, 600)]);
  await server.close();
  console.log(`\nA form given 60 and 600 quantities, median of ${runs.length}. Goals: 12x the time, task 100 ms.`);
  const row = (name: string) => {
    const [few, many] = [0, 1].map((at) => median(runs.map((pair) => pair[at][name])));
    return [name, { 60: Math.round(few), 600: Math.round(many), growth: `${(many / few).toFixed(1)}x` }];
  };
  console.table(Object.fromEntries(Object.keys(runs[0][0]).map(row)));
}
