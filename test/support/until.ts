/** Waits for a truthy result and gives it. An error counts as "not yet", so it can wrap an assertion. */
export async function until<T>(condition: () => T | Promise<T>, timeout = 45_000): Promise<NonNullable<T>> {
  const deadline = performance.now() + timeout;
  for (;;) {
    let failure: unknown = new Error(`This never became true: ${condition}`);
    try {
      const result = await condition();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
    if (performance.now() > deadline) throw failure;
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
}
