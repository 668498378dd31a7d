import type { Ref } from '../../model/types.js';
import { failureOf, isGone } from '../../remote/failure.js';
import type { Answer } from '../../remote/http.js';
import { pathOf, recordIn } from '../../remote/resource.js';
import type { Reading } from '../adapter.js';

export const pathsOf = (records: readonly Ref[]): string[] => records.map(({ type, id }) => pathOf(type, id));

export function readingOf(answer: Answer): Reading {
  const copy = recordIn(answer);
  return copy ? { copy } : { gone: isGone(answer), error: failureOf(answer) };
}
