import { msg } from '@lit/localize';
import type { LitElement, PropertyValues } from 'lit';
import type { Entity, Farm, Ref } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import type { FarmFinder } from '../../base/farm-finder.js';
import { findRecord, nameOf, refsOf, wordsOf } from '../../base/records.js';
import type { Choice } from './choice.js';
import type { Candidates } from './suggestions.js';

export type GivenRefs = Ref | string | readonly (Ref | string)[] | null | undefined;

export interface SelectionHost extends LitElement {
  readonly defaultValue: string;
  get value(): Ref[];
  set value(given: GivenRefs);
}

export interface SelectionOptions {
  readonly finder: FarmFinder;
  candidates(): Candidates;
  /** Runs when the value has changed other than by the page's own code. */
  changed(): void;
}

const idsOf = (refs: readonly Ref[]) => refs.map(({ id }) => id).join();
const untyped = (ids: string): Ref[] => wordsOf(ids).map((id) => ({ type: '', id }));

/** What a picker has chosen, and how that is named. */
export class Selection {
  /** Without it, the markup's value holds. */
  private refs?: readonly Ref[];
  /** What the page's own code last chose. It stays when the user goes. */
  private preset?: readonly Ref[];
  /** How the chosen records are shown. Null: the device does not have it. */
  private named = new Map<string, Choice | null>();
  private chooser: { farm?: Farm; userId?: string } = {};

  constructor(
    private readonly host: SelectionHost,
    private readonly options: SelectionOptions,
  ) {}

  get value(): Ref[] {
    // An id alone gets its type once the device has been asked.
    const typed = ({ type, id }: Ref) => ({ type: type || (this.named.get(id)?.record?.type ?? ''), id });
    return (this.refs ?? untyped(this.host.defaultValue)).map(typed);
  }

  set(given: GivenRefs): void {
    const listed = [given].flat().flatMap((item) => (typeof item === 'string' ? untyped(item) : refsOf(item)));
    const refs = [...new Map(listed.map((ref) => [ref.id, ref])).values()];
    // A framework hands the user's own choice back, which does not make it the page's.
    if (idsOf(refs) !== idsOf(this.value)) this.preset = refs;
    this.refs = refs;
  }

  /** Sets what the user chose, now or before the page was left. */
  setOwn(given: GivenRefs): void {
    const { preset } = this;
    this.host.value = given;
    this.preset = preset;
  }

  change(refs: readonly Ref[]): void {
    const before = idsOf(this.value);
    this.setOwn(refs);
    if (idsOf(this.value) !== before) this.options.changed();
  }

  reset(): void {
    this.refs = this.preset = undefined;
    this.host.requestUpdate('defaultValue', undefined);
  }

  /** Names records ahead of their details, or the page would move as the names arrive. */
  name(records: readonly Entity[]): void {
    for (const record of records) this.named.set(record.id, { record, label: nameOf(record) });
  }

  forgetNames(): void {
    this.named = new Map();
  }

  shownAs({ id }: Ref): Choice {
    const choice = this.named.get(id);
    const isLacking = choice === null && !this.options.finder.status?.syncing;
    return choice ?? { label: isLacking ? msg('Not on this device') : '…' };
  }

  /** Call it in `willUpdate`, once the farm has been found. */
  update(changed: PropertyValues): void {
    if (this.host.isConnected) this.followUser();
    // The status moves whenever a sync may have brought or renamed a record.
    if (['value', 'defaultValue', 'farmStatus'].some((name) => changed.has(name))) void this.readNames();
  }

  /** One user's choice is not left for the next. */
  private followUser(): void {
    const { farm, status } = this.options.finder;
    const last = this.chooser;
    this.chooser = { farm, userId: status?.user?.id };
    if (farm !== last.farm || !last.userId || last.userId === this.chooser.userId) return;
    this.change(this.preset ?? untyped(this.host.defaultValue));
    this.refs = this.preset;
  }

  private async readNames(): Promise<void> {
    const { host, refs } = this;
    const { finder } = this.options;
    const { usable: farm, status } = finder;
    const { defaultValue } = host;
    if (!farm) return;
    const { types, entity, toChoice } = this.options.candidates();
    const entries = await Promise.all(
      this.value.map(async ({ id, type }) => {
        const record = await findRecord(farm, { id, type: type || (types[0] ?? '') }, entity);
        // Its location is shown, and its stock suggested.
        if (record?.type.startsWith('asset--'))
          farm.asset.refresh(record.id).catch(logged('Refreshing a chosen asset'));
        return [id, record ? await toChoice(farm, record) : null] as const;
      }),
    );
    if (refs !== this.refs || defaultValue !== host.defaultValue || status !== finder.status) return;
    this.named = new Map(entries);
    host.requestUpdate();
    // A sync swaps a term that was added here for the farm's own of that name.
    const isSwapped = entries.some(([id, choice]) => choice && choice.record?.id !== id);
    if (isSwapped) this.setOwn(this.value.map((ref) => this.named.get(ref.id)?.record ?? ref));
  }
}
