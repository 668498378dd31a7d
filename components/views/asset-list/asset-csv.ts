import { msg } from '@lit/localize';
import type { Entity, Farm } from '../../../core/index.js';
import { chunks } from '../../../core/model/index.js';
import { words } from '../../base/amounts.js';
import { csvFile } from '../../base/csv.js';
import { farmWord } from '../../base/locale.js';
import { nameOf, namesOf, tagsOf, typeLabel } from '../../base/records.js';
import { stocksOf } from '../../base/stocks.js';
import { TimeCell } from '../../base/time-cell.js';
import { valueText } from '../value-text.js';

export async function assetsAsCsv(farm: Farm, assets: readonly Entity[]): Promise<File> {
  const units = [...new Set(assets.flatMap(stocksOf).map((stock) => stock.units))];
  async function rowOf(asset: Entity) {
    const { attributes, relationships } = asset;
    const names = async (...fields: string[]) =>
      (
        await namesOf(
          farm,
          fields.flatMap((it) => relationships[it]),
        )
      ).join(', ');
    const stock = (unit: string) =>
      stocksOf(asset)
        .filter((it) => it.units === unit)
        .map(({ value }) => Number(value));
    return [
      nameOf(asset),
      typeLabel(farm, asset.type),
      await names('animal_type', 'plant_type', 'material_type', 'product_type'),
      tagsOf(asset).join(', '),
      await valueText(farm, farm.schema.get(asset.type)?.fields.sex, attributes.sex),
      new TimeCell(new Date(String(attributes.birthdate)), false),
      await names('location'),
      await names('group'),
      await names('parent'),
      ...units.map((unit) => (stock(unit).length ? stock(unit).reduce((sum, value) => sum + value) : undefined)),
    ];
  }
  const rows = [];
  for (const some of chunks(assets, 50)) rows.push(...(await Promise.all(some.map(rowOf))));
  const header = [
    ...[msg('Name'), msg('Type'), msg('Kind'), msg('ID tags'), farmWord('Sex'), farmWord('Birthdate')],
    ...[
      msg('Location'),
      msg('Group'),
      msg('Parents'),
      ...units.map((unit) => words(msg('Stock'), unit && `(${unit})`)),
    ],
  ];
  return csvFile(msg('Assets'), [header, ...rows]);
}
