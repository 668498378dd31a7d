import type { Entity, ErrorCode, ErrorInfo, Issue } from './types.js';

export interface ErrorDetails {
  readonly status?: number;
  readonly issues?: readonly Issue[];
  /** Seconds that the server asked the caller to wait. */
  readonly retryAfter?: number;
}

/** Every error of this package. `code` is stable; `message` says what to do. None holds a request, so none a token. */
export class FarmError extends Error implements ErrorInfo {
  override readonly name: string = 'FarmError';
  readonly code: ErrorCode;
  readonly status?: number;
  readonly issues?: readonly Issue[];
  readonly retryAfter?: number;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message);
    this.code = code;
    Object.assign(this, details);
  }
}

/** The farm could not be reached, or what answered is not a usable farmOS. */
export class ConnectionError extends FarmError {
  override readonly name = 'ConnectionError';
}

export class AuthError extends FarmError {
  override readonly name = 'AuthError';
}

/** The farm answered, and said no. */
export class ServerError extends FarmError {
  override readonly name = 'ServerError';
}

export class StorageError extends FarmError {
  override readonly name = 'StorageError';
}

export class ValidationError extends FarmError {
  override readonly name = 'ValidationError';

  constructor(message: string, issues?: readonly Issue[]) {
    super('invalid', message, { issues });
  }
}

export class LimitError extends FarmError {
  override readonly name = 'LimitError';

  constructor(message: string, field?: string) {
    super('limit', message, field ? { issues: [{ field, message }] } : {});
  }
}

export interface SendFailure {
  readonly id: string;
  readonly type: string;
  readonly error: FarmError;
}

/** Some records of a `send` were refused. The others arrived, and are in `sent`. */
export class SendError extends FarmError {
  override readonly name = 'SendError';

  constructor(
    readonly failures: readonly SendFailure[],
    readonly sent: readonly Entity[],
  ) {
    const first = failures[0]?.error;
    const count = failures.length > 1 ? `${failures.length} records were not saved. The first: ` : '';
    super('send-failed', count + first?.message, {
      status: first?.status,
      issues: failures.flatMap(({ error }) => error.issues ?? []),
    });
  }
}

/** For code that loads on demand. */
export const notLoaded = () =>
  new ConnectionError('unreachable', 'Part of this script could not be loaded. Check the connection, and reload.');

export function errorInfo(error: unknown): ErrorInfo {
  if (!(error instanceof FarmError)) return { code: 'bad-answer', message: String(error) };
  const { code, message, status, issues } = error;
  return { code, message, ...(status && { status }), ...(issues?.length && { issues }) };
}

export const hasCode = (error: unknown, ...codes: ErrorCode[]): error is FarmError =>
  error instanceof FarmError && codes.includes(error.code);
