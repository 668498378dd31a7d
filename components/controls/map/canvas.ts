import { getArea, getCenter, isEmpty } from 'ol/extent.js';
import Feature, { type FeatureLike } from 'ol/Feature.js';
import Circle from 'ol/geom/Circle.js';
import type Geometry from 'ol/geom/Geometry.js';
import Point from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import { defaults } from 'ol/interaction/defaults.js';
import TileLayer from 'ol/layer/Tile.js';
import VectorLayer from 'ol/layer/Vector.js';
import OlMap from 'ol/Map.js';
import { fromLonLat, getPointResolution } from 'ol/proj.js';
import Cluster from 'ol/source/Cluster.js';
import VectorSource from 'ol/source/Vector.js';
import XYZ from 'ol/source/XYZ.js';
import View from 'ol/View.js';
import type { Entity } from '../../../core/index.js';
import { groupBy } from '../../../core/model/index.js';
import { wktOf } from '../position.js';
import { nameOf } from '../../base/records.js';
import type { Theme } from '../../base/theme-probe.js';
import { assetsOf, looksOf } from './looks.js';
import { readShapes } from './shapes.js';

const CLOSE_UP = 18;

const sizeOf = (feature: FeatureLike) => getArea(feature.getGeometry()?.getExtent() ?? [0, 0, 0, 0]);

function shapesOf(wkt = ''): Geometry[] {
  try {
    return readShapes(wkt);
  } catch {
    // One field with a broken outline must not take the others off the map.
    return [];
  }
}

/** The OpenLayers map: the tiles, the farm's places, assets, the user's position and the geometry, from the bottom up. */
export class MapCanvas {
  readonly shapes = new VectorSource({ wrapX: false });
  readonly places = new VectorSource();
  readonly map: OlMap;
  looks?: ReturnType<typeof looksOf>;
  /** The user has moved the map, so places that arrive later must not move it again. */
  private steered = false;
  private readonly marks = new VectorSource();
  private readonly position = new VectorSource();
  private readonly layers = {
    tiles: new TileLayer<XYZ>(),
    // Where names collide, the first wins: that of the field, not that of a bed in it.
    places: new VectorLayer({ source: this.places, declutter: true, renderOrder: (a, b) => sizeOf(b) - sizeOf(a) }),
    marks: new VectorLayer({ source: new Cluster({ source: this.marks, distance: 32 }) }),
    position: new VectorLayer({ source: this.position }),
    shapes: new VectorLayer({ source: this.shapes }),
  };

  constructor(target: HTMLElement) {
    this.map = new OlMap({
      target,
      controls: [],
      // Until it is tapped, the map lets a finger or a wheel scroll the page past it.
      interactions: defaults({ onFocusOnly: true, keyboard: false, altShiftDragRotate: false, pinchRotate: false }),
      layers: Object.values(this.layers),
      view: new View({ center: [0, 0], zoom: 1, maxZoom: 23, enableRotation: false }),
    });
    this.map.on('pointerdrag', () => void (this.steered = true));
    // A map that starts hidden has no size to fit anything into.
    this.map.on('change:size', () => this.steered || this.fit());
    target.addEventListener('wheel', () => (this.steered ||= target.matches(':focus')), { passive: true });
  }

  get centre(): number[] {
    return this.map.getView().getCenter() ?? [0, 0];
  }

  get metresPerPixel(): number {
    return getPointResolution('EPSG:3857', this.map.getView().getResolution() ?? 1, this.centre, 'm');
  }

  paint(theme: Theme, editable: boolean): void {
    const looks = (this.looks = looksOf(theme));
    this.layers.places.setStyle(looks.place);
    this.layers.marks.setStyle(looks.mark);
    this.layers.position.setStyle(looks.position);
    this.layers.shapes.setStyle(editable ? looks.editable : looks.shape);
  }

  showTiles(url: string | undefined): void {
    if (url === this.layers.tiles.getSource()?.getUrls()?.[0]) return;
    // OpenStreetMap's terms ask for a referrer, which a page's own policy may have turned off.
    const source = url ? new XYZ({ urls: [url], maxZoom: 19, referrerPolicy: 'strict-origin' }) : null;
    this.layers.tiles.setSource(source);
  }

  showShapes(shapes: readonly Geometry[]): void {
    this.shapes.clear();
    this.shapes.addFeatures(shapes.map((shape, order) => new Feature({ geometry: shape, order })));
  }

  showPlaces(assets: readonly Entity[]): void {
    const features = assets.flatMap((asset) =>
      shapesOf(wktOf(asset)).map((geometry) => new Feature({ geometry, name: nameOf(asset) })),
    );
    this.places.clear(true);
    this.places.addFeatures(features);
    if (!this.steered && this.shapes.isEmpty()) this.fit();
  }

  /** One mark for all the assets that are in the same place. Marks that would touch are drawn as one. */
  showAssets(assets: readonly Entity[]): void {
    const marks = [...groupBy(assets, (asset) => wktOf(asset) ?? '')].flatMap(([wkt, together]) => {
      const [shape] = shapesOf(wkt);
      if (!shape) return [];
      const geometry = new Point(
        shape instanceof Polygon ? shape.getInteriorPoint().getCoordinates().slice(0, 2) : getCenter(shape.getExtent()),
      );
      return new Feature({ geometry, assets: together });
    });
    this.marks.clear();
    this.marks.addFeatures(marks);
    if (!this.steered && this.places.isEmpty()) this.fit();
  }

  assetsAt(pixel: number[]): Entity[] {
    const options = { hitTolerance: 10, layerFilter: (layer: unknown) => layer === this.layers.marks };
    return this.map.getFeaturesAtPixel(pixel, options).flatMap(assetsOf);
  }

  showPosition({ longitude, latitude, accuracy }: GeolocationCoordinates): void {
    const center = fromLonLat([longitude, latitude]);
    const doubt = new Circle(center, accuracy / Math.cos((latitude * Math.PI) / 180));
    this.position.clear();
    this.position.addFeatures([new Feature(doubt), new Feature(new Point(center))]);
    this.steered = true;
    this.map.getView().fit(doubt.getExtent(), { maxZoom: Math.max(CLOSE_UP, this.map.getView().getZoom() ?? 0) });
  }

  /** Shows the whole geometry, or the whole farm while there is none. */
  fit(): void {
    const extent = [this.shapes, this.places, this.marks].find((source) => !source.isEmpty())?.getExtent();
    if (!extent || isEmpty(extent) || !this.map.getSize()?.[0]) return;
    this.map.getView().fit(extent, { padding: [32, 64, 32, this.shapes.isEmpty() ? 16 : 64], maxZoom: CLOSE_UP });
  }

  /** Keeps the view where it is, whatever arrives. */
  hold(): void {
    this.steered = true;
  }

  zoom(steps: number): void {
    this.steered = true;
    this.map.getView().adjustZoom(steps);
  }

  pan(right: number, up: number): void {
    this.steered = true;
    const metres = this.map.getView().getResolution() ?? 1;
    this.map.getView().adjustCenter([right * metres, up * metres]);
  }
}
