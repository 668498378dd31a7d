const SPACE = /[ \t\r\n]*/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these characters in a string.
const STRING = /"(?:[^"\\\u0000-\u001f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const DEEPEST = 32;

export interface JsonFault {
  readonly line: number;
  readonly column: number;
  readonly kind: 'syntax' | 'repeated' | 'deep';
  /** The text at that place. */
  readonly found: string;
}

/**
 * Where a text stops being JSON, or gives a key twice. `JSON.parse` names the place in only some browsers, and lets
 * the second of two keys win without a word.
 */
export function findJsonFault(text: string): JsonFault | undefined {
  let at = 0;
  let kind: JsonFault['kind'] = 'syntax';
  const match = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  };
  const sign = (wanted: string): boolean => {
    match(SPACE);
    return text[at] === wanted && !!++at;
  };
  const key = (known: Set<string>): boolean => {
    match(SPACE);
    const name = match(STRING);
    if (!known.has(name)) return !!name && !!known.add(name) && sign(':');
    [at, kind] = [at - name.length, 'repeated'];
    return false;
  };
  const value = (depth: number): boolean => {
    const close = sign('{') ? '}' : sign('[') ? ']' : '';
    if (!close) return !!(match(STRING) || match(SCALAR));
    if (depth >= DEEPEST) return !(kind = 'deep');
    if (sign(close)) return true;
    const keys = new Set<string>();
    do if ((close === '}' && !key(keys)) || !value(depth + 1)) return false;
    while (sign(','));
    return sign(close);
  };
  if (value(0) && (match(SPACE), at === text.length)) return undefined;
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  const found = /^.{0,20}/.exec(text.slice(at, at + 20))?.[0] ?? '';
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, kind, found };
}
