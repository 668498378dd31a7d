import type { FieldModule, FieldRoute } from '../field-modules/registry.js';

export type Params = Readonly<Record<string, string>>;

export interface Match {
  readonly module: FieldModule;
  readonly route: FieldRoute;
  readonly params: Params;
}

const partsOf = (path: string): string[] => path.split('/').filter(Boolean);
const variablesIn = ({ path }: FieldRoute): number => partsOf(path).filter((part) => part.startsWith(':')).length;

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    // A stray % stands for itself.
    return part;
  }
}

function paramsFor(route: FieldRoute, given: readonly string[]): Params | undefined {
  const wanted = partsOf(route.path);
  if (wanted.length !== given.length || wanted.some((part, at) => !part.startsWith(':') && part !== given[at]))
    return undefined;
  return Object.fromEntries(wanted.flatMap((part, at) => (part.startsWith(':') ? [[part.slice(1), given[at]!]] : [])));
}

/** `/tasks/new` comes before `/tasks/:id`, and among equals the later module before the earlier. */
export function matchRoute(modules: readonly FieldModule[], path: string): Match | undefined {
  const given = partsOf(path).map(decoded);
  return [...modules]
    .reverse()
    .flatMap((module) => (module.routes ?? []).map((route) => ({ module, route, params: paramsFor(route, given) })))
    .filter((match): match is Match => !!match.params)
    .sort((a, b) => variablesIn(a.route) - variablesIn(b.route))[0];
}

/** Where the menu leads for a module. */
export const startOf = ({ routes = [] }: FieldModule): string | undefined =>
  routes.find((route) => !variablesIn(route))?.path;

/** A label is a module's own code, so it may throw. */
function textOf(label: FieldRoute['label'], params: Params): string {
  try {
    return String((typeof label === 'function' ? label(params) : label) ?? '');
  } catch (error) {
    console.error(error);
    return '';
  }
}

export const labelOf = (module: FieldModule): string => textOf(module.label, {}) || module.name;

export const titleOf = ({ module, route, params }: Match): string => textOf(route.label, params) || labelOf(module);
