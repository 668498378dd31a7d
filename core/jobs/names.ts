const LONGEST_NAME = 255;
const NAMED = 3;

/** How jobs name their records. The words in braces stand for values. */
export const ENGLISH_NAMES = {
  harvest: 'Harvest {amount} {crop}',
  weigh: 'Weight of {animal} is {amount}',
  move: 'Move {assets} to {places}',
  group: 'Group {assets} into {groups}',
  ungroup: 'Clear group membership of {assets}',
  birth: 'Birth: {names}',
  young: 'Young {number} of {mother}',
  spray: 'Spray {products} on {places}',
  count: 'Count {stock}: {amount}',
  use: 'Use {amount} of {stock}',
  receive: 'Receive {amount} of {stock}',
  plant: '{season} {places} {crop}',
  seed: 'Seed {plant}',
  transplant: 'Transplant {plant}',
  harvestTask: 'Harvest {plant}',
  more: '{first} (+{more} more)',
};

export type JobNames = Readonly<Record<keyof typeof ENGLISH_NAMES, string>>;

/** "Clover, Bramble, Thistle (+27 more)", as farmOS's own quick forms put it. */
export function listNames(names: readonly string[], { more }: Pick<JobNames, 'more'>): string {
  const values: Record<string, unknown> = { first: names.slice(0, NAMED).join(', '), more: names.length - NAMED };
  return (names.length > NAMED ? more : '{first}').replace(/\{(first|more)\}/g, (_, name: string) => `${values[name]}`);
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
