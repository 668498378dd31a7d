import type { Flat } from '../../model/entity.js';
import { entityOf } from '../../model/type-name.js';
import type { SparedRecord } from '../types.js';

export const sparedRecord = ({ type, id, fields }: Flat, reason: SparedRecord['reason']): SparedRecord => ({
  type,
  id,
  name: String(fields.name ?? ''),
  ...(entityOf(type) === 'log' && { timestamp: String(fields.timestamp) }),
  reason,
});
