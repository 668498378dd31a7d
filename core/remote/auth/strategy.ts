import type { FarmUser } from '../../model/types.js';
import type { Answer, Request } from '../http.js';

/** What a strategy needs to authorize requests: plain data, which is stored. Never put a password in it. */
export interface Credentials {
  readonly [name: string]: unknown;
  /** When to call `refresh`, in milliseconds by this device's clock. Without it, only a 401 does. */
  readonly refreshAt?: number;
  /** They came from the browser's login on the farm, which a sign-out here does not end. */
  readonly fromLogin?: boolean;
}

export interface SignInInput {
  readonly username?: string;
  readonly password?: string;
  /**
   * On the farm's own page, end the browser's login first, so that a password is asked for. Default: true after a
   * sign-out, and where that login was another user's.
   */
  readonly fresh?: boolean;
}

export interface AuthContext {
  readonly host: string;
  readonly clientId: string;
  readonly scope: string;
  /** A request to the farm without credentials. It resolves whatever the status. */
  request<T = unknown>(request: Request): Promise<Answer<T>>;
}

/** A way to sign in. The least that works is `{ headers: () => ({ Authorization: '…' }) }`. */
export interface AuthStrategy {
  /** Strategies with different ids keep separate sign-ins. Default: `custom`. */
  readonly id?: string;
  /** Send the browser's cookies. Default: false. */
  readonly cookies?: boolean;
  /** Signs in without being asked. Default: true when there is no `signIn`. */
  readonly automatic?: boolean;
  /** Who is known to be logged in. Another user's stored sign-in is then not used, even offline. */
  readonly userId?: string;
  headers(
    credentials: Credentials,
    request: { method: string },
  ): Record<string, string> | Promise<Record<string, string>>;
  signIn?(context: AuthContext, input: SignInInput): Promise<Credentials>;
  /** Runs once at a time across tabs. It throws an `AuthError` to ask for a new sign-in; any other error is retried. */
  refresh?(context: AuthContext, credentials: Credentials): Promise<Credentials>;
  /** Finishes a sign-in that left the page. Gives undefined at once where there is none. */
  resume?(context: AuthContext): Promise<Credentials> | undefined;
}

/** Without `credentials` the sign-in has expired. Without `user`, the user signed out. */
export interface StoredSignIn {
  readonly user?: FarmUser;
  readonly credentials?: Credentials;
  /** The id of the last user who signed in here with the browser's login on the farm. It outlasts a sign-out. */
  readonly loginOf?: string;
}

/** Keeps one farm's sign-in. Tabs that share it must see each other's writes at once. */
export interface TokenStorage {
  get(): StoredSignIn | undefined | Promise<StoredSignIn | undefined>;
  set(signIn: StoredSignIn): void | Promise<void>;
}

export interface OAuthOptions {
  /** Where the farm sends people back to. It must be registered on the client. Default: this page. */
  readonly redirectUri?: string;
  /** A blocked popup becomes a redirect. Default: `popup`. */
  readonly mode?: 'popup' | 'redirect';
  /** Shows the farm's page in its own way, as an extension does, and gives the address that it was sent back to. */
  readonly launch?: (url: string) => Promise<string>;
  /** For a confidential client, on a server. Never put one in a page. */
  readonly clientSecret?: string;
}
