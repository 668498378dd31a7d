import { readFileSync } from 'node:fs';
import type { RenderedChunk } from 'rollup';

const wordsIn = (code: string) => new Set(code.match(/[\w$]+/g));

/**
 * The members that a minifier may rename in a chunk: those that TypeScript keeps private to one of its classes, where
 * the word is in no other module of the whole bundle, in no string, and names nothing but that member. Also Dexie's own,
 * which start with an underscore.
 */
export function privateNames(chunk: RenderedChunk, all: readonly RenderedChunk[]): string[] {
  const modules = all.flatMap((one) => Object.values(one.modules).map(({ code }) => wordsIn(code ?? '')));
  return Object.entries(chunk.modules).flatMap(([id, { code }]) => {
    const isAlone = (name: string) => modules.filter((words) => words.has(name)).length === 1;
    if (code && id.endsWith('dexie.mjs')) {
      const isQuoted = (name: string) => new RegExp(`["'\`]${name}\\b`).test(code);
      return [...new Set(code.match(/(?<=\.)_[a-z]\w+/gi))].filter((name) => isAlone(name) && !isQuoted(name));
    }
    if (!id.endsWith('.ts') || !code) return [];
    const declared = readFileSync(id, 'utf8').matchAll(/^ +private (?:readonly |async |get )*(\w+)/gm);
    // Any use but `this.name` and the head of a method: a key, a string, or a member of something else.
    const otherUse = (name: string) =>
      new RegExp(`(?<!\\bthis)\\.${name}\\b|["'\`]${name}\\b|[{,]\\s*${name}\\s*[:,}]`);
    return [...declared].map(([, name]) => name!).filter((name) => isAlone(name) && !otherUse(name).test(code));
  });
}
