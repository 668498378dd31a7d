// A device whose requests meet faults on their way, so that a real farmOS can be the other end too.
import 'fake-indexeddb/auto';
import axios from 'axios';
import type { Target } from '../../farmos/target.js';
import { signedIn, sync } from '../support.js';

/** Takes the place of one request. `pass` sends it, and may be called any number of times. */
type Fault = (pass: () => Promise<any>) => Promise<any>;

export const loseRequest: Fault = () => Promise.reject(new Error('The request was lost.'));
export const loseAnswer: Fault = (pass) => pass().then(loseRequest);
export const twice: Fault = (pass) => pass().then(pass);

export const refTo = ({ type, id }: { type: string; id: string }) => ({ type, id });

export async function deviceOn(target: Target) {
  const faults: { text: string; fault: Fault }[] = [];
  const requests: string[] = [];
  const adapter = (config: any) => {
    const request = `${config.method.toUpperCase()} ${config.url} ${typeof config.data === 'string' ? config.data : ''}`;
    requests.push(request);
    const pass = () => axios.getAdapter('fetch')(config);
    const at = faults.findIndex(({ text }) => new RegExp(text).test(request));
    return at < 0 ? pass() : faults.splice(at, 1)[0]!.fault(pass);
  };
  const farm = await signedIn(target.url, { clientId: target.clientId, adapter }, target.username, target.password);
  await sync(farm);
  return {
    farm,
    requests,
    /** Each fault strikes the next request whose method, address and body match `text`. */
    strike: (text: string, ...each: Fault[]) => void faults.push(...each.map((fault) => ({ text, fault }))),
  };
}

export type Device = Awaited<ReturnType<typeof deviceOn>>;
