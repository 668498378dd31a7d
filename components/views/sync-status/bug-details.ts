// These details are pasted into public issue trackers. So they hold codes, counts and machine names, and never a
// message, since one may quote a record; nor the farm's address, or anyone's name. They are in English for the reader.
import type { ErrorInfo, Farm, OutboxEntry } from '../../../core/index.js';
import { logged, loggerEntries, PACKAGE_VERSION, type LoggerEntry } from '../../../core/model/index.js';
import { getLocale } from '../../base/locale.js';

const MOST_ENTRIES = 50;
/** The farm may well be out of reach just now. */
const PATIENCE_MS = 2000;

const time = (at: number) => new Date(at).toISOString();
const listed = (items: readonly unknown[]) => items.filter(Boolean).join(', ');
/** What the server calls a field is taken only if it looks like a field. */
const fieldNames = (items: readonly { field: string }[] = []) =>
  items.map(({ field }) => (/^[a-z_][a-z\d_.]{0,63}$/.test(field) ? field : '?')).join(' ');

const errorLine = ({ code, status, issues }: ErrorInfo) =>
  [code, status, issues?.length && `at ${fieldNames(issues)}`].filter(Boolean).join(' ');

const outboxLine = ({ type, state, deleting, error, conflicts, files }: OutboxEntry) =>
  listed([
    type,
    state,
    deleting && 'deleting',
    error && errorLine(error),
    conflicts.length && `conflicts at ${fieldNames(conflicts)}`,
    files.length && `${files.length} unsent files`,
  ]);

const loggerLine = ({ at, what, fault, figures }: LoggerEntry) =>
  `${time(at)} ${listed([what, fault, figures && JSON.stringify(figures)])}`;

async function storage(): Promise<string> {
  const [{ usage = 0, quota = 0 }, lasting] = await Promise.all([
    navigator.storage.estimate(),
    navigator.storage.persisted(),
  ]);
  return `${Math.round(usage / 1e6)} of ${Math.round(quota / 1e6)} MB used, ${lasting ? '' : 'not '}persistent`;
}

/** What a maintainer needs to know of this device and its sync. */
export async function bugDetails(farm: Farm): Promise<string> {
  const [info, outbox, space] = await Promise.all([
    farm.info({ signal: AbortSignal.timeout(PATIENCE_MS) }).catch(logged('Asking for the farm’s version')),
    farm.outbox.list().catch(logged('Listing unsent work')),
    storage().catch(logged('Measuring the storage')),
  ]);
  const { auth, online, syncing, lastSync, error, waiting, failed, conflicts } = farm.status;
  const origin = new URL(farm.host).origin === location.origin ? 'the farm’s own' : 'not the farm’s';
  const worstFirst = (outbox ?? []).toSorted((a, b) => +(a.state === 'waiting') - +(b.state === 'waiting'));
  return [
    `Farm Elements ${PACKAGE_VERSION}, ${time(Date.now())}`,
    `farmOS: ${/^\d[\w.-]{0,20}$/.test(info?.version ?? '') ? info?.version : 'unknown'}`,
    `Browser: ${navigator.userAgent}, ${getLocale()}`,
    `Page: ${listed([location.protocol, `origin ${origin}`, !navigator.locks && 'no Web Locks'])}`,
    `Storage: ${space ?? 'unknown'}`,
    `Status: ${listed([auth, online ? 'online' : 'offline', syncing && 'syncing', error && errorLine(error)])}`,
    `Last sync: ${lastSync ? time(lastSync) : 'never'}`,
    `Unsent: ${waiting} waiting, ${failed} failed, ${conflicts} in conflict`,
    ...worstFirst.slice(0, MOST_ENTRIES).map((entry) => `- ${outboxLine(entry)}`),
    'Logger:',
    ...loggerEntries().map((entry) => `- ${loggerLine(entry)}`),
  ].join('\n');
}
