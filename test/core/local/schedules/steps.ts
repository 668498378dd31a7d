import fc from 'fast-check';

export const EDITS = [
  'add-log',
  'delete-log',
  'name',
  'note',
  'figure',
  'unit',
  'add-amount',
  'remove-amount',
  'replace-amount',
  'toggle-tool',
  'place',
  'rename-unit',
] as const;

/** The numbers choose among whatever there is by then. */
export interface Edit {
  readonly what: (typeof EDITS)[number];
  readonly log: number;
  readonly item: number;
}

/** What the user does about each question in the outbox. */
export type Answer = 'mine' | 'theirs' | 'discard' | 'later';

export type Step =
  | ({ readonly do: 'phone' } & Edit)
  | ({ readonly do: 'office' } & Edit)
  | {
      readonly do: 'copy';
      readonly then: 'sync' | 'wait' | 'discard';
      readonly putBack: boolean;
      readonly offline: boolean;
    }
  | { readonly do: 'sync'; readonly answer: Answer }
  | { readonly do: 'erase' | 'other-account' | 'back-up' | 'new-phone' | 'other-phone' }
  | { readonly do: 'restore' | 'new-phone-from-old-backup'; readonly backup: number };

export interface Schedule {
  readonly version: 3 | 4;
  readonly steps: readonly Step[];
}

const one = <const T>(...values: T[]) => fc.constantFrom(...values);
const rarely = one(false, false, false, false, true);
const edit = { what: one(...EDITS), log: fc.nat(2), item: fc.nat(2) };

const step: fc.Arbitrary<Step> = fc.oneof(
  { weight: 8, arbitrary: fc.record({ do: one('phone'), ...edit }) },
  { weight: 5, arbitrary: fc.record({ do: one('office'), ...edit }) },
  {
    weight: 4,
    arbitrary: fc.record({
      do: one('copy'),
      then: one('sync', 'sync', 'wait', 'discard'),
      putBack: rarely,
      offline: rarely,
    }),
  },
  { weight: 2, arbitrary: fc.record({ do: one('sync'), answer: one('mine', 'theirs', 'discard', 'later') }) },
  { weight: 4, arbitrary: fc.record({ do: one('erase', 'other-account', 'back-up', 'new-phone', 'other-phone') }) },
  {
    weight: 2,
    arbitrary: fc.record({ do: one('restore', 'restore', 'new-phone-from-old-backup'), backup: fc.nat(3) }),
  },
);

export const schedules: fc.Arbitrary<Schedule> = fc.record({
  version: one(3, 4),
  steps: fc.array(step, { minLength: 1, maxLength: 20, size: 'max' }),
});
