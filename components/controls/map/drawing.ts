import Feature from 'ol/Feature.js';
import LineString from 'ol/geom/LineString.js';
import Point from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import Modify from 'ol/interaction/Modify.js';
import type MapBrowserEvent from 'ol/MapBrowserEvent.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorSource from 'ol/source/Vector.js';
import type { MapCanvas } from './canvas.js';
import { cornersOf, writeShapes } from './shapes.js';

export type Tool = 'point' | 'line' | 'area';

/** Pixels. A finger is less exact than a mouse. */
const REACH = 18;
const FEWEST_CORNERS = { point: 1, line: 2, area: 3 };

/**
 * Draws by taps and by the cross in the middle alike, which OpenLayers' own drawing, made for a pointer, does not.
 * A shape joins the value as soon as it has enough corners, so a form that is saved before "Finish" has it.
 */
export class Drawing {
  tool?: Tool;
  /** A double tap that drew something must not take it away again. */
  private tapsSinceDrawing = 2;
  private corners: number[][] = [];
  private readonly sketch = new Feature();
  private readonly sketchLayer = new VectorLayer({ source: new VectorSource({ features: [this.sketch] }) });
  private readonly modify: Modify;

  /** `changed` hears of each step; `complete` is false while more corners may follow. */
  constructor(
    private readonly canvas: MapCanvas,
    private readonly changed: (wkt: string, complete: boolean) => void,
  ) {
    this.modify = new Modify({ source: canvas.shapes, pixelTolerance: REACH, style: () => canvas.looks?.shape });
    this.modify.on('modifyend', () => this.report());
    this.sketchLayer.setStyle(() => canvas.looks?.editable);
    canvas.map.addInteraction(this.modify);
    canvas.map.addLayer(this.sketchLayer);
    canvas.map.on('click', (event) => this.tap(event));
    // Answering false keeps the map from zooming in.
    canvas.map.on('dblclick', (event) => this.tapsSinceDrawing > 1 && !this.removeAt(event));
  }

  get hasCorners(): boolean {
    return this.corners.length > 0;
  }

  get canFinish(): boolean {
    return Boolean(this.tool && this.corners.length >= FEWEST_CORNERS[this.tool]);
  }

  close(): void {
    this.canvas.map.removeInteraction(this.modify);
    this.abandon();
  }

  /** Ends the shape in hand, keeping it if it has enough corners, and takes up a tool or none. */
  use(tool?: Tool): void {
    const shape = this.canFinish && this.sketch.getGeometry();
    if (shape) this.canvas.shapes.addFeature(new Feature({ geometry: shape, order: this.nextOrder() }));
    this.abandon();
    this.tool = tool;
    this.modify.setActive(!tool);
    if (shape) this.report();
  }

  abandon(): void {
    this.tool = undefined;
    this.corners = [];
    this.sketch.setGeometry(undefined);
    this.modify.setActive(true);
  }

  add(corner: number[]): void {
    if (!this.tool || this.corners.at(-1)?.every((figure, at) => figure === corner[at])) return;
    this.canvas.hold();
    this.redraw([...this.corners, corner]);
  }

  removeCorner(): void {
    this.redraw(this.corners.slice(0, -1));
  }

  private isAt(corner: number[] | undefined, [left = 0, top = 0]: number[], reach: number): boolean {
    const [x = NaN, y = NaN] = corner ? this.canvas.map.getPixelFromCoordinate(corner) : [];
    return Math.hypot(x - left, y - top) < reach;
  }

  /** Removes a corner, and with it a line, hole or shape that is left with too few. Says whether there was one. */
  private removeAt({ pixel }: MapBrowserEvent): boolean {
    if (!this.modify.getMap()) return false;
    for (const feature of this.canvas.shapes.getFeatures()) {
      const shape = feature.getGeometry();
      const paths = cornersOf(shape);
      for (const corners of paths) {
        const at = corners.findIndex((corner) => this.isAt(corner, pixel, REACH));
        if (at < 0) continue;
        corners.splice(at, 1);
        if (shape instanceof LineString && corners.length >= FEWEST_CORNERS.line) shape.setCoordinates(corners);
        else if (shape instanceof Polygon && (corners.length >= FEWEST_CORNERS.area || corners !== paths[0])) {
          const rings = paths.filter(({ length }) => length >= FEWEST_CORNERS.area);
          shape.setCoordinates(rings.map((ring) => [...ring, ...ring.slice(0, 1)]));
        } else this.canvas.shapes.removeFeature(feature);
        this.report();
        return true;
      }
    }
    return false;
  }

  /** A tap on the last corner, or on an area's first, ends the shape. */
  private tap({ coordinate, pixel }: MapBrowserEvent): void {
    this.tapsSinceDrawing = this.tool ? 0 : this.tapsSinceDrawing + 1;
    const hits = (corner?: number[]) => this.isAt(corner, pixel, REACH / 2);
    if (!hits(this.corners.at(-1)) && !(this.tool === 'area' && hits(this.corners[0]))) this.add(coordinate);
    else if (this.canFinish) this.use();
  }

  private nextOrder(): number {
    return this.canvas.shapes.getFeatures().reduce((next, feature) => Math.max(next, feature.get('order') + 1), 0);
  }

  private redraw(corners: number[][]): void {
    this.corners = corners;
    const [first] = corners;
    if (!first || corners.length === 1) this.sketch.setGeometry(first && new Point(first));
    else if (this.tool === 'area' && this.canFinish) this.sketch.setGeometry(new Polygon([[...corners, first]]));
    else this.sketch.setGeometry(new LineString(corners));
    if (this.tool === 'point') this.use();
    else this.report();
  }

  private report(): void {
    const features = this.canvas.shapes.getFeatures().sort((a, b) => a.get('order') - b.get('order'));
    const shapes = [...features, ...(this.canFinish ? [this.sketch] : [])].flatMap(
      (feature) => feature.getGeometry() ?? [],
    );
    this.changed(writeShapes(shapes), !this.hasCorners);
  }
}
