import { msg } from '@lit/localize';
import type { Entity, Farm, Filter, Subscription } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { readAssetAddress } from '../../controls/asset-picker/address.js';

/** The assets that point at the card's, by the field that does. */
export type Related = Partial<Record<'location' | 'group' | 'parent', readonly Entity[]>>;

function filterFor(farm: Farm, given: string): Filter | undefined {
  const address = readAssetAddress(given.includes('/') ? given : `asset/${given}`, farm.host);
  return address.kind === 'asset' ? address.filter : undefined;
}

/** Follows one asset, and those that are in it, belong to it or descend from it. */
export class CardSource {
  asset?: Entity;
  related: Related = {};
  /** Why there is no asset to show, once that is known. */
  problem?: unknown;
  private readonly subscriptions: Subscription[] = [];
  private isClosed = false;
  private pulling?: Promise<unknown>;

  constructor(
    private readonly farm: Farm,
    readonly given: string,
    private readonly changed: () => void,
  ) {
    const filter = filterFor(farm, given.trim());
    if (!filter) this.problem = msg('That is not the address of an asset.');
    else this.watch({ filter, limit: 1 }, ([asset]) => (asset ? this.found(asset) : void this.pull(filter)));
  }

  close(): void {
    this.isClosed = true;
    for (const subscription of this.subscriptions.splice(0)) subscription.unsubscribe();
  }

  private watch(options: { filter: Filter; limit?: number }, take: (assets: Entity[]) => void): void {
    const next = (assets: Entity[]) => {
      take(assets);
      this.changed();
    };
    const error = (problem: unknown) => {
      this.problem = problem;
      this.changed();
    };
    this.subscriptions.push(this.farm.asset.watch(options).subscribe({ next, error }));
  }

  private found(asset: Entity): void {
    const isFirst = this.subscriptions.length === 1;
    [this.asset, this.problem] = [asset, undefined];
    if (!isFirst) return;
    const { farm } = this;
    farm.asset.refresh(asset.id).catch(logged('Refreshing an asset that is shown'));
    for (const field of ['location', 'group', 'parent'] as const) {
      if (!farm.schema.list('asset').some(({ fields }) => fields[field])) continue;
      // Offspring that have left the farm are still offspring.
      const filter = { [`${field}.id`]: asset.id, ...(field !== 'parent' && { archived: false }) };
      this.watch({ filter }, (assets) => (this.related = { ...this.related, [field]: assets }));
    }
  }

  private async pull(filter: Filter): Promise<void> {
    this.asset = undefined;
    await (this.pulling ??= this.farm.asset.sync({ filter, limit: 1 }).catch(logged('Fetching an asset to show')));
    const [held] = (await this.farm.asset.load({ filter, limit: 1 }).catch(logged('Reading an asset to show'))) ?? [];
    if (this.isClosed || held) return;
    this.problem = this.farm.status.online
      ? msg('The farm has no such asset, or you may not see it.')
      : msg('That asset is not on this device yet. Try again when you are online.');
    this.changed();
  }
}

const MENTIONS = ['asset', 'location', 'group', 'equipment', 'mother'];

/** The logs that are about an asset in any way that the farm has a field for. */
export function mentioning(farm: Farm, { id }: Entity): Filter {
  const has = (entity: string, name: string) => farm.schema.list(entity).some(({ fields }) => fields[name]);
  const paths = [
    ...MENTIONS.filter((name) => has('log', name)),
    ...(has('quantity', 'inventory_asset') ? ['quantity.inventory_asset'] : []),
  ];
  return { $or: paths.map((path) => ({ [`${path}.id`]: id })) };
}
