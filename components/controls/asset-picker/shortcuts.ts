import { msg, str } from '@lit/localize';
import type { Entity, Farm, Filter } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { locateIcon } from '../../base/icons.js';
import { errorText, getLocale } from '../../base/locale.js';
import { currentPosition, wktOf } from '../position.js';
import { nameOf } from '../../base/records.js';
import { briefly, type Choice, type Offer } from '../picker/choice.js';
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
  private locating?: Promise<void>;
  private problem?: string;
  private denied = false;
  /** Rows must not shift under a finger, so a late fix is shown only once the user asks for it. */
  private wanted = false;
  /** Asking the farm moves the status, which searches again; that must not ask again. */
  private pulled?: { key: string; at: number; assets: Promise<Entity[]> };

  constructor(
    private readonly farm: Farm,
    private readonly changed: () => void,
  ) {}

  async byAddress(text: string, accepts: (asset: Entity) => boolean): Promise<Offer> {
    const address = readAssetAddress(text, this.farm.host);
    if (address.kind === 'no-asset') return refuse(msg('That is not the address of an asset.'));
    if (address.kind === 'other-farm') return refuse(msg(str`That asset belongs to another farm, ${address.host}.`));
    const { filter } = address;
    const asset = (await this.farm.asset.load({ filter, limit: 1 }))[0] ?? (await this.pull(filter))[0];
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

  private pull(filter: Filter): Promise<Entity[]> {
    const key = JSON.stringify(filter);
    if (this.pulled?.key !== key || Date.now() - this.pulled.at > FRESH) {
      this.pulled = { key, at: Date.now(), assets: this.farm.asset.sync({ filter, limit: 1 }) };
    }
    return this.pulled.assets;
  }

  /** For a list that is opening. It waits only a moment for a fix, and never makes the browser ask for permission. */
  async prepare(filter: Filter): Promise<void> {
    const { asked } = this;
    if (!this.locating && (asked?.filter !== JSON.stringify(filter) || Date.now() - asked.at > FRESH)) {
      this.near = this.problem = undefined;
      const permission = await navigator.permissions
        ?.query({ name: 'geolocation' })
        .catch(logged('Asking whether the position may be used'));
      this.denied = permission?.state === 'denied';
      if (permission?.state === 'granted') this.locating ??= this.locate(filter);
    }
    await briefly(this.locating);
    this.wanted = Boolean(this.near?.ranked.length);
  }

  async nearby(filter: Filter, toChoice: (asset: Entity) => Promise<Choice>): Promise<Offer> {
    const { wanted, locating } = this;
    if (!wanted || !this.near?.ranked.length) {
      const label = wanted && locating ? msg('Finding your position…') : msg('Near me');
      const action = async () => {
        this.wanted = true;
        if (!this.near?.ranked.length) this.locating ??= this.locate(filter);
      };
      const note = wanted && !locating ? this.problem : undefined;
      return { choices: this.denied ? [] : [{ label, icon: locateIcon, action }], note };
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
    try {
      const fix = await currentPosition(15_000);
      const rough = fix.accuracy > ROUGHEST;
      const ranked = rough ? [] : rankNearby(await this.farm.asset.load({ filter }), wktOf, fix).slice(0, NEAREST);
      this.near = { fix, ranked };
      this.problem = rough
        ? msg(str`Your position is too rough (±${metres(fix.accuracy)}) to tell what is near.`)
        : msg('Nothing is mapped near you.');
    } catch (error) {
      this.problem = errorText(error);
    }
    this.locating = undefined;
    if (this.wanted) this.changed();
  }
}
