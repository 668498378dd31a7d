import type { FeatureLike } from 'ol/Feature.js';
import MultiPoint from 'ol/geom/MultiPoint.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import Text from 'ol/style/Text.js';
import type { Entity } from '../../../core/index.js';
import type { Theme } from '../../base/theme-probe.js';
import { cornersOf } from './shapes.js';

/** More handles than this would hide the line that they are on. */
const MOST_HANDLES = 200;

/** Those of all the marks that are drawn as this one. */
export const assetsOf = (cluster: FeatureLike): Entity[] =>
  (cluster.get('features') as FeatureLike[]).flatMap((mark) => mark.get('assets') as Entity[]);

export function looksOf({ text, surface, accent, muted, fontFamily }: Theme) {
  const fill = (color: string, percent = 100) => {
    const pixel = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
    if (!pixel) return new Fill({ color });
    // The theme may use any colour syntax, and OpenLayers reads only some.
    pixel.fillStyle = color;
    pixel.fillRect(0, 0, 1, 1);
    return new Fill({ color: [...pixel.getImageData(0, 0, 1, 1).data.slice(0, 3), percent / 100] });
  };
  const stroke = (color: string, width: number) => new Stroke({ color: fill(color).getColor() as number[], width });
  const dot = (radius: number, inside: string, edge: string) =>
    new CircleStyle({ radius, fill: fill(inside), stroke: stroke(edge, 2) });
  const label = new Text({
    font: `500 12px ${fontFamily}`,
    fill: fill(text),
    stroke: stroke(surface, 3),
    overflow: true,
  });
  const place = new Style({ fill: fill(muted, 12), stroke: stroke(muted, 1), text: label });
  const spot = new Style({ image: dot(4, muted, surface), text: label });
  const handles = new Style({
    image: dot(5, surface, accent),
    geometry: (feature) => {
      const shape = feature.getGeometry();
      const corners = shape?.getType() === 'Point' ? [] : cornersOf(shape).flat();
      return corners.length && corners.length <= MOST_HANDLES ? new MultiPoint(corners) : undefined;
    },
  });
  const shape = [
    new Style({ stroke: stroke(surface, 6) }),
    new Style({ fill: fill(accent, 25), stroke: stroke(accent, 3), image: dot(8, accent, surface) }),
  ];
  return {
    shape,
    editable: [...shape, handles],
    mark: (feature: FeatureLike) => {
      const assets = assetsOf(feature);
      const count = new Text({ text: `${assets.length}`, font: `600 12px ${fontFamily}`, fill: fill(surface) });
      const image = dot(assets.length > 99 ? 17 : 13, accent, surface);
      // Above the middle of its place, where that place's name is.
      image.setDisplacement([0, 22]);
      count.setOffsetY(-21);
      return new Style({ image, text: count });
    },
    position: new Style({ fill: fill('#1a73e8', 15), image: dot(6, '#1a73e8', '#fff') }),
    place: (feature: FeatureLike) => {
      const isPoint = feature.getGeometry()?.getType() === 'Point';
      label.setText(feature.get('name') as string);
      label.setOffsetY(isPoint ? 14 : 0);
      return isPoint ? spot : place;
    },
  };
}
