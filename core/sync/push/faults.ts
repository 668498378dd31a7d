import { errorInfo, hasCode, type FarmError } from '../../model/errors.js';
import { isPassing } from '../../remote/failure.js';
import type { Ledger } from '../../store/ledger.js';
import { nextFault } from '../../store/outbox/sending.js';
import type { Round } from '../round.js';

/** Parks a record that was refused. After a passing fault it rests for this round, and the others go on. */
export async function noteFault(round: Round, ledger: Ledger, id: string, error: FarmError): Promise<void> {
  const passing = isPassing(error);
  if (passing) {
    round.resting.add(id);
    round.fail(error);
  }
  const row = await ledger.get(id);
  if (!row || hasCode(error, 'sign-in-required', 'rate-limited')) return;
  ledger.put(Object.assign(row, { fault: nextFault(row.fault, errorInfo(error), passing) }));
}

/**
 * Throws the error on unless it was that request's own: the farm answers others. From another origin, a proxy's refusal
 * looks just like a lost connection.
 */
export async function blameRequest({ adapter }: Round, error: unknown): Promise<FarmError> {
  if (!hasCode(error, 'unreachable', 'timeout', 'bad-answer', 'redirected', 'server-error')) throw error;
  await adapter.ping().catch(() => Promise.reject(error));
  return error;
}
