/** The address of the largest copy in a `srcset`. An address may have commas in it. */
export function largestIn(srcset: string): string | undefined {
  const copies = [...srcset.matchAll(/[\s,]*(\S*[^\s,])(?:,+(?=\s|$)|\s+([^,]*)|$)/gy)].map(([, url, size]) => ({
    url,
    size: parseFloat(size ?? '') || 1,
  }));
  return copies.sort((a, b) => b.size - a.size)[0]?.url;
}
