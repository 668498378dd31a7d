/** One value for the whole page, whichever loaded copy of the script asks for it. */
export function pageWide<T>(name: string, make: () => T): T {
  const page = globalThis as unknown as Record<symbol, T | undefined>;
  return (page[Symbol.for(`farm-elements.${name}`)] ??= make());
}
