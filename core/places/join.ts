/** Several geometries as one, in WKT. farmOS's own map makes a collection of them too. */
export function joinWkt(geometries: readonly string[]): string {
  const parts = geometries.filter(Boolean).map((wkt) => wkt.trim());
  if (parts.length < 2) return parts[0] ?? '';
  return `GEOMETRYCOLLECTION(${parts.map((wkt) => wkt.replace(/^GEOMETRYCOLLECTION ?\(([^]*)\)$/i, '$1'))})`;
}
