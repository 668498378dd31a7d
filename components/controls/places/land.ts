import { ValidationError, type Farm, type Place } from '../../../core/index.js';
import { wktOf } from '../position.js';

export const LAND = 'asset--land';

/** The farm writes WKT its own way, so places are compared by their figures, to a tenth of a metre. */
const keyOf = (name: unknown, wkt = ''): string =>
  `${name} ${wkt.match(/-?[\d.]+/g)?.map((figure) => Math.round(Number(figure) * 1e6))}`;

/** Saves a land asset for each place, but not for one that the farm has by that name and shape. Gives how many it made. */
export async function makeLand(farm: Farm, places: readonly Required<Place>[], landType?: string): Promise<number> {
  const held = await farm.asset.load({ filter: { type: LAND } });
  const known = new Set(held.map((asset) => keyOf(asset.attributes.name, wktOf(asset))));
  const assets = places.flatMap(({ name: fullName, wkt }) => {
    const name = [...fullName].slice(0, 255).join('');
    if (known.has(keyOf(name, wkt))) return [];
    known.add(keyOf(name, wkt));
    const shape = { is_location: true, is_fixed: true, intrinsic_geometry: { value: wkt } };
    return farm.asset.create({ type: LAND, name, ...shape, ...(landType && { land_type: landType }) });
  });
  const [issue] = assets.flatMap((asset) => farm.asset.validate(asset));
  if (issue) throw new ValidationError(issue.message, [issue]);
  if (assets.length) await farm.asset.save(assets);
  return assets.length;
}
