import { msg, str } from '@lit/localize';
import { parseNumber, type FieldDescriptor } from '../../../core/index.js';
import { isObject } from '../../../core/model/index.js';
import { errorText } from '../../base/locale.js';
import { isBlank, isTyped, listOf, type Typed } from './field.js';
import { UNFINISHED } from './time.js';

/** Takes note of what is wrong at a path. The first complaint about a path is the one that is shown. */
export type Complain = (path: string, message: string) => void;

/** A script's text is read as a user's is, with the point as its decimal mark. */
export const asTyped = (value: unknown): Typed | undefined =>
  typeof value === 'string' ? { typed: value, locale: 'en' } : isTyped(value) ? value : undefined;

export function readNumber({ typed, locale }: Typed, complain: (message: string) => void) {
  const parsed = parseNumber(typed, locale);
  if (parsed.kind === 'ambiguous') complain(msg('This number can be read in two ways. Choose the one you mean.'));
  if (parsed.kind === 'invalid') complain(errorText(parsed));
  return parsed.kind === 'number' ? parsed : undefined;
}

function readTime({ kind }: FieldDescriptor, typed: string, complain: (message: string) => void): unknown {
  const [date, time] = typed.split('T');
  if (!date && !time) return null;
  const moment = new Date(`${date}T${time || '00:00'}`);
  if (typed.includes(UNFINISHED) || !date || Number.isNaN(+moment)) {
    return complain(msg('Finish the date and time, or clear them.'));
  }
  return kind === 'date' ? date : moment.toISOString().replace('.000Z', '+00:00');
}

function readTyped(field: FieldDescriptor, value: Typed, complain: (message: string) => void): unknown {
  const { kind } = field;
  const { typed } = value;
  if ('means' in value) return value.means;
  if (!typed.trim()) return null;
  if (kind === 'datetime' || kind === 'date') return readTime(field, typed, complain);
  if (kind === 'integer' || kind === 'number' || kind === 'fraction') {
    const number = readNumber(value, complain);
    if (number?.unit) return complain(msg(str`Leave out “${number.unit}”: this field takes only the number.`));
    return number?.value;
  }
  try {
    return kind === 'unknown' ? JSON.parse(typed) : typed;
  } catch {
    // What is not JSON is saved as the text that it is.
    return typed;
  }
}

/** Turns what a control holds into what core takes. What cannot be read gives undefined, and a complaint. */
export function readField(field: FieldDescriptor, value: unknown, path: string, complain: Complain): unknown {
  if (field.multiple) {
    const item = { ...field, multiple: false };
    const items = listOf(value).map((one, at) => readField(item, one, `${path}.${at}`, complain));
    return items.filter((one) => one === false || !isBlank(one));
  }
  if (isTyped(value)) return readTyped(field, value, (message) => complain(path, message));
  if (value instanceof Date && field.kind === 'datetime' && +value) return `${value.toISOString().slice(0, -5)}+00:00`;
  if (field.properties && isObject(value)) {
    const parts = field.properties.filter(({ name }) => name in value);
    const read = (part: FieldDescriptor) => {
      const one = readField(part, value[part.name], `${path}.${part.name}`, complain);
      // Core reads the number in a field's text, but not in a part's.
      const isNumber = typeof one === 'string' && /^(integer|number)$/.test(part.kind);
      return isNumber
        ? one
            .split('/')
            .map(Number)
            .reduce((above, below) => above / below)
        : one;
    };
    return { ...value, ...Object.fromEntries(parts.map((part) => [part.name, read(part)])) };
  }
  if (Array.isArray(value) && value.length < 2 && field.kind !== 'unknown')
    return readField(field, value[0] ?? null, path, complain);
  if (typeof value !== 'string') return value;
  return value.trim() ? (field.kind === 'string' ? value.trim() : value) : null;
}

/** For showing a value to a script, where nobody is there to be told what is wrong with it. */
export const readLeniently = (field: FieldDescriptor, value: unknown): unknown => readField(field, value, '', () => {});
