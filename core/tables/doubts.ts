/**
 * What is open about a value. A review words each code in its own language. "Lifted by" names the part of `Corrections`
 * that settles the doubt.
 */
export type Doubt =
  /** Lifted by `decimalMark`. `value` is the one given. */
  | { readonly code: 'decimal-mark'; readonly value: number; readonly other: number }
  /** Lifted by `dateOrder`. Both are days, written as 2024-05-17. */
  | { readonly code: 'date-order'; readonly date: string; readonly other: string }
  /** The source leaves out the year or more, or gives several. Lifted by `date`. */
  | { readonly code: 'date-guessed'; readonly date: string }
  /** The row's date is missing or cannot be read, while other rows have one. */
  | { readonly code: 'date-unread'; readonly text: string }
  /** A trace, a limit such as "<0.5", a range, or words. It has no `value`. */
  | { readonly code: 'not-a-number' }
  /** A letter or sign stands by the number, and may change what it means. */
  | { readonly code: 'marked'; readonly mark: string }
  /** It may be a device's way to say that there is no value. */
  | { readonly code: 'maybe-missing' }
  /** Lifted by giving the row the role `data`, or the column the role `value`. */
  | { readonly code: 'maybe-summary' }
  /** It may be an id, a code or a setting. Lifted by giving the column the role `value`. */
  | { readonly code: 'maybe-no-measurement' }
  /** The source gives a unit or a scale that may or may not be this value's. Lifted by the series' `unit`. */
  | { readonly code: 'unit-unclear'; readonly unit: string }
  /** It has no heading, or one that others share. Lifted by the series' `label`. */
  | { readonly code: 'label-unclear' }
  /** It may belong to another column. */
  | { readonly code: 'column-unclear' };

export function describeDoubt(doubt: Doubt): string {
  switch (doubt.code) {
    case 'decimal-mark':
      return `This could be ${doubt.value} or ${doubt.other}.`;
    case 'date-order':
      return `The date could be ${doubt.date} or ${doubt.other}.`;
    case 'date-guessed':
      return `The source does not settle the date. It was taken to be ${doubt.date}.`;
    case 'date-unread':
      return doubt.text ? `“${doubt.text}” could not be read as a date.` : 'This row has no date.';
    case 'not-a-number':
      return 'This is no plain number.';
    case 'marked':
      return `The number is marked “${doubt.mark}”.`;
    case 'maybe-missing':
      return 'This may stand for a missing value.';
    case 'maybe-summary':
      return 'This may be a total or a mean of other values.';
    case 'maybe-no-measurement':
      return 'This may be an id, a code or a setting, and no measurement.';
    case 'unit-unclear':
      return `It is not clear whether “${doubt.unit}” is its unit.`;
    case 'label-unclear':
      return 'No heading says clearly what this is.';
    case 'column-unclear':
      return 'It is not clear which column this belongs to.';
  }
}
