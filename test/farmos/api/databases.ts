// How farmOS 3.1 compares on each database: PostgreSQL 15 in a UTF-8 locale, MariaDB 10.11, and SQLite.
import { Refusal } from '../exchange.js';
import type { Database } from '../options.js';
import { fold, type Cell, type Path } from './paths.js';

type Form = (cell: Cell) => Cell;

const ofText =
  (change: (text: string) => string): Form =>
  (cell) =>
    typeof cell === 'string' ? change(cell) : cell;
const asItIs: Form = (cell) => cell;
const caseless = ofText((text) => text.toLowerCase());
/** MariaDB's `general_ci` knows no accents, and no letters beyond the first 65,536. */
const general = ofText((text) =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .toLowerCase(),
);

/** The form in which both sides of a condition are compared. */
export function comparedForm(database: Database, { exact }: Path, operator: string): Form {
  if (database === 'mariadb') return general;
  const isPattern = /_WITH|CONTAINS/.test(operator);
  if (exact && !isPattern) return asItIs;
  // Drupal turns `=` and `<>` on text into patterns.
  if (database === 'sqlite') return isPattern || /^(=|<>)$/.test(operator) ? fold : caseless;
  return /^[<>]=?$/.test(operator) ? asItIs : caseless;
}

export const sortedForm = (database: Database): Form => (database === 'mariadb' ? general : asItIs);

/** Throws where the database cannot run the condition. */
export function checkCondition(database: Database, path: Path, operator: string, values: string[]): void {
  const { most, numeric, exact, ascii } = path;
  const fails = (why: string) => new Refusal(500, `SQLSTATE: ${why}`);
  if (database === 'mariadb' && ascii && values.some((text) => /[^ -~]/.test(text))) throw fails('mix of collations');
  if (database !== 'postgresql' || /_WITH|CONTAINS/.test(operator)) return;
  if (most && values.some((text) => !/^-?\d+$/.test(text) || +text > most || +text < -most - 1))
    throw fails('not a value of this column');
  if (!numeric && !exact && operator.endsWith('BETWEEN')) throw fails('syntax error');
}

/** On PostgreSQL, the lists of one group on one text field share placeholders, which the first list fills. */
export function listsOfGroup(database: Database): (path: Path, values: string[]) => string[] {
  const filled = new Map<string, string[]>();
  return ({ joins, numeric, exact }, values) => {
    if (database !== 'postgresql' || numeric || exact) return values;
    const places = filled.get(joins.join()) ?? [];
    filled.set(joins.join(), places);
    return values.map((value, at) => (places[at] ??= value));
  };
}
