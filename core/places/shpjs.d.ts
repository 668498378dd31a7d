declare module 'shpjs' {
  export function parseShp(shp: Uint8Array): (import('geojson').Geometry | null)[];
  export function parseDbf(dbf: Uint8Array, encoding?: string): Record<string, unknown>[];
}
