import { createClient, type Login } from './client.js';
import type { Database, FarmosOptions } from './options.js';

async function platform() {
  if (typeof window === 'undefined')
    return { variables: process.env, startFarmos: (await import('./index.js')).startFarmos };
  const { environment, startFarmos } = await import('./browser.js');
  return { variables: await environment(), startFarmos };
}

/**
 * The server for a test that needs no fault: the real farmOS at FARMOS_URL, or else a stand-in, empty by default.
 * A real one holds other records too, and is whatever version it is: use unique names, and read `version`.
 * `otherUrl` takes the place of FARMOS_URL.
 */
export async function openTarget(options: FarmosOptions = {}, otherUrl?: string) {
  const { variables, startFarmos } = await platform();
  const url = otherUrl ?? variables.FARMOS_URL;
  const standIn = url ? undefined : await startFarmos({ empty: true, ...options });
  const username = (!standIn && variables.FARMOS_USERNAME) || 'manager';
  const login: Login = {
    url: standIn?.url ?? String(url).replace(/\/+$/, ''),
    username,
    password: (!standIn && variables.FARMOS_PASSWORD) || username,
    clientId: (!standIn && variables.FARMOS_CLIENT_ID) || 'farm',
  };
  const client = createClient(login);
  const version =
    standIn?.version ?? Number.parseInt((await client.request('GET', '/api')).body.meta?.farm?.version, 10);
  if (!version) throw new Error(`FARMOS_URL is ${login.url}, but no farmOS API answers there.`);
  return { ...login, ...client, version, real: !standIn, standIn, close: async () => standIn?.close() };
}

export type Target = Awaited<ReturnType<typeof openTarget>>;

/** The API does not name its database, but each fails on a query of its own. */
export async function databaseOf({ request }: Target): Promise<Database> {
  const fails = async (filter: string) => (await request('GET', `/api/log/activity?${filter}`)).status === 500;
  if (await fails('filter[timestamp]=0.5')) return 'postgresql';
  return (await fails('filter[id]=%C3%B6')) ? 'mariadb' : 'sqlite';
}

export const DATABASES: Database[] = ['sqlite', 'postgresql', 'mariadb'];
