import type { FarmUser } from '../model/types.js';

/** The one user of every farm with no server. Its id is in database names and backups, so it never changes. */
export const LOCAL_USER: FarmUser = Object.freeze({ id: '00000000-0000-4000-8000-000000000001', name: 'Me' });
