import Feature from 'ol/Feature.js';
import LineString from 'ol/geom/LineString.js';
import Point from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import Modify from 'ol/interaction/Modify.js';
import type MapBrowserEvent from 'ol/MapBrowserEvent.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorSource from 'ol/source/Vector.js';
import type { MapCanvas } from './canvas.js';
import { writeShapes } from './shapes.js';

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
    canvas.map.on('dblclick', () => !this.tool);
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
    if (shape)
      this.canvas.shapes.addFeature(new Feature({ geometry: shape, order: this.canvas.shapes.getFeatures().length }));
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

  /** A tap on the last corner, or on an area's first, ends the shape. */
  private tap({ coordinate, pixel }: MapBrowserEvent): void {
    const hits = (corner?: number[]) => {
      const [x = NaN, y = NaN] = corner ? this.canvas.map.getPixelFromCoordinate(corner) : [];
      return Math.hypot(x - (pixel[0] ?? 0), y - (pixel[1] ?? 0)) < REACH / 2;
    };
    if (!hits(this.corners.at(-1)) && !(this.tool === 'area' && hits(this.corners[0]))) this.add(coordinate);
    else if (this.canFinish) this.use();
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
