import { linksIn, serialOf, type Row } from '../records/store.js';
import type { State } from '../state.js';
import type { Session, Token } from './accounts.js';

const [NOBODY, VIEWER, WORKER, MANAGER] = [0, 1, 2, 3];
const RANKS: Record<string, number> = { viewer: VIEWER, worker: WORKER, manager: MANAGER, admin: MANAGER };
export const SCOPES = ['farm_manager', 'farm_worker', 'farm_viewer'];

export interface Caller {
  user?: Row;
  rank: number;
  session?: Session;
  /** A token was sent and is no good. */
  rejected?: boolean;
}

const rankOf = (user: Row) => RANKS[String(user.values.name)] ?? NOBODY;

/** 3 grants what both the scopes and the user may do; 4 only the roles that are in both. */
function tokenRank({ version }: State, { user, scopes }: Token) {
  const ranks = scopes.map((scope) => RANKS[scope.replace('farm_', '')] ?? NOBODY);
  if (version === 4) return ranks.includes(rankOf(user)) ? rankOf(user) : NOBODY;
  return Math.min(rankOf(user), Math.max(NOBODY, ...ranks));
}

export const sessionId = ({ accounts }: State, headers: Headers) =>
  headers.get('cookie')?.split(`${accounts.cookieName}=`)[1]?.split(';')[0] ?? '';

export function identify(state: State, headers: Headers): Caller {
  const bearer = /^Bearer\b\s*(.*)/.exec(headers.get('authorization') ?? '')?.[1];
  if (bearer !== undefined && state.options.mode !== 'oauth-off') {
    const token = state.accounts.accessTokens.get(bearer);
    if (!token || token.revoked || token.expires <= Date.now()) return { rank: NOBODY, rejected: true };
    return { user: token.user, rank: tokenRank(state, token) };
  }
  const session = state.accounts.sessions.get(sessionId(state, headers));
  return session ? { user: session.user, rank: rankOf(session.user), session } : { rank: NOBODY };
}

const owns = ({ user }: Caller, row: Row) => linksIn(row.values, 'uid')[0]?.row === user;

export const mayRead = ({ rank }: Caller) => rank >= VIEWER;
export const mayWrite = ({ rank }: Caller) => rank >= WORKER;

export function mayView({ version }: State, caller: Caller, row: Row) {
  if (row.hidden) return false;
  if (row === caller.user) return true;
  // The recorded farmOS 3 has the Account Admin role, whose module hides the site's administrator.
  if (row.entity === 'user') return version === 4 || serialOf(row) !== 1;
  // A file that no record refers to any more is left to the one who uploaded it.
  if (row.entity === 'file' && !row.referrers?.size) return owns(caller, row);
  if (row.entity === 'lab_test_type' || row.entity === 'user_role') return false;
  return caller.rank >= (row.entity === 'taxonomy_vocabulary' ? MANAGER : VIEWER);
}

export const mayViewHistory = ({ rank }: Caller, row: Row) => rank >= MANAGER && row.entity === 'quantity';

export function mayDelete({ version }: State, caller: Caller, row: Row) {
  const own = owns(caller, row);
  // No farm role may delete a file, even its own.
  if (row.entity === 'file') return false;
  return caller.rank >= MANAGER || (mayWrite(caller) && (version === 3 || own || row.entity === 'taxonomy_term'));
}

const PRIVATE_TO_USER = ['preferred_langcode', 'preferred_admin_langcode', 'mail', 'timezone'];

export function mayViewField(caller: Caller, row: Row, name: string) {
  if (row.entity !== 'user' || row === caller.user) return true;
  return serialOf(row) === 0 || !mayRead(caller) ? name === 'display_name' : !PRIVATE_TO_USER.includes(name);
}
