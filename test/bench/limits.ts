import { startFarmos } from '../farmos/index.js';
import { openStage } from './stage.js';

export async function limits() {
  const server = await startFarmos({ empty: true });
  const { link, page, call, close } = await openStage(server.url);
  const session = await page.createCDPSession();
  const rows: Record<string, object> = {};
  for (const name of await call('limits.names')) {
    await call('limits.prepare', name, { host: link.url, username: 'worker', password: 'worker' });
    // Garbage counts too, since a spike would be gone again by the time that the heap is looked at.
    await session.send('HeapProfiler.startSampling', {
      includeObjectsCollectedByMajorGC: true,
      includeObjectsCollectedByMinorGC: true,
    });
    const ms = await call('limits.refuse');
    const { profile } = await session.send('HeapProfiler.stopSampling');
    const allocated = profile.samples.reduce((sum, { size }) => sum + size, 0);
    rows[name] = { 'refused in': `${ms.toFixed(1)} ms`, allocated: `${(allocated / 1e6).toFixed(1)} MB` };
  }
  console.log('\nInput far past each limit:');
  console.table(rows);
  await close();
  await server.close();
}
