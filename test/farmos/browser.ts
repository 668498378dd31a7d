import { executeServerCommand } from '@web/test-runner-commands';
import type { RunningFarmos } from './listen.js';
import type { FarmosOptions } from './options.js';
import { COMMAND, decode, encode, type Message } from './wire.js';

export type RemoteFarmos = {
  [Name in Exclude<keyof RunningFarmos, 'handle'>]: RunningFarmos[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : RunningFarmos[Name];
};

async function send<T>(message: Message): Promise<T> {
  const { result, error } = decode<{ result: T; error?: string }>(
    await executeServerCommand<string, string>(COMMAND, encode(message)),
  );
  if (error !== undefined) throw new Error(error);
  return result;
}

/** The test runner's `FARMOS_…` variables. */
export const environment = () => send<Record<string, string | undefined>>({ do: 'environment' });

/** Starts a stand-in from a browser test. It allows the test page's origin, unless `origins` says otherwise. */
export async function startFarmos(options: FarmosOptions = {}): Promise<RemoteFarmos> {
  const { server, facts, controls } = await send<{ server: number; facts: object; controls: string[] }>({
    do: 'start',
    options: { ...options, origins: options.origins ?? [location.origin] },
  });
  const remote =
    (control: string) =>
    (...args: unknown[]) =>
      send({ do: 'call', server, control, args });
  return {
    ...facts,
    ...Object.fromEntries(controls.map((control) => [control, remote(control)])),
  } as unknown as RemoteFarmos;
}
