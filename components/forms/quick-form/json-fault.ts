import { visit, type JSONVisitor } from 'jsonc-parser';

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
  /** The keys of each object or list that is open. */
  const open: Set<string>[] = [];
  let fault: JsonFault | undefined;
  const stop = (kind: JsonFault['kind'], at: number): never => {
    const lines = text.slice(0, at).split(/\r\n?|\n/);
    const found = /^.*/.exec(text.slice(at, at + 20))?.[0] ?? '';
    fault = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, kind, found };
    // The parser goes on after a fault, and recurses as deep as the text does. Only a throw stops it.
    throw fault;
  };
  const begin = (at: number) => void (open.push(new Set()) > DEEPEST && stop('deep', at));
  const end = () => void open.pop();
  const visitor: JSONVisitor = {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty: (key, at) => (open.at(-1)?.has(key) ? stop('repeated', at) : open.at(-1)?.add(key)),
    onError: (_, at) => stop('syntax', at),
  };
  try {
    visit(text, visitor, { disallowComments: true });
  } catch (error) {
    if (error !== fault) throw error;
  }
  return fault;
}
