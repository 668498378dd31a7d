import { msg, str } from '@lit/localize';
import type { Farm, TotalsRow } from '../../core/index.js';
import { measureOf } from '../../core/model/index.js';
import { figure, words } from './amounts.js';

/** The last weight of one day. */
export interface Weighing {
  /** The day's noon, in milliseconds. */
  readonly time: number;
  readonly weight: number;
}

export interface Weighings {
  /** Oldest first. */
  readonly days: readonly Weighing[];
  readonly unit: string;
  readonly complete: boolean;
}

const WEIGHT = /weight|weigh\b|\bl?wt\b|gewicht|peso|poids/i;
const OF_SOMETHING_ELSE =
  /gain|fleece|wool|feed|milk|egg|carcas|dress|zunahme|futter|milch|schlacht|ganancia|canal|leche/i;

/** An observation may also weigh an animal's feed or fleece, and its label then says so. */
export function isBodyWeight({ measure, unit, quantityLabel = '' }: TotalsRow): boolean {
  if (!quantityLabel) return measure === 'weight';
  return (
    (measure || measureOf(unit)) === 'weight' && WEIGHT.test(quantityLabel) && !OF_SOMETHING_ELSE.test(quantityLabel)
  );
}

export const noonOf = (time: Date): number => new Date(time).setHours(12, 0, 0, 0);

/** An animal's own weights, in `unit` or else in that of the last. One that cannot be converted makes them incomplete. */
export async function readWeighings(
  farm: Farm,
  id: string,
  options: { deviceOnly: boolean; unit?: string },
): Promise<Weighings> {
  const { rows, complete } = await farm.log.totals({
    ...options,
    filter: { asset: id },
    by: 'day',
    own: true,
    eachLabel: true,
  });
  const all = rows.filter(isBodyWeight);
  const unit = options.unit || (all.at(-1)?.unit ?? '');
  const fitting = all.filter((row) => row.unit === unit);
  if (fitting.length < all.length && unit && !options.unit) return readWeighings(farm, id, { deviceOnly: true, unit });
  const days = new Map(fitting.map(({ key, last }) => [key, { time: Date.parse(`${key}T12:00`), weight: last }]));
  return { days: [...days.values()], unit, complete: complete && fitting.length === all.length };
}

export function dailyGain(from: Weighing | undefined, to: Weighing): number | undefined {
  const days = from ? Math.round((to.time - from.time) / 86_400_000) : 0;
  return from && days > 0 ? (to.weight - from.weight) / days : undefined;
}

export const signed = (gain: number): string => figure(gain, { signDisplay: 'exceptZero' });

export const gainText = (gain: number | undefined, unit: string): string =>
  gain === undefined ? '' : msg(str`${words(signed(gain), unit)} a day`);
