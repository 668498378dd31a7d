// How long the user waits while the sync is busy with something else.
import { createFarm, type Farm } from '../../../core/index.js';
import { timed, until } from './work.js';

let farm: Farm;

async function signIn({ host, clientId, username, password }: any, logDays: number) {
  farm?.close();
  farm = createFarm({ host, clientId, logDays, storagePrefix: crypto.randomUUID() });
  await farm.auth.signIn({ username, password });
}

export const close = () => farm.close();
export const waiting = () => farm.status.waiting;
export const idle = () => until(() => farm.status.lastSync && !farm.status.syncing);

export async function open(login: any) {
  await signIn(login, 0);
  await idle();
}

const OLD = { status: 'done', timestamp: '2020-06-01T12:00:00+00:00' };

/** From Save until the farm has it. */
export const capture = () =>
  timed(async () => {
    const { id } = await farm.log.save(farm.log.create({ type: 'observation', name: 'Capture', ...OLD }));
    await until(async () => !farm.meta.isUnsynced((await farm.log.get(id))!));
  });

/** Resolves once the first of them are on their way. */
export async function startImport(count: number) {
  await farm.save(
    Array.from({ length: count }, (_, at) => {
      const quantity = [1, 2].map((value) => farm.quantity.create({ value }));
      return [...quantity, farm.log.create({ type: 'activity', name: `Imported ${at}`, quantity, ...OLD })];
    }).flat(),
  );
  await until(() => farm.status.progress?.step === 'push');
}

export async function startUpload(bytes: number) {
  const file = [new File([new Uint8Array(bytes)], 'survey.zip')];
  const { id } = await farm.log.save(farm.log.create({ type: 'activity', name: 'Survey', ...OLD }), {
    files: { file },
  });
  await until(async () => !(await farm.log.get(id))!.meta.isNew);
}

/** From the sign-in on a new device, while its first sync runs. */
export async function firstUse(login: any) {
  const began = performance.now();
  await signIn(login, 90);
  const steps = new Set<string>();
  farm.status.subscribe(({ progress }) => progress && steps.add(progress.step));
  await until(() => farm.schema.get('log--observation'));
  await farm.log.save(farm.log.create({ type: 'observation', name: 'First', ...OLD }));
  const saved = performance.now() - began;
  await until(async () => (await farm.asset.search('', { limit: 1 })).length);
  const found = performance.now() - began;
  await until(() => steps.has('assets'));
  return { saved, found };
}
