export type Parameter = string | Parameters;
export interface Parameters {
  [key: string]: Parameter | undefined;
}

/** PHP's `max_input_vars`: later parameters are dropped without a word. */
const MAX_PARAMETERS = 1000;

/** Reads `a[b][]=c` as PHP does. A list is an object with the keys 0, 1, … */
export function nest(query: URLSearchParams): Parameters {
  const root: Parameters = Object.create(null);
  for (const [name, value] of [...query].slice(0, MAX_PARAMETERS)) {
    const keys = [name.split('[')[0] ?? '', ...[...name.matchAll(/\[([^\]]*)\]/g)].map(([, key = '']) => key)];
    let at = root;
    keys.forEach((given, depth) => {
      const key = given || String(Object.keys(at).length);
      if (depth === keys.length - 1) at[key] = value;
      else at = typeof at[key] === 'object' ? at[key] : (at[key] = Object.create(null) as Parameters);
    });
  }
  return root;
}

export const groupIn = (parameter: Parameter | undefined): Parameters =>
  typeof parameter === 'object' ? parameter : {};
export const textIn = (parameter: Parameter | undefined) => (typeof parameter === 'string' ? parameter : undefined);
