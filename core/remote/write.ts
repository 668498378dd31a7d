import type { Flat } from '../model/entity.js';
import { ConnectionError, hasCode, ServerError, type FarmError } from '../model/errors.js';
import { isObject, refsIn } from '../model/same.js';
import { REVISION } from '../model/type-name.js';
import { archivesByStatus, majorOf } from '../model/versions.js';
import { foreignPage } from './address.js';
import { looksLikeToken, sendParts, type Part } from './batch.js';
import {
  failureOf,
  isCsrfRefusal,
  isGone,
  missingTargetIn,
  refusesWholeRecord,
  signInRequired,
  unknownFieldIn,
} from './failure.js';
import type { Answer } from './http.js';
import type { Remote } from './remote.js';
import { isDocument, pathOf, recordIn, writeDocument } from './resource.js';

export interface Write extends Flat {
  readonly method: 'POST' | 'PATCH' | 'DELETE';
  /** Read the record just before the write, in the same request. */
  readonly guarded?: boolean;
}

export interface Outcome {
  readonly write: Write;
  /** The server's copy after the write. */
  readonly copy?: Flat;
  /** The server's copy just before a guarded write. */
  readonly before?: Flat;
  readonly error?: FarmError;
  /** The record itself is not on the server. */
  readonly gone?: boolean;
  /** The server has no such field. */
  readonly unknownField?: string;
  /** The id of a record that this one refers to, and that the server does not have. */
  readonly missing?: string;
  /** Somebody else saved the record while the server was at work on this write. It can simply be made again. */
  readonly overtaken?: boolean;
}

/** In HTML a brace can be spelt so that a batch takes it, and it still reads the same. */
const hideTokens = (_: string, value: unknown) =>
  isObject(value) && 'format' in value && typeof value.value === 'string'
    ? { ...value, value: value.value.replace(/\{(?=\{)/g, '&#123;') }
    : value;

function bodyOf(remote: Remote, major: number, write: Write): string {
  const document = writeDocument(remote.catalog, major, write);
  const body = JSON.stringify(document);
  const needsBatch = write.method === 'PATCH' && foreignPage(remote.host);
  return needsBatch && looksLikeToken(body) ? JSON.stringify(document, hideTokens) : body;
}

function readOutcome(write: Write, major: number, answer: Answer, guard?: Answer): Outcome {
  if (write.method === 'DELETE' && answer.status === 204) return { write };
  const before = guard && recordIn(guard);
  if (isDocument(answer)) return { write, copy: recordIn(answer), before };
  if (isCsrfRefusal(answer)) return { write, error: signInRequired() };
  const missing = missingTargetIn(answer);
  const field = Object.keys(write.fields).find((name) => refsIn(write.fields[name]).some(({ id }) => id === missing));
  if (field) {
    const message = 'It refers to a record that the farm does not have, or no longer has. Choose another.';
    return {
      write,
      missing,
      error: new ServerError('not-found', message, { status: 404, issues: [{ field, message }] }),
    };
  }
  const error = failureOf(answer);
  if (archivesByStatus(write.type, major)) {
    Object.assign(error, {
      issues: error.issues?.map((it) => (it.field === 'status' ? { ...it, field: 'archived' } : it)),
    });
  }
  const overtaken = write.method === 'PATCH' && refusesWholeRecord(answer);
  return { write, error, before, overtaken, gone: isGone(answer), unknownField: unknownFieldIn(answer) };
}

/**
 * Reads the records whose refusal may mean something else. The server validates a new record before it looks at the
 * id, so a birth log that reaches it twice is refused as a second birth. And only a new revision shows, in any language,
 * that an update was overtaken.
 */
async function secondLook(remote: Remote, outcomes: Outcome[]): Promise<Outcome[]> {
  const doubtful = outcomes.filter(({ write, error, overtaken, before }) =>
    write.method === 'POST' ? error?.status === 422 : overtaken && before,
  );
  if (!doubtful.length) return outcomes;
  const answers = await remote.read(doubtful.map(({ write }) => pathOf(write.type, write.id)));
  return outcomes.map((outcome) => {
    const { write, before } = outcome;
    const answer = answers[doubtful.indexOf(outcome)];
    const now = answer && recordIn(answer);
    if (!now) return outcome;
    if (write.method === 'POST') return { write, error: failureOf({ status: 409, headers: {}, data: '' }) };
    return { ...outcome, overtaken: [REVISION, 'changed'].some((name) => now.fields[name] !== before?.fields[name]) };
  });
}

const noPatch = (because: string) =>
  new ServerError(
    'refused',
    `This edit cannot be sent from another site, because ${because}. Or make it in farmOS itself.`,
  );

async function writeTogether(remote: Remote, writes: readonly Write[]): Promise<Outcome[]> {
  const major = majorOf((await remote.info()).version);
  const parts: Part[] = [];
  const plans = writes.map((write) => {
    const { method, type, id, guarded } = write;
    const path = pathOf(type, method === 'POST' ? undefined : id);
    const body = method === 'DELETE' ? undefined : bodyOf(remote, major, write);
    if (method === 'PATCH' && foreignPage(remote.host)) {
      if (remote.facts.noBatches) return noPatch("the farm's Subrequests module is off. Turn it on");
      if (looksLikeToken(body))
        return noPatch('the farm misreads text like {{a.b@c}} there. Put a space between the braces');
    }
    if (guarded) parts.push({ method: 'GET', path });
    return parts.push({ method, path, body }) - 1;
  });
  let answers = await sendParts(remote, parts);
  // A cookie that has run out is refused as a missing permission is.
  if (answers.some(({ status }) => status === 403)) await remote.confirmUser();
  // The same user has logged in anew, and every write was refused for its old token.
  if (answers.some(isCsrfRefusal)) answers = await sendParts(remote, parts);
  const outcomes = writes.map((write, at) => {
    const plan = plans[at] as number | ServerError;
    if (typeof plan !== 'number') return { write, error: plan };
    return readOutcome(write, major, answers[plan] as Answer, write.guarded ? answers[plan - 1] : undefined);
  });
  return secondLook(remote, outcomes);
}

/**
 * Writes records that are in dependency order, with an outcome for each. Where one brings the whole request down, it
 * is found by halving. It throws when the outcome of all is unknown.
 */
export async function writeBatch(remote: Remote, writes: readonly Write[]): Promise<Outcome[]> {
  const hadBatches = !remote.facts.noBatches;
  try {
    return await writeTogether(remote, writes);
  } catch (error) {
    if (error instanceof ConnectionError && hadBatches && remote.facts.noBatches && foreignPage(remote.host)) {
      return writeTogether(remote, writes);
    }
    if (!hasCode(error, 'too-large', 'refused', 'server-error') || !(await remote.blamesBatch(error))) throw error;
    if (writes.length === 1) return writes.map((write) => ({ write, error }));
    const half = Math.ceil(writes.length / 2);
    return [...(await writeBatch(remote, writes.slice(0, half))), ...(await writeBatch(remote, writes.slice(half)))];
  }
}
