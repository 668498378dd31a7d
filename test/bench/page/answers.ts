import '../../../components/views/asset-card/asset-card.js';
import { createFarm, type Farm } from '../../../core/index.js';
import { deepFind, timed } from './work.js';

let farm: Farm;

/** Opens the device, and fills it unless it has been filled before. */
export async function open({ host, username, password }: any) {
  farm = createFarm({ host, logDays: 2000, autoSync: false });
  await farm.ready;
  if (farm.status.lastSync) return;
  await farm.auth.signIn({ username, password });
  await farm.sync();
  if (farm.status.error) throw new Error(farm.status.error.message);
}

/** Until the asset's name and facts are laid out, and until the first row of its history is too. */
export async function card(number: number, { hasHistory = true } = {}) {
  const [asset] = await farm.asset.search(`TAG-${String(number).padStart(5, '0')}`, { limit: 1 });
  const element = Object.assign(document.createElement('farm-asset-card'), { farm, recordId: asset!.id });
  const began = performance.now();
  document.body.append(element);
  const shows = async (selector: string) => {
    while (!deepFind(element, selector)[0]?.getBoundingClientRect().height) {
      if (performance.now() - began > 60_000) throw new Error(`The card never showed ${selector}.`);
      await new Promise((resolve) => setTimeout(resolve));
    }
    return performance.now() - began;
  };
  const times = { facts: await shows('dd'), history: hasHistory && (await shows('[part=row]')) };
  element.remove();
  // What the card has started must not run into the next measurement.
  await farm.log.totals({ filter: { asset: asset!.id } });
  return times;
}

export async function totals(by: any, type?: string) {
  const filter = { ...(type && { type }), timestamp: { $gte: new Date(Date.now() - 365 * 86_400_000) } };
  let count = 0;
  const ms = await timed(async () => {
    const { rows, complete } = await farm.log.totals({ filter, by, deviceOnly: true });
    if (!complete) throw new Error('The device lacks some of the logs.');
    count = rows.reduce((sum, row) => sum + row.count, 0);
  });
  return { ms, count };
}
