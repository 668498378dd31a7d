// Reads what the farm holds that bears on a table, once, and again when that may have changed.
import type { Entity, Filter, Subscription } from '../model/types.js';
import type { Destination } from './destination.js';
import { hasCode } from '../model/errors.js';
import { logError } from '../model/logger.js';
import { Pace } from '../tables/pace.js';
import { AssetIndex } from './plan/asset-index.js';
import { earlierOnDevice, earlierOnFarm, type Earlier } from './plan/earlier.js';
import type { Facts } from './plan/facts.js';

export class FarmKnowledge {
  /** Whether the farm has said which rows other devices logged. */
  check: 'none' | 'asking' | 'answered' | 'failed' = 'none';
  /** Resolves when `check` is no longer `asking`. */
  answered: Promise<void> = Promise.resolve();

  private device: {
    terms?: Promise<Entity[]>;
    assets?: Promise<AssetIndex>;
    deleting?: Promise<Set<string>>;
    logs?: Promise<Earlier[]>;
  } = {};
  private filter?: Filter;
  private onFarm: readonly Earlier[] = [];
  private asking = new AbortController();
  private statusWatch?: Subscription;

  constructor(
    private readonly farm: Destination,
    private readonly changed: () => void,
  ) {}

  /** Reads again after each sync, until it is closed. */
  followSyncs(): void {
    const { farm } = this;
    let { lastSync } = farm.status;
    this.statusWatch = farm.status.subscribe((status) => {
      if (status.lastSync === lastSync) return;
      ({ lastSync } = status);
      if (this.check === 'failed') this.askFarm();
      this.refresh();
    });
  }

  /** Another tab may have saved, or a sync may have brought records. */
  refresh(): void {
    this.device = {};
    this.changed();
  }

  /** Waits only for the device. The farm's answer comes later, through `changed`. */
  async read(wanted: { assets: 'all' | readonly string[]; logs?: Filter }): Promise<Omit<Facts, 'language' | 'words'>> {
    const { farm, device } = this;
    const pace = new Pace();
    // A deletion that was held back, because someone has edited the log, leaves its row logged.
    device.deleting ??= farm.outbox
      .list()
      .then((all) => new Set(all.flatMap(({ id, deleting, state }) => (deleting && state === 'waiting' ? id : []))));
    if (JSON.stringify(wanted.logs) !== JSON.stringify(this.filter)) {
      this.filter = wanted.logs;
      device.logs = undefined;
      this.onFarm = [];
      this.askFarm();
    }
    const { filter } = this;
    const indexAssets = async (filter?: Filter) => AssetIndex.of(await farm.asset.load({ filter }), pace);
    const [terms, assets, deleting, logs] = await Promise.all([
      (device.terms ??= farm.term.load()),
      wanted.assets === 'all' ? (device.assets ??= indexAssets()) : indexAssets({ id: wanted.assets }),
      device.deleting,
      filter ? (device.logs ??= earlierOnDevice(farm, filter, pace)) : [],
    ]);
    // In this list a later copy of a log wins: the farm's over the device's, and an unsent correction over both.
    const copies = [...logs, ...this.onFarm, ...logs.filter(({ unsent }) => unsent)];
    const earlier = new Map(copies.flatMap((log) => (deleting.has(log.id) ? [] : [[log.id, log] as const])));
    return { farm, terms, assets, deleting, earlier };
  }

  askFarm(): void {
    const { farm, filter } = this;
    this.asking.abort();
    const { signal } = (this.asking = new AbortController());
    this.check = filter ? 'asking' : 'none';
    if (!filter) return;
    const ask = async () => {
      // Read first: by the time that the farm has answered, a deletion may have gone out and left the outbox.
      const deleting = await this.device.deleting;
      const logs = await earlierOnFarm(farm, filter, signal);
      signal.throwIfAborted();
      this.onFarm = logs.filter(({ id }) => !deleting?.has(id));
      this.check = 'answered';
    };
    const stopped = new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve()));
    const asked = ask().catch((error: unknown) => {
      if (signal.aborted) return;
      this.check = hasCode(error, 'no-server') ? 'none' : 'failed';
      if (this.check === 'failed') logError('Asking the farm for earlier imports', error);
    });
    this.answered = Promise.race([stopped, asked.then(() => (signal.aborted ? undefined : this.changed()))]);
  }

  /** Goes on with what the device knows. */
  stopAsking(): void {
    if (this.check === 'asking') this.check = 'failed';
    this.asking.abort();
  }

  close(): void {
    this.asking.abort();
    this.statusWatch?.unsubscribe();
  }
}
