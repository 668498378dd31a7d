// The device keeps only recent logs. Whatever reads further back first fetches what it lacks, and says whether it has all.
import type { Catalog } from '../model/catalog.js';
import { parseFilter, type Clause } from '../model/filter.js';
import type { Filter } from '../model/types.js';
import type { Store } from '../store/store.js';
import { holdsAll, pullOlderLogs } from '../sync/pull/older-logs.js';
import type { Syncing } from '../sync/syncer.js';

interface Workspace {
  readonly store: Store;
  readonly syncer: Syncing;
}

/** What reading the past needs of a farm's layers. */
export interface HistoryLayers {
  readonly schemas: { readonly catalog: Catalog };
  readonly board: { readonly status: { readonly online: boolean } };
  readonly device: { use<T>(task: (workspace: Workspace) => Promise<T>): Promise<T> };
  change<T>(task: (workspace: Workspace) => Promise<T>): Promise<T>;
}

export interface HistoryOptions {
  /** Asks the farm for nothing. Default: false. */
  readonly deviceOnly?: boolean;
}

/** The logs that one question about the past can draw on. */
export class HeldLogs {
  private constructor(
    private readonly layers: HistoryLayers,
    private readonly mayFetch: boolean,
  ) {}

  /** Syncs first, unless the device is offline or the farm is not to be asked. */
  static async open(layers: HistoryLayers, { deviceOnly }: HistoryOptions): Promise<HeldLogs> {
    const mayFetch = !deviceOnly && globalThis.navigator?.onLine !== false;
    if (mayFetch) await layers.change(({ syncer }) => syncer.sync());
    return new HeldLogs(layers, mayFetch);
  }

  /** Fetches the older logs that match, if the farm can be reached. Gives whether the device then has all that do. */
  async fetch(filter: Filter): Promise<boolean> {
    const { layers } = this;
    if (this.mayFetch && layers.board.status.online) {
      const clause = this.parse(filter);
      await layers.change(({ syncer }) => syncer.run((round) => pullOlderLogs(round, filter, clause)));
    }
    return this.areComplete(filter);
  }

  /** The device has every log that matches, as the farm had them when it was last reached. */
  areComplete(filter: Filter): Promise<boolean> {
    return this.read((store) => holdsAll(store, this.parse(filter)));
  }

  read<T>(task: (store: Store) => Promise<T>): Promise<T> {
    return this.layers.device.use(({ store }) => task(store));
  }

  parse(filter: Filter): Clause {
    return parseFilter(this.layers.schemas.catalog, 'log', filter);
  }
}
