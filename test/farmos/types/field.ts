export type Kind =
  | 'string'
  | 'integer'
  | 'number'
  | 'boolean'
  | 'time'
  /** Two places after the point. It makes its type's schema answer 500. */
  | 'decimal'
  /** The schema gives both of these as a date. */
  | 'date'
  | 'date-and-time'
  | 'formatted'
  | 'geometry'
  | 'fraction'
  | 'tag'
  | 'inventory'
  | 'file-uri'
  | 'password'
  | 'any'
  | 'reference';

/** Plain data, so that a browser test can send one. */
export interface Field {
  kind: Kind;
  title: string;
  description?: string;
  many?: boolean;
  required?: boolean;
  max?: number;
  format?: string;
  /** The allowed values of a string, with their labels. */
  options?: Record<string, string>;
  /** Shown in the schema, and given to a new record unless it is empty. */
  default?: unknown;
  /** What a reference points at: a whole entity (`asset`) or one type (`asset--group`). */
  target?: string;
  /** For a reference to files. */
  upload?: 'image' | 'file';
  /** A boolean's labels for 0 and 1. Default No and Yes. */
  labels?: [string, string];
  /** A boolean whose schema lists 0 and 1 on farmOS 4 too. */
  listed?: boolean;
  /** Worked out on reading: it cannot be filtered on, and what is written to it is not kept. */
  computed?: boolean;
  /** In the schema but never in an answer. */
  unreadable?: boolean;
  /** Writing it gives 403. */
  locked?: boolean;
}

export type Fields = Record<string, Field>;

const ofKind =
  (kind: Kind, preset: Partial<Field> = {}) =>
  (title: string, more: Partial<Field> = {}): Field => ({ kind, title, ...preset, ...more });

export const string = ofKind('string', { max: 255 });
export const text = ofKind('string');
export const integer = ofKind('integer');
export const yesNo = ofKind('boolean');
export const onOff = ofKind('boolean', { labels: ['Off', 'On'] });
export const time = ofKind('time');
export const formatted = ofKind('formatted');
export const geometry = ofKind('geometry');
export const any = ofKind('any');
export const choice = (title: string, options: Record<string, string>, more?: Partial<Field>) =>
  text(title, { options, ...more });
export const one = (title: string, target: string, more?: Partial<Field>) =>
  ofKind('reference')(title, { target, ...more });
export const many = (title: string, target: string, more?: Partial<Field>) =>
  one(title, target, { many: true, ...more });

/** `lab_test` becomes `Lab test`. */
export const labelOf = (id: string) => id.charAt(0).toUpperCase() + id.slice(1).replaceAll('_', ' ');
export const labelled = (...ids: string[]) => Object.fromEntries(ids.map((id) => [id, labelOf(id)]));
