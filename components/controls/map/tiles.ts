export interface Tiles {
  readonly url: string;
  readonly credit: string;
  readonly creditUrl?: string;
  /** The site asked for them, so they are on from the start. */
  readonly chosen: boolean;
}

const OSM = {
  url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  credit: '© OpenStreetMap contributors',
  creditUrl: 'https://www.openstreetmap.org/copyright',
};
const REMEMBERED = 'farm-elements-map-tiles';

/** The background that a map may show. A custom property reaches the maps inside other elements. */
export function tilesFor(map: HTMLElement & { tiles: string; attribution: string }): Tiles | undefined {
  const inherited = (name: string) =>
    getComputedStyle(map)
      .getPropertyValue(`--farm-map-${name}`)
      .trim()
      .replace(/^(["'])(.*)\1$/, '$2');
  const url = map.tiles || inherited('tiles');
  if (url === 'none') return undefined;
  if (!url || url === 'osm') return { ...OSM, chosen: Boolean(url) };
  return { url, credit: map.attribution || inherited('attribution'), chosen: true };
}

/** Whether the user switched the default background on before. Storage may be blocked, and then it is just off. */
export function wantsTiles(wanted?: boolean): boolean {
  try {
    if (wanted !== undefined) localStorage.setItem(REMEMBERED, wanted ? 'on' : 'off');
    return localStorage.getItem(REMEMBERED) === 'on';
  } catch {
    // A page that may store nothing starts without tiles each time.
    return false;
  }
}
