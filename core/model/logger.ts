// Notes what went wrong out of the user's sight. The notes go into bug reports, so they are made of fixed words,
// numbers and error codes alone. An error's message may quote a record, and is only ever handed to the site's listener.
import { FarmError } from './errors.js';

export interface LoggerEntry {
  /** When, in milliseconds. */
  readonly at: number;
  /** What was being done. */
  readonly what: string;
  /** The error's class, code and HTTP status, or else its place in the script. */
  readonly fault?: string;
  readonly figures?: Readonly<Record<string, number | boolean>>;
}

export type LoggerListener = (entry: LoggerEntry, error?: unknown) => void;

/** Takes a literal, but no `string` and no template with one in it, so that a user's text cannot get in. */
type Fixed<Text extends string> = Record<never, never> extends Record<Text, 0> ? never : Text;

const MOST_ENTRIES = 100;
const entries: LoggerEntry[] = [];
let listener: LoggerListener | undefined;

const toConsole: LoggerListener = ({ what, fault, figures }, error) =>
  console[fault ? 'warn' : 'info'](`[farm-elements] ${what}`, error ?? fault ?? figures ?? '');

function faultOf(error: unknown): string {
  if (error instanceof FarmError) return [error.name, error.code, error.status].filter(Boolean).join(' ');
  if (!(error instanceof Error)) return typeof error;
  const place = /[\w.-]+\.[cm]?[jt]s:\d+:\d+/.exec(error.stack?.replace(error.message, '') ?? '');
  return [/^\w{1,40}$/.test(error.name) ? error.name : 'Error', place?.[0]].filter(Boolean).join(' at ');
}

function tell(entry: LoggerEntry, error?: unknown): void {
  try {
    listener?.(entry, error);
  } catch (failure) {
    // This runs inside `catch` blocks, which a site's listener must not be able to break.
    console.error(failure);
  }
}

function add(entry: LoggerEntry, error?: unknown): void {
  if (entries.push(entry) > MOST_ENTRIES) entries.shift();
  tell(entry, error);
}

export function logEvent<Text extends string>(what: Fixed<Text>, figures?: LoggerEntry['figures']): void {
  add({ at: Date.now(), what, ...(figures && { figures }) });
}

export function logError<Text extends string>(what: Fixed<Text>, error: unknown): undefined {
  add({ at: Date.now(), what, fault: faultOf(error) }, error);
}

/** For a promise whose failure the caller can do without: `await task().catch(logged('Doing the task'))`. */
export const logged =
  <Text extends string>(what: Fixed<Text>) =>
  (error: unknown): undefined =>
    logError(what, error);

/** The latest entries, oldest first. They are kept in memory whether or not logging is on. */
export const loggerEntries = (): readonly LoggerEntry[] => [...entries];

/** Sends the logger's entries to the console, or to a function, beginning with the latest 100. `false` stops that. */
export function setLogging(to: boolean | LoggerListener): void {
  const next = to === true ? toConsole : to || undefined;
  if (next === listener) return;
  listener = next;
  for (const entry of loggerEntries()) tell(entry);
}
