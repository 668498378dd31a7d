import type { Entity } from '../../core/index.js';
import { stocksIn, type Stock } from '../../core/model/index.js';
import { figure, words } from './amounts.js';

export const stocksOf = ({ attributes }: Entity): readonly Stock[] => stocksIn(attributes.inventory);

/** Such as "112 bales". */
export const stockText = ({ value, units }: Stock): string =>
  words(figure(Number(value), { maximumSignificantDigits: 15 }), units);
