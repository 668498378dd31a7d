const SCHEME = 'local://';

/** What a farm with no server has as its `host`. It is in the name of its database, so it never changes. */
export const localHost = (name: string): string => SCHEME + encodeURIComponent(name);

/** Undefined for a farm with a server. */
export const localName = (host: string): string | undefined =>
  host.startsWith(SCHEME) ? decodeURIComponent(host.slice(SCHEME.length)) : undefined;
