import type { Page } from 'puppeteer-core';

/** The most processor time that one task took on the page's thread. Unlike its length, a busy machine leaves that be. */
export async function costliestTask(page: Page, work: () => Promise<unknown>): Promise<number> {
  await page.tracing.start({ categories: ['-*', 'disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse(Buffer.from((await page.tracing.stop())!).toString());
  const threads = new Set(
    traceEvents.filter(({ args }: any) => args?.name === 'CrRendererMain').map(({ tid }: any) => tid),
  );
  const tasks = traceEvents.filter(({ name, tid }: any) => name === 'RunTask' && threads.has(tid));
  if (!tasks.length) throw new Error('The trace has no task of the page.');
  return tasks.reduce((most: number, { tdur = 0 }: any) => Math.max(most, tdur / 1000), 0);
}

/** Gives a function that reads the processor time, in milliseconds, of all the browser's processes but the GPU's. */
export async function processorClock(page: Page): Promise<() => Promise<number>> {
  const session = await page.browser().target().createCDPSession();
  return async () =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo
      .filter(({ type }) => type !== 'GPU')
      .reduce((sum, { cpuTime }) => sum + cpuTime * 1000, 0);
}
