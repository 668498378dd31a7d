import type { createClient } from '../../../farmos/client.js';
import { jpegSize } from '../../../farmos/records/jpeg.js';
import { EVENT, LOG, QUANTITY } from './servers.js';

/** A name, a note or a quantity's value, as the text that it was saved as. */
export const textOf = (value: any): string => String(value?.numerator ?? value?.value ?? value);

export const nth = <T>(items: readonly T[], at: number): T | undefined => items[at % items.length];

/** A PNG ends in its mark. A JPEG is that long, whichever way up it is. */
export function photoOf(bytes: Uint8Array): string {
  const size = jpegSize(bytes);
  return `photo ${size ? Math.max(size.width, size.height) : new TextDecoder().decode(bytes).slice(-4)}`;
}

export interface Saved {
  /** A text, `photo N`, `quantity N` or `asset ID on LOG`. */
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
  /** Logs that a user removed on a phone. */
  readonly removed = new Set<string>();
  /** In the order of their saves. */
  readonly events: Event[] = [];
  /** Logs that a restore took off the farm. They can come back only after those that were sent meanwhile. */
  readonly resent = new Set<string>();
  private readonly photos = new Map<string, string>();

  constructor(private readonly office: ReturnType<typeof createClient>) {}

  save(log: string, what: string, saw?: unknown) {
    this.saved.push({ log, what });
    if (saw !== undefined) this.superseded.add(textOf(saw));
  }

  /** Oldest first. */
  list = (type: string) => this.office.list(type, 'sort=drupal_internal__id');

  /** All that these logs, or all logs, hold on the server: once for each time that they hold it. */
  async onServer(given?: any[]): Promise<string[]> {
    const logs = given ?? [...(await this.list(LOG)), ...(await this.list(EVENT))];
    const quantities = new Map((await this.list(QUANTITY)).map((quantity) => [quantity.id, quantity]));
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
            ...log.quantity.flatMap(({ id }: any) => [
              `quantity ${quantities.get(id)?.label}`,
              textOf(quantities.get(id)?.value),
            ]),
          ],
    );
  }
}
