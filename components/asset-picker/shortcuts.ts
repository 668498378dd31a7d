import { msg, str } from '@lit/localize';
import type { Entity, Farm, Filter } from '../../core/index.js';
import { locateIcon } from '../base/icons.js';
import { errorText, getLocale } from '../base/locale.js';
import { currentPosition, wktOf } from '../base/position.js';
import { nameOf } from '../base/records.js';
import type { Choice, Offer } from '../picker/choice.js';
import { readAssetAddress } from './address.js';
import { rankNearby, type Fix } from './distance.js';

const NEAREST = 6;
/** Metres. A fix that is rougher, as one from the network is, would call the whole farm near. */
const ROUGHEST = 500;
/** Milliseconds after which the user may have walked on. */
const FRESH = 30_000;

const refuse = (note: string): Offer => ({ choices: [], note });

const metres = (value: number) =>
  Math.round(value).toLocaleString(getLocale(), { style: 'unit', unit: 'meter', maximumSignificantDigits: 2 });

/** The ways to an asset besides its name: its address, and standing next to it. */
export class AssetShortcuts {
  private near?: { fix: Fix; ranked: { item: Entity; distance: number }[] };
  private asked?: { at: number; filter: string };
  private locating = false;
  private problem?: string;

  constructor(
    private readonly farm: Farm,
    private readonly changed: () => void,
  ) {}

  async byAddress(text: string, accepts: (asset: Entity) => boolean): Promise<Offer> {
    const address = readAssetAddress(text, this.farm.host);
    if (address.kind === 'no-asset') return refuse(msg('That is not the address of an asset.'));
    if (address.kind === 'other-farm') return refuse(msg(str`That asset belongs to another farm, ${address.host}.`));
    const query = { filter: address.filter, limit: 1 };
    const asset = (await this.farm.asset.load(query))[0] ?? (await this.farm.asset.sync(query))[0];
    if (!asset) {
      return refuse(
        this.farm.status.online
          ? msg('The farm has no such asset, or you may not see it.')
          : msg('That asset is not on this device yet. Try again when you are online.'),
      );
    }
    if (accepts(asset)) return { choices: [], certain: asset };
    const name = nameOf(asset);
    return refuse(
      asset.attributes.archived ? msg(str`${name} is archived.`) : msg(str`${name} cannot be chosen here.`),
    );
  }

  /** What is known by now. It never waits for a fix, and never makes the browser ask for permission unbidden. */
  async nearby(filter: Filter, toChoice: (asset: Entity) => Promise<Choice>): Promise<Offer> {
    const permission = await navigator.permissions?.query({ name: 'geolocation' }).catch(() => undefined);
    if (this.asked && (this.asked.filter !== JSON.stringify(filter) || Date.now() - this.asked.at > FRESH)) {
      if (!this.locating) this.asked = this.near = this.problem = undefined;
    }
    if (!this.asked && permission?.state === 'granted') void this.locate(filter);
    if (this.locating) return { choices: [], note: msg('Finding your position…') };
    if (!this.near?.ranked.length) {
      const action = async () => void this.locate(filter);
      const offered = permission?.state !== 'denied' && permission?.state !== 'granted';
      return { choices: offered ? [{ label: msg('Near me'), icon: locateIcon, action }] : [], note: this.problem };
    }
    const { fix, ranked } = this.near;
    const choices = ranked.map(async ({ item, distance }) => {
      const choice = await toChoice(item);
      const away = distance > fix.accuracy ? metres(distance) : '';
      return { ...choice, group: msg('Nearby'), detail: [choice.detail, away].filter(Boolean).join(' · ') };
    });
    return { choices: await Promise.all(choices) };
  }

  private async locate(filter: Filter): Promise<void> {
    this.asked = { at: Date.now(), filter: JSON.stringify(filter) };
    this.locating = true;
    try {
      const fix = await currentPosition();
      const rough = fix.accuracy > ROUGHEST;
      const ranked = rough ? [] : rankNearby(await this.farm.asset.load({ filter }), wktOf, fix).slice(0, NEAREST);
      this.near = { fix, ranked };
      this.problem = rough
        ? msg(str`Your position is too rough (±${metres(fix.accuracy)}) to tell what is near.`)
        : msg('Nothing is mapped near you.');
    } catch (error) {
      this.problem = errorText(error);
    }
    this.locating = false;
    this.changed();
  }
}
