import type { FarmosOptions } from '../options.js';
import { now, type Row, type Store } from '../records/store.js';

export interface Client {
  id: string;
  grants: string[];
  seconds: number;
  redirects: string[];
  secret?: string;
  /** Refuses a code request without a challenge. */
  pkce?: boolean;
}

export interface Grant {
  user: Row;
  client: Client;
  scopes: string[];
}

export interface Token extends Grant {
  /** In milliseconds. */
  expires: number;
  revoked?: boolean;
}

export interface Code extends Grant {
  redirect: string | null;
  challenge: string | null;
  method: string | null;
  used?: boolean;
}

export interface Session {
  user: Row;
  csrf: string;
  logout: string;
}

export const secret = () => (crypto.randomUUID() + crypto.randomUUID()).replaceAll('-', '');

export function createAccounts(store: Store, options: FarmosOptions) {
  const add = (uid: number, name?: string) =>
    store.insert('user--user', crypto.randomUUID(), {
      drupal_internal__uid: uid,
      name,
      mail: name && `${name}@example.com`,
      timezone: store.catalog.version === 3 ? 'America/New_York' : 'UTC',
      langcode: 'en',
      preferred_langcode: 'en',
      default_langcode: true,
      status: uid > 0,
      created: now(),
      changed: now(),
    });
  const anonymous = add(0);
  const users = {
    admin: add(1, 'admin'),
    manager: add(2, 'manager'),
    worker: add(3, 'worker'),
    viewer: add(4, 'viewer'),
  };
  for (let count = 0; count < 4; count++) store.next('user');
  const code = ['authorization_code', 'refresh_token'];
  const farm: Client = {
    id: 'farm',
    grants: [...code, 'password'],
    seconds: options.tokenSeconds ?? 3600,
    redirects: [...(options.redirects ?? [])],
  };
  const clients: Client[] = [
    farm,
    { id: 'pkce_client', grants: code, seconds: 300, redirects: ['http://127.0.0.1:8100/callback'], pkce: true },
    { id: 'machine', grants: ['client_credentials'], seconds: 300, redirects: [], secret: 'machine-secret' },
    { id: 'short', grants: ['password', 'refresh_token'], seconds: 2, redirects: [] },
  ];
  return {
    anonymous,
    users,
    farm,
    clients,
    accessTokens: new Map<string, Token>(),
    /** A refresh token and its access token share one entry, so they are revoked together. */
    refreshTokens: new Map<string, Token>(),
    /** Wrong passwords in a row, by the name that was given. */
    wrongTries: new Map<string, number>(),
    codes: new Map<string, Code>(),
    sessions: new Map<string, Session>(),
    /** Cookies ignore the port, so each server needs a name of its own. */
    cookieName: `SESS${secret().slice(0, 32)}`,
    /** farmOS takes the mail address for the name, in any letter case. Each password is the user's name. */
    check: (name: unknown, password: unknown) =>
      Object.values(users).find(
        ({ values }) => [values.name, values.mail].includes(String(name).toLowerCase()) && values.name === password,
      ),
  };
}
