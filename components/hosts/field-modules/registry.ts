import { pageWide } from '../../base/page-wide.js';

/** One screen of a field module. */
export interface FieldRoute {
  /** Such as `/rain` or `/rain/:id`. A link to it is `#/rain`. */
  readonly path: string;
  /** The tag of the custom element that is the screen. Its `params` property gets the path's `:name` parts. */
  readonly element: string;
  /** The screen's title. Default: the module's label. */
  readonly label?: string | ((params: Readonly<Record<string, string>>) => string);
}

/** A part of `<farm-app>`. Its elements get the farm from `farmContext`, and as their `farm` property. */
export interface FieldModule {
  /** Lower-case letters, digits, `-` and `_`. A later module of the same name replaces the earlier one. */
  readonly name: string;
  /** A function is asked again whenever the language changes. */
  readonly label: string | (() => string);
  /** An SVG path on a 24 × 24 grid, drawn as a line. */
  readonly icon?: string;
  /** The tag of the custom element for the home screen. */
  readonly widget?: string;
  /** The menu leads to the first one that has no `:name` part. */
  readonly routes?: readonly FieldRoute[];
}

/** `followers` are the shells on the page. */
export const registry = () =>
  pageWide('field-modules', () => ({ modules: [] as FieldModule[], followers: new Set<() => void>() }));

const isTag = (tag: unknown) => typeof tag === 'string' && /^[a-z][a-z\d_.]*-[a-z\d_.-]*$/.test(tag);

function faultIn({ name, label, widget, routes = [] }: FieldModule): string | undefined {
  if (!/^[a-z][a-z\d_-]*$/.test(name ?? '')) return 'name must be lower-case letters, digits, - and _';
  if (!label) return 'label is missing';
  if (widget && !isTag(widget)) return 'widget must be the tag of a custom element';
  const at = Array.isArray(routes) ? routes.findIndex((it) => !/^\/./.test(it?.path) || !isTag(it.element)) : 0;
  return at < 0 ? undefined : `routes[${at}] must be like { path: '/rain', element: 'rain-page' }`;
}

/**
 * Adds a module to every `<farm-app>` on the page, now or later.
 *
 * @returns A function that takes it out again.
 */
export function registerFieldModule(module: FieldModule): () => void {
  const fault = faultIn(module ?? {});
  if (fault) throw new TypeError(`Field module "${module?.name}": ${fault}.`);
  const page = registry();
  const use = (modules: FieldModule[]) => {
    page.modules = modules;
    for (const follower of page.followers) follower();
  };
  use([...page.modules, module]);
  return () => use(page.modules.filter((other) => other !== module));
}
