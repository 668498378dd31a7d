import { msg } from '@lit/localize';
import { csvFile } from '../../base/csv.js';
import type { Figures } from './figures.js';

export function figuresAsCsv(title: string, { headings, points, complete }: Figures): File {
  const hasShared = points.some(({ isShared }) => isShared);
  const rows = points.map(({ cell, value, second, isShared }) => [
    cell,
    value,
    second,
    ...(hasShared ? [isShared ? msg('shared') : ''] : []),
  ]);
  const header = [...headings, ...(hasShared ? [msg('Notes')] : [])];
  return csvFile(complete ? title : `${title} (${msg('incomplete')})`, [header, ...rows]);
}
