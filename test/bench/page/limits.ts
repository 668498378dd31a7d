import { readQuickForm } from '../../../components/forms/quick-form/definition.js';
import { createFarm, LIMITS, readTables } from '../../../core/index.js';
import { timed } from './work.js';

const bytes = (size: number) => Array<Blob>(size / 1000).fill(new Blob([new Uint8Array(1000).fill(32)]));

/** Each makes an input that is far past its limit, and gives the attempt to use it. */
const CASES: Record<string, (farm: any) => () => Promise<unknown>> = {
  'Attachment, 200 MB': (farm) => {
    const file = new File(Array(200).fill(new Blob(bytes(LIMITS.attachmentBytes / 100))), 'film.zip');
    return () => farm.save(farm.log.create({ type: 'activity' }), { files: { file: [file] } });
  },
  'Text, 10 MB': (farm) => {
    const notes = 'pH <6 & N>'.repeat(LIMITS.textBytes).toUpperCase();
    return async () => farm.save(farm.log.create({ type: 'activity', notes }));
  },
  'Geometry, 1,000,000 points': (farm) => {
    const geometry = `linestring (${'1.5 2.5,'.repeat(LIMITS.geometryPoints * 10)}1 2)`.toUpperCase();
    return async () => farm.save(farm.log.update(farm.log.create({ type: 'activity' }), { geometry }));
  },
  'Filter, 100,000 levels': (farm) => {
    const filter = Array.from({ length: 100_000 }).reduce((inner) => ({ $and: [inner] }), {});
    return () => farm.log.load({ filter });
  },
  'Quick form, 25 MB': () => {
    const file = new Blob(bytes(LIMITS.quickFormBytes * 100));
    return () => readQuickForm(file);
  },
  'Table, 1,200,000 rows': () => {
    const file = new File([`Day,Rain (mm)\n${'2024-05-17,1.5\n'.repeat(LIMITS.tableRows * 10)}`], 'rain.csv');
    return () => readTables(file);
  },
};

let attempt: () => Promise<unknown>;

export const names = () => Object.keys(CASES);

export async function prepare(name: string, { host, username, password }: any) {
  const farm = createFarm({ host, autoSync: false });
  await farm.auth.signIn({ username, password });
  attempt = CASES[name]!(farm);
}

export const refuse = () =>
  timed(async () => {
    const error = await attempt().then(
      () => new Error('It was not refused.'),
      (error) => error,
    );
    if (error.code !== 'limit') throw error;
  });
