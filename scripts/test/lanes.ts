/**
 * Runs every task, at most `count` at a time, each as early in the given order as it can. A task that waits for
 * another holds no lane meanwhile.
 */
export async function inLanes<Task>(
  tasks: readonly Task[],
  { count, waitsFor }: { count: number; waitsFor(task: Task): Task | undefined },
  run: (task: Task) => Promise<unknown>,
): Promise<void> {
  const waiting = new Set(tasks);
  const running = new Map<Task, Promise<unknown>>();
  const isFree = (task: Task) => {
    const other = waitsFor(task);
    return other === undefined || !(waiting.has(other) || running.has(other));
  };
  while (waiting.size || running.size) {
    const next = running.size < count ? [...waiting].find(isFree) : undefined;
    if (next === undefined) await Promise.race(running.values());
    else {
      waiting.delete(next);
      running.set(
        next,
        run(next).finally(() => running.delete(next)),
      );
    }
  }
}
