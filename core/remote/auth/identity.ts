import { AuthError } from '../../model/errors.js';
import { USER_TYPE } from '../../model/type-name.js';
import type { FarmUser } from '../../model/types.js';
import type { Answer } from '../http.js';
import { readInfo } from '../info.js';
import { isDocument, pathOf, readDocument } from '../resource.js';
import type { AuthContext } from './strategy.js';

/** Every farm role can list log types. A caller who can do nothing gets 200 and an empty list. */
export const ACCESS_PROBE = '/api/log_type/log_type?fields[log_type--log_type]=label';

export const showsAccess = (answer: Answer): boolean => isDocument(answer) && readDocument(answer).data.length > 0;

/** Asks the farm who the caller is. Gives undefined for a cookie that is no login. */
export async function identify(
  get: (url: string) => Promise<Answer>,
  { host, clientId, scope, cookies, known }: AuthContext & { cookies?: boolean; known?: FarmUser },
): Promise<FarmUser | undefined> {
  const { userId } = readInfo(host, await get('/api'));
  if (cookies && !userId) return undefined;
  if (cookies && userId === known?.id) return known;
  const [access, profile] = await Promise.all([get(ACCESS_PROBE), userId && get(pathOf(USER_TYPE, userId))]);
  if (access.status !== 403) readDocument(access);
  if (!showsAccess(access)) {
    const message = `This account can do nothing on the farm. It needs a farm role that is among “${scope}”.`;
    throw new AuthError('no-access', message);
  }
  // The farm does not say whom a client's own token acts as.
  if (!userId) return { id: `client:${clientId}`, name: clientId };
  const fields = profile && isDocument(profile) ? readDocument(profile).data[0]?.fields : undefined;
  return { id: userId, name: String(fields?.display_name ?? fields?.name ?? '') };
}
