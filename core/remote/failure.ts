import { AuthError, ConnectionError, FarmError, hasCode, ServerError } from '../model/errors.js';
import { htmlToText } from '../model/html.js';
import { isObject } from '../model/same.js';
import type { ErrorCode, Issue } from '../model/types.js';
import { rateLimited, retryAfterOf, type Answer } from './http.js';

interface JsonApiError {
  readonly detail?: string;
  readonly title?: string;
  readonly source?: { readonly pointer?: string };
}

const UNKNOWN_FIELD = /The (?:attribute|relationship) (\w+) does not exist/;
const MISSING_TARGET = /identified by `\w+--\w+:([\w-]+)` \(given as a relationship/;

function errorsIn({ data }: Answer): JsonApiError[] {
  if (!isObject(data)) return [];
  if (Array.isArray(data.errors)) return data.errors;
  return typeof data.message === 'string' ? [{ detail: data.message }] : [];
}

export const detailsOf = (answer: Answer): string[] =>
  errorsIn(answer).map((error) => error.detail || error.title || '');

/** The field that farmOS 4 refused a write for not having. */
export const unknownFieldIn = (answer: Answer): string | undefined => UNKNOWN_FIELD.exec(detailsOf(answer).join())?.[1];

/** The id of the record that a write referred to in vain. That is a 404, as if the written record were missing. */
export const missingTargetIn = (answer: Answer): string | undefined =>
  MISSING_TARGET.exec(detailsOf(answer).join())?.[1];

/** Only farmOS's own 404 says that a record is gone. A proxy's page says nothing. */
export const isGone = (answer: Answer): boolean =>
  answer.status === 404 && /parameter was not converted/.test(detailsOf(answer).join());

/** farmOS 3.1 attaches a file and then answers this 500, for any record that has an asset, a location or a parent. */
export const keptDespiteFailure = (answer: Answer): boolean =>
  answer.status === 500 && /leaked metadata/.test(detailsOf(answer).join());

/** The refusal names no field. These words, unlike the reason after them, are never translated. */
export const refusesWholeRecord = (answer: Answer): boolean =>
  answer.status === 422 && detailsOf(answer).some((detail) => detail.startsWith('Entity is not valid'));

/** The login cookie is no longer the one that the request was made for. */
export const isCsrfRefusal = (answer: Answer): boolean =>
  answer.status === 403 && /CSRF/.test(detailsOf(answer).join());

const plain = (detail: string): string =>
  htmlToText(detail)
    .replace(/^Unprocessable Entity: [^\n]*\n|^\w+(\.\w+)*: /, '')
    .slice(0, 500);

/** Drupal gives some reasons with their placeholders unfilled. A 422 is always filled in, and may quote a user's `@`. */
const withoutPlaceholders = (detail: string, status: number): string =>
  status === 422
    ? detail
    : detail.replace(/(?:(?<![\w.])[@%][a-z][a-z_]{2,}\b ?)+/g, (run) => (run.endsWith(' ') ? '… ' : '…'));

/** farmOS gives this reason in English on every farm, and as a 403, although no account may delete such a record. */
const IN_USE = /^Can not delete .* as it is being referenced by another entity/;

function issuesIn(answer: Answer): Issue[] {
  return errorsIn(answer).flatMap(({ detail = '', source }) => {
    const field = /^\/data\/\w+\/(\w+)/.exec(source?.pointer ?? '')?.[1] ?? UNKNOWN_FIELD.exec(detail)?.[1];
    return field ? { field, message: plain(detail) } : [];
  });
}

export const signInRequired = () =>
  new AuthError('sign-in-required', 'Sign in to the farm. Anything that was saved on this device is kept until then.');

export const badAnswer = (status?: number) =>
  new ConnectionError(
    'bad-answer',
    'The answer did not come from farmOS. The network may want a login, or the farm may be down for maintenance.',
    { status },
  );

/** A 503 is maintenance mode where it is Drupal's own document or page. Its words are the site's, in any language. */
export const isMaintenance = ({ status, data }: Answer): boolean =>
  status === 503 && (isObject(data) ? 'jsonapi' in data : /\bmaintenance-page\b/.test(String(data)));

/** Drupal's first answers in another language than English can fail so after a cache rebuild. The next ones do not. */
export const isColdCache = (answer: Answer): boolean =>
  answer.status === 500 && /leaked metadata/.test(detailsOf(answer).join());

const REFUSALS: Record<number, [ErrorCode, string]> = {
  403: ['forbidden', "Your account may not do this. Ask the farm's manager."],
  404: ['not-found', 'The farm has no such record.'],
  409: ['already-exists', 'The farm already has a record with this id.'],
  413: [
    'too-large',
    "This is larger than the farm's server takes. Make it smaller, or have the server's limit raised.",
  ],
};

export function failureOf(answer: Answer): FarmError {
  const { status } = answer;
  if (status === 401) return signInRequired();
  if (status === 429) return rateLimited(retryAfterOf(answer));
  if (isMaintenance(answer)) {
    const message = 'The farm is closed for maintenance. What you save is kept, and sent when it opens again.';
    return new ConnectionError('maintenance', message, { status, retryAfter: retryAfterOf(answer) });
  }
  if (status >= 500 || status === 408) {
    const message = `The farm's server failed (${status}). If that goes on, ask its owner to look at its log.`;
    return new ServerError('server-error', message, { status, retryAfter: retryAfterOf(answer) });
  }
  if (status < 400) return badAnswer(status);
  const said = isGone(answer) ? '' : withoutPlaceholders(detailsOf(answer).map(plain).join(' '), status);
  if (status === 403 && IN_USE.test(said)) {
    const message = 'The farm keeps this, since other records refer to it. Take it out of those first, or keep it.';
    return new ServerError('forbidden', message, { status });
  }
  const [code, message] = REFUSALS[status] ?? ['refused', `The farm refused this${said ? ':' : ` (${status}).`}`];
  return new ServerError(code, `${message} ${said}`.trim(), { status, issues: issuesIn(answer) });
}

/** Trying again may work without anyone doing anything. */
export const isPassing = (error: unknown): boolean =>
  error instanceof ConnectionError || hasCode(error, 'server-error', 'rate-limited', 'sign-in-required');
