import type { ReactiveControllerHost } from 'lit';
import type { Entity, Farm } from '../../core/index.js';
import { belongsTo, isOpen, newCapture, type Capture, type PageReading } from '../capture/capture.js';
import { deleteCapture, dropGlance, getCapture, joinCapture, watchCaptures } from '../capture/inbox.js';
import { isUsable, ownerOf } from '../farms/open.js';
import type { Owner } from '../farms/owner.js';
import { whileConnected } from '../views/follow.js';

/** Which capture a view shows, kept up to date with what the background and other views do to it. */
export class CurrentCapture {
  capture?: Capture;
  /** The log that the capture has just become. */
  saved?: Entity;
  /** The capture's table has just become records, and its review still says so. */
  imported = false;
  error?: unknown;
  private stored: readonly Capture[] = [];
  private farm?: Farm;
  private owner?: Owner;
  private turn = 0;

  /** `onGone` runs when the capture was saved or discarded in another view. */
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly onGone: () => void,
  ) {
    whileConnected(host, () => {
      const watch = watchCaptures().subscribe({
        next: (captures) => this.take(captures),
        error: (error) => this.set({ error }),
      });
      return () => watch.unsubscribe();
    });
  }

  /** The user's other unsaved captures, newest first. */
  get others(): Capture[] {
    const mine = (capture: Capture) => isOpen(capture) && !!this.owner && belongsTo(capture, this.owner);
    return this.stored.filter((capture) => mine(capture) && capture.id !== this.capture?.id).reverse();
  }

  /** There is nothing here that showing another page would put out of sight. */
  get isBlank(): boolean {
    return (
      !this.capture || !!this.saved || this.imported || (this.capture.state === 'glance' && !this.capture.clips.length)
    );
  }

  /** Says whether the farm or the user is another than before. Nothing of the last one stays on show. */
  setFarm(farm: Farm | undefined): boolean {
    const owner = ownerOf(farm);
    this.farm = farm;
    if (JSON.stringify(owner) === JSON.stringify(this.owner)) return false;
    this.owner = owner;
    // What was only looked at follows the user to the other farm, by being read again.
    if (this.capture) void dropGlance(this.capture.id);
    this.turn += 1;
    this.set({ capture: undefined, saved: undefined });
    return true;
  }

  /** Shows the page's draft with anything newly selected, or a new capture. */
  read(page: PageReading | Promise<PageReading>): Promise<unknown> {
    return this.load(async (owner) => {
      const fresh = newCapture(await page, owner);
      const capture = await joinCapture(fresh, owner);
      if (capture.id === fresh.id || !(await this.isSaved(capture))) return capture;
      // The view closed between saving the log and noting that it had.
      await deleteCapture(capture.id);
      return joinCapture(fresh, owner);
    });
  }

  /** Gives false if that capture is no longer open, or is not this user's. */
  show(id: string): Promise<boolean> {
    return this.load(async (owner) => {
      const capture = await getCapture(id);
      return capture && isOpen(capture) && belongsTo(capture, owner) && !(await this.isSaved(capture))
        ? capture
        : undefined;
    });
  }

  set(change: Partial<Pick<this, 'capture' | 'saved' | 'imported' | 'error'>>): void {
    Object.assign(this, change);
    this.host.requestUpdate();
  }

  private async isSaved({ id }: Capture): Promise<boolean> {
    return !!this.farm && isUsable(this.farm) && !!(await this.farm.log.get(id));
  }

  private async load(find: (owner: Owner) => Promise<Capture | undefined>): Promise<boolean> {
    if (!this.owner) return false;
    const turn = ++this.turn;
    const capture = await find(this.owner).catch((error: unknown) => void this.set({ error }));
    if (!capture || turn !== this.turn) return !!capture;
    this.set({ capture, saved: undefined, imported: false, error: undefined });
    // It may have changed while it was being loaded.
    const latest = await getCapture(capture.id);
    if (latest && turn === this.turn && this.capture === capture) this.set({ capture: latest });
    return true;
  }

  private take(captures: Capture[]): void {
    const id = this.capture?.id;
    const wasStored = this.stored.some((capture) => capture.id === id);
    const latest = captures.find((capture) => capture.id === id);
    this.stored = captures;
    if (latest && isOpen(latest)) this.capture = latest;
    else if ((latest || wasStored) && !this.saved && !this.imported) {
      this.capture = undefined;
      this.onGone();
    }
    this.host.requestUpdate();
  }
}
