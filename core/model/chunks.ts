export const chunks = <T>(items: readonly T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Maps with at most `width` calls under way. After a failure it starts no more, and throws once the rest have ended. */
export async function mapAtMost<T, R>(width: number, items: readonly T[], call: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const failures: unknown[] = [];
  const queue = items.entries();
  const work = async () => {
    for (const [at, item] of queue) {
      if (failures.length) return;
      results[at] = await call(item).catch((error: unknown) => failures.push(error) as R);
    }
  };
  await Promise.all(Array.from({ length: width }, work));
  if (failures.length) throw failures[0];
  return results;
}
