import type { State } from '../state.js';

/** A backup of the database holds the records, the counters that number them, and the sign-ins. */
export function backupControls({ store, accounts }: State) {
  const backups = new Map<string, (() => void)[]>();
  const keep = <Entry extends object>(table: Map<string, Entry>) => {
    const kept = [...table].map(([key, entry]) => ({ key, entry, values: { revoked: false, ...entry } }));
    return () => {
      table.clear();
      for (const { key, entry, values } of kept) table.set(key, Object.assign(entry, values));
    };
  };
  return {
    backUp(name = '') {
      const { accessTokens, refreshTokens, sessions } = accounts;
      backups.set(name, [store.backUp(), keep(accessTokens), keep(refreshTokens), keep(sessions)]);
    },
    restore(name = '') {
      const steps = backups.get(name);
      if (!steps) throw new Error('The stand-in has no such backup. Call backUp first.');
      for (const step of steps) step();
    },
  };
}
