import type { Geometry } from 'geojson';

/** A field, a track or a point. */
export interface Place {
  readonly name?: string;
  /** In degrees of WGS 84, longitude first, with no heights. */
  readonly wkt: string;
}

/** A place as a format gives it, before it is checked. */
export interface Found {
  readonly name?: string;
  readonly geometry: Geometry | null;
}
