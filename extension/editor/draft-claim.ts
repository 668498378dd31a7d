import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { logged } from '../../core/model/index.js';
import { editingLock } from '../capture/inbox.js';

/**
 * Lets one view at a time edit a draft. The newest view gets it once the other has written what was typed, and the
 * other gets it back when the newest closes.
 */
export class DraftClaim implements ReactiveController {
  state: 'waiting' | 'mine' | 'elsewhere' = 'waiting';
  private ended = new AbortController();
  private release?: () => void;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly options: { id: () => string; beforeYielding: () => Promise<unknown> | undefined },
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.ended = new AbortController();
    this.take();
  }

  hostDisconnected(): void {
    this.ended.abort();
  }

  /** The claim can be stolen, which is the signal to yield. The draft's own lock is only ever handed over. */
  take(steal = true): void {
    const { signal } = this.ended;
    const id = this.options.id();
    this.release?.();
    const hold = (state?: 'mine') =>
      new Promise<void>((done) => {
        if (signal.aborted) return done();
        if (state) this.set(state);
        this.release = done;
        signal.addEventListener('abort', () => done());
      });
    const waiting = (this.waiting?.abort(), (this.waiting = new AbortController()));
    navigator.locks
      .request(`extension:claim:${id}`, steal ? { steal } : { signal: waiting.signal }, () =>
        navigator.locks.request(editingLock(id), { signal: waiting.signal }, () => hold('mine')),
      )
      // A lock rejects when it is given up, or when another view takes it.
      .catch(() => (waiting.signal.aborted || signal.aborted ? undefined : this.yield()));
  }

  private waiting?: AbortController;

  private async yield(): Promise<void> {
    await this.options.beforeYielding()?.catch(logged('Keeping a capture before handing it over'));
    this.set('elsewhere');
    await this.host.updateComplete;
    this.take(false);
  }

  private set(state: DraftClaim['state']): void {
    this.state = state;
    this.host.requestUpdate();
  }
}
