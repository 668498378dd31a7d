// PostgreSQL, MariaDB and SQLite each compare in their own way, and the API does not say which one a farm has. So the
// server is asked only what all three answer with at least the matches, and the device sifts what comes.
import { isTimeAsText } from '../model/catalog.js';
import {
  conditionsOf,
  group,
  mapConditions,
  type Clause,
  type Condition,
  type Operator,
  type Scalar,
} from '../model/filter.js';
import { formatTime } from '../model/time.js';
import { filterParams, queryString, spellingsOf } from './filter-query.js';

/** Web servers take about 8 kB in an address, and the rest of the query needs some. */
const LONGEST_FILTER = 6000;

const ask = (condition: Condition, operator: Operator, ...values: Scalar[]): Condition => ({
  ...condition,
  operator,
  values,
});
const anyValue = (condition: Condition) => ask(condition, 'IS NOT NULL');
const anyOf = (condition: Condition, values: Iterable<Scalar>): Clause => {
  const list = [...new Set(values)];
  return list.length > 0 && ask(condition, list.length > 1 ? 'IN' : '=', ...list);
};

const isEqual = ({ operator }: Condition) => operator === '=' || operator === 'IN';
const isUnequal = ({ operator }: Condition) => operator === '<>' || operator === 'NOT IN';
const isPattern = ({ operator }: Condition) => /CONTAINS|WITH/.test(operator);
const isAscii = (value: Scalar) => /^[ -~]*$/.test(String(value));

/** PostgreSQL fails on a number that its column could not hold, and MariaDB finds no float equal to a decimal. */
function forNumbers(condition: Condition): Clause {
  const { operator, field } = condition;
  const values = condition.values as number[];
  const most = field.kind === 'boolean' ? 2 ** 15 - 1 : 2 ** 31 - 1;
  if (isPattern(condition) || !values.every((value) => typeof value === 'number')) return anyValue(condition);
  if (values.every((value) => Number.isInteger(value) && Math.abs(value) <= most)) return condition;
  if (isUnequal(condition)) return anyValue(condition);
  const low = operator.startsWith('<') ? -Infinity : Math.floor(Math.min(...values));
  const high = operator.startsWith('>') ? Infinity : Math.ceil(Math.max(...values));
  const bounds = [
    ...(low >= -most ? [ask(condition, '>=', Math.min(low, most))] : []),
    ...(high <= most ? [ask(condition, '<=', Math.max(high, -most))] : []),
  ];
  return bounds.length ? group('AND', bounds) : anyValue(condition);
}

/** Ids and choices. MariaDB keeps them in ASCII columns, and fails on any other letter. */
function forNames(condition: Condition): Clause {
  const { values, field, isId } = condition;
  const isKnown = (value: Scalar) =>
    isId ? /^[\w-]+$/.test(String(value)) : isAscii(value) && field.options?.some((option) => option.value === value);
  if ((isEqual(condition) || isUnequal(condition)) && values.every(isKnown)) return condition;
  if (isId && isEqual(condition)) return anyOf(condition, values.filter(isKnown));
  return anyValue(condition);
}

/** SQLite's patterns ignore case in ASCII only. So they go as far as `letters` others, which are spelled out both ways. */
function pattern(condition: Condition, operator: Operator, text: string, letters: number): Clause {
  const backwards = operator === 'ENDS_WITH';
  let spellings = [''];
  for (const letter of backwards ? [...text].reverse() : text) {
    const both = [letter, letter.toLowerCase(), letter.toUpperCase(), letter.toUpperCase().toLowerCase()];
    const forms = isAscii(letter) ? [letter] : [...new Set(both.filter((form) => form.length === letter.length))];
    if (spellings.length * forms.length > 2 ** letters) break;
    spellings = spellings.flatMap((rest) => forms.map((form) => (backwards ? form + rest : rest + form)));
  }
  if (!spellings[0]) return anyValue(condition);
  return group(
    'OR',
    spellings.map((spelling) => ask(condition, operator, spelling)),
  );
}

/** MariaDB takes ö for o, and one emoji for another, so "not equal" would lose records. No two agree on the order of text. */
function forText(condition: Condition, letters: number): Clause {
  const { operator, field } = condition;
  const texts = condition.values.map(String);
  // Only a plain one-line field ignores case in a comparison. Notes and ID tags do so in a pattern.
  if (isEqual(condition) && field.kind === 'string' && field.maxLength && !field.format) {
    return anyOf(condition, texts.flatMap(spellingsOf));
  }
  if (letters < 0 || !(isEqual(condition) || isPattern(condition))) return anyValue(condition);
  return group(
    'OR',
    texts.map((text) => pattern(condition, isPattern(condition) ? operator : 'STARTS_WITH', text, letters)),
  );
}

/** Gives the condition itself where every database means by it what the device does. */
function widen(condition: Condition, letters: number): Clause {
  const { field, values, path } = condition;
  if (condition.computed) return true;
  // The device keeps little of a reference's `meta`, so that is left to the server.
  if (!values.length || path.includes('meta')) return condition;
  if (condition.isId || field.kind === 'option') return forNames(condition);
  if (isTimeAsText(field) && !isPattern(condition)) {
    return { ...condition, values: values.map((seconds) => formatTime(Number(seconds)).slice(0, 19)) };
  }
  const isNumeric =
    field.kind === 'unknown'
      ? values.every((value) => typeof value === 'number')
      : /^(integer|number|boolean|datetime)$/.test(field.kind);
  if (isNumeric) return forNumbers(condition);
  const isDays = field.kind === 'date' && values.every((value) => /^\d{4}-\d\d-\d\d$/.test(String(value)));
  return isDays ? condition : forText(condition, letters);
}

/** On PostgreSQL, Drupal gives two lists on one column the same placeholders. That does no harm if they are one list. */
function withListsJoined(clause: Clause): Clause {
  const lists = conditionsOf(clause).filter(
    (it) => /IN$/.test(it.operator) && it.path.length === 1 && !it.field.multiple,
  );
  return mapConditions(clause, (condition) => {
    const onSameField = lists.filter(({ path }) => path[0] === condition.path[0]);
    if (onSameField.length < 2 || !onSameField.includes(condition)) return condition;
    if (isUnequal(condition)) return anyValue(condition);
    return anyOf(
      condition,
      onSameField.filter(isEqual).flatMap(({ values }) => values),
    );
  });
}

function withoutRepeats(clause: Clause): Clause {
  if (typeof clause === 'boolean' || !('members' in clause)) return clause;
  const members = new Map(clause.members.map(withoutRepeats).map((member) => [JSON.stringify(member), member]));
  return group(clause.conjunction, [...members.values()]);
}

/** What to ask the server for, and what its answers must then match. */
export function splitFilter(clause: Clause): { sent: Clause; sieve: Clause } {
  let sent: Clause = true;
  for (const letters of [3, 1, -1]) {
    sent = withoutRepeats(withListsJoined(mapConditions(clause, (condition) => widen(condition, letters))));
    if (queryString(filterParams(sent)).length <= LONGEST_FILTER) break;
  }
  const isAll = typeof clause === 'object' && 'members' in clause && clause.conjunction === 'AND';
  const asked = new Set(conditionsOf(sent));
  const unsure = (isAll ? clause.members : [clause]).filter((part) => conditionsOf(part).some((it) => !asked.has(it)));
  return { sent, sieve: group('AND', unsure) };
}
