export type Version = 3 | 4;

export type Database = 'sqlite' | 'postgresql' | 'mariadb';

export interface FarmosOptions {
  /** The farmOS major version to play. Default 3. */
  version?: Version;
  /** The release that it names, and whose rule for a group's move it follows. Default `3.1.0` or `4.0.3`. */
  release?: string;
  /** With version 4: assets can belong to farm organizations, under that module's constraints. Default false. */
  organizations?: boolean;
  /** Whose way of comparing filters and sorts follow. Default `sqlite`. */
  database?: Database;
  /** Hold only the accounts and clients, without the sample farm. Default false. */
  empty?: boolean;
  /** Give the sample farm a whole season of rain, harvests, weighings and sprays, as the demo does. Default false. */
  season?: boolean;
  /** The only bundles to have, besides users and files. It needs `empty`. Default: all of farmOS's own. */
  bundles?: string[];
  /** For `startFarmos`. Default: any free port. */
  port?: number;
  /** The subdirectory that farmOS lives in, such as `/farm`. */
  basePath?: string;
  /** Origins that get CORS headers, besides `http://127.0.0.1:8100`. */
  origins?: string[];
  /** Redirect addresses registered on the `farm` client. */
  redirects?: string[];
  /** Play a server that a client cannot use. */
  mode?: 'farmos1' | 'not-farmos' | 'api-off' | 'oauth-off';
  /** False removes `/subrequests`. */
  subrequests?: boolean;
  /** False removes the password grant. */
  passwordGrant?: boolean;
  /** How long the `farm` client's access tokens last. Default 3600. */
  tokenSeconds?: number;
  /** Make paging links name the wrong scheme, host and prefix, as they do behind some proxies. */
  wrongLinks?: boolean;
}
