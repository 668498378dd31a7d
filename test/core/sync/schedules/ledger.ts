import type { Farmos } from '../../../farmos/index.js';

/** A name, a note or a quantity's value, as the text that it was saved as. */
export const textOf = (value: any): string => String(value?.numerator ?? value?.value ?? value);

export interface Saved {
  /** A text, `photo N`, `quantity N` or `asset ID on LOG`. */
  what: string;
  log: string;
}

/** The model: what was saved, and what somebody has since knowingly replaced. It knows nothing of how sync works. */
export class Ledger {
  readonly saved: Saved[] = [];
  readonly superseded = new Set<string>();
  /** Logs that a user removed on a phone. */
  readonly removed = new Set<string>();
  /** All that has been on the server at some time, and the logs that have. */
  readonly arrived = new Set<string>();

  constructor(private readonly server: Farmos) {}

  save(log: string, what: string, saw?: unknown) {
    this.saved.push({ log, what });
    if (saw !== undefined) this.superseded.add(textOf(saw));
  }

  /** All that the server holds now, once for each time that it holds it. */
  onServer(): string[] {
    const quantities = new Map(this.server.records('quantity').map((quantity) => [quantity.id, quantity]));
    return this.server
      .records('log')
      .flatMap((log) => [
        log.id,
        log.name,
        textOf(log.notes),
        ...log.asset.map(({ id }: any) => `asset ${id} on ${log.id}`),
        ...log.image.map(({ id }: any) => `photo ${new TextDecoder().decode(this.server.fileBytes(id)).slice(-4)}`),
        ...log.quantity.flatMap(({ id }: any) => [
          `quantity ${quantities.get(id)?.label}`,
          textOf(quantities.get(id)?.value),
        ]),
      ]);
  }

  observe() {
    for (const what of this.onServer()) this.arrived.add(what);
  }
}
