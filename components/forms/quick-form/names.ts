import { msg, str } from '@lit/localize';

const LONGEST_NAME = 255;
const NAMED = 3;

/** "Clover, Bramble, Thistle (+27 more)", as farmOS's own quick forms put it. */
export function listNames(names: readonly string[]): string {
  const [first, more] = [names.slice(0, NAMED).join(', '), names.length - NAMED];
  return more > 0 ? msg(str`${first} (+${more} more)`) : first;
}

/** Joins the parts of a name. If it is too long the longest parts are cut, so that a move keeps its destination. */
function joinName(parts: readonly string[]): string {
  const letters = parts.map((part) => [...part.replace(/\s+/g, ' ')]);
  const cutTo = (most: number) =>
    letters
      .map((part) => (part.length > most ? `${part.slice(0, most - 1).join('')}…` : part.join('')))
      .join('')
      .replace(/ +/g, ' ')
      .trim();
  let most = LONGEST_NAME;
  while (most > 1 && [...cutTo(most)].length > LONGEST_NAME) most -= 1;
  return [...cutTo(most)].slice(0, LONGEST_NAME).join('');
}

/** Fills a template whose even parts are its own words, and whose odd parts name values. */
export async function fillName(template: string, valueOf: (name: string) => Promise<string> | string): Promise<string> {
  return joinName(
    await Promise.all(template.split(/\{([\w.]+)\}/).map(async (part, at) => (at % 2 ? valueOf(part) : part))),
  );
}

/** The same, with the values at hand. They are never part of the template, so braces in them stay text. */
export const nameWith = (template: string, values: Readonly<Record<string, string>>): Promise<string> =>
  fillName(template, (name) => values[name] ?? '');
