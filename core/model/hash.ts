// Two devices that import the same row have to give its log the same id, so these results may never change.
// `crypto.subtle` is of no use: it cannot be waited for in a transaction, and plain http pages lack it.
import { uuid } from './uuid.js';

/** Odd multipliers, one for each 32 bits of the result. */
const LANES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

function lane(text: string, multiplier: number): number {
  let state = multiplier ^ text.length;
  for (let at = 0; at < text.length; at++) {
    state = Math.imul(state ^ text.charCodeAt(at), multiplier);
    state ^= state >>> 15;
  }
  state = Math.imul(state, 0x2c1b3c6d);
  return (state ^ (state >>> 13)) >>> 0;
}

const hex = (text: string, lanes: readonly number[]) =>
  lanes.map((multiplier) => lane(text, multiplier).toString(16).padStart(8, '0')).join('');

export const shortHash = (text: string): string => hex(text, LANES.slice(0, 2)).slice(0, 12);

export const idFor = (...parts: readonly (string | number)[]): string =>
  uuid(Uint8Array.from(hex(parts.join('\n'), LANES), (digit) => parseInt(digit, 16)));

/** The same for a name in any letter case and spacing. */
export const fold = (text: string): string => text.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();
