import type { RollUp } from './plan/choices.js';

/** The language of what an import writes into records. A program gets English, and the element gives the user's. */
export interface ImportWords {
  /** The language tag for the names of months, and for numbers in a source that states no language. */
  readonly locale: string;
  /** The line that ends each record's notes. */
  source(name: string): string;
  rollUp(way: RollUp): string;
  /** The user's word for a label in the farm's schemas. A heading or a cell may use either. */
  label(farmsWord: string): string;
  /** What stands for a source with no name. */
  unnamed(kind: 'text' | 'page'): string;
}

export const ENGLISH: ImportWords = {
  locale: 'en',
  source: (name) => `Source: ${name}`,
  rollUp: (way) => ({ sum: 'sum', mean: 'mean', min: 'lowest', max: 'highest', last: 'last' })[way],
  label: (word) => word,
  unnamed: (kind) => (kind === 'text' ? 'Pasted table' : 'Table'),
};

/** "May 2024" or "2024", for a row that is of a whole month or year. */
export function periodName(day: string, period: 'month' | 'year' | undefined, locale: string): string {
  if (period !== 'month') return period ? day.slice(0, 4) : '';
  return new Date(day.slice(0, 10)).toLocaleDateString(locale, { month: 'long', year: 'numeric', timeZone: 'UTC' });
}
