import type { createClient } from '../../../farmos/client.js';
import { jpegSize } from '../../../farmos/records/jpeg.js';
import { EVENT, LOG, QUANTITY, UNIT } from './servers.js';

/** A name, a note or a quantity's value, as the text that it was saved as. */
export const textOf = (value: any): string => String(value?.numerator ?? value?.value ?? value);

export const nth = <T>(items: readonly T[], at: number): T | undefined => items[at % items.length];

/** A figure counts only together with its unit. */
export const amountWords = ({ label, value }: any, unit?: unknown): string[] => [
  ...(label ? [`quantity ${label}`] : []),
  `amount ${textOf(value)} ${unit ?? 'of nothing'}`,
];

/** A move's place is one answer, however many assets it names. */
export const placeWords = (log: string, location: any): string[] =>
  location?.length ? [`place ${location.map(({ id }: any) => id).sort()} of ${log}`] : [];

export const isBareWeight = ({ label, measure }: any) => measure === 'weight' && !label;

/** A PNG ends in its mark. A JPEG is that long, whichever way up it is. */
export function photoOf(bytes: Uint8Array): string {
  const size = jpegSize(bytes);
  return `photo ${size ? Math.max(size.width, size.height) : new TextDecoder().decode(bytes).slice(-4)}`;
}

export interface Saved {
  /** A text, `photo N`, `quantity LABEL`, `amount N UNIT`, `place IDS of LOG` or `asset ID on LOG`. */
  what: string;
  log: string;
}

/** A move, group assignment or stock change, as it was saved. */
export interface Event {
  log: string;
  asset: string;
  isNow: boolean;
  location?: string;
  group?: string[];
  stock?: { how: string; amount: number; unit: string };
}

/** The model: what was saved, and what somebody has since knowingly replaced. It knows nothing of how sync works. */
export class Ledger {
  readonly saved: Saved[] = [];
  readonly superseded = new Set<string>();
  /** All that anybody has entered, also before the schedule began. */
  readonly entered = new Set<string>();
  /** In the order of their saves. */
  readonly events: Event[] = [];
  /** Logs that a restore took off the farm. They can come back only after those that were sent meanwhile. */
  readonly resent = new Set<string>();
  private readonly photos = new Map<string, string>();

  constructor(private readonly office: ReturnType<typeof createClient>) {}

  /** Somebody enters `words` in the place of `seen`, which they had before their eyes. */
  save(log: string, words: readonly string[], seen: readonly string[] = []) {
    for (const what of words) this.saved.push({ log, what });
    for (const what of words) this.entered.add(what);
    for (const what of seen) if (!words.includes(what)) this.superseded.add(what);
  }

  /** Each with the name of its `unit`. */
  async quantities(): Promise<any[]> {
    const units = new Map((await this.office.list(UNIT)).map(({ id, name }) => [id, name]));
    return (await this.list(QUANTITY)).map((quantity) => ({ ...quantity, unit: units.get(quantity.units?.id) }));
  }

  /** Oldest first. */
  list = (type: string) => this.office.list(type, 'sort=drupal_internal__id');

  /** All that these logs, or all logs, hold on the server: once for each time that they hold it. */
  async onServer(given?: any[]): Promise<string[]> {
    const logs = given ?? [...(await this.list(LOG)), ...(await this.list(EVENT))];
    const quantities = new Map((await this.quantities()).map((quantity) => [quantity.id, quantity]));
    for (const { id } of logs.flatMap(({ image }) => image))
      if (!this.photos.has(id)) this.photos.set(id, photoOf(await this.office.fileBytes(id)));
    return logs.flatMap((log) =>
      log.type === EVENT
        ? [log.id, log.name]
        : [
            log.id,
            log.name,
            textOf(log.notes),
            ...log.asset.map(({ id }: any) => `asset ${id} on ${log.id}`),
            ...log.image.map(({ id }: any) => this.photos.get(id)),
            ...placeWords(log.id, log.location),
            ...log.quantity.flatMap(({ id }: any) => amountWords(quantities.get(id), quantities.get(id).unit)),
          ],
    );
  }
}
