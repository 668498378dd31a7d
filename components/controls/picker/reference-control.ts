import { msg } from '@lit/localize';
import type { PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { parseType, type Entity, type Farm, type Filter, type Ref } from '../../../core/index.js';
import { logged } from '../../../core/model/logger.js';
import { FormControl } from '../form-control.js';
import { findRecord, nameOf, refsOf, wordsOf } from '../../base/records.js';
import { SHOWN, type Choice, type Offer } from './choice.js';

const RECENT = 5;

/** A form control whose value is references: it names them, finds candidates on the device and remembers the last. */
export abstract class ReferenceControl extends FormControl {
  /** More than one may be chosen. */
  @property({ type: Boolean, reflect: true }) multiple = false;

  /** The ids that are chosen at first and after a reset, with spaces or commas between them. */
  @property({ attribute: 'value' }) defaultValue = '';

  /** How the chosen records are shown. Null: the device does not have it. */
  @state() private named = new Map<string, Choice | null>();

  private refs?: readonly Ref[];

  /** The entity that a short type name belongs to. */
  protected abstract readonly entityName: string;

  /** The types to offer, short or full. None means all. */
  protected abstract get typeNames(): string[];

  /** What is chosen. It may be set to references, entities or ids, alone or in a list. */
  @property({ attribute: false })
  get value(): Ref[] {
    const refs = this.refs ?? wordsOf(this.defaultValue).map((id) => ({ type: '', id }));
    // An id alone gets its type once the device has been asked.
    return refs.map(({ type, id }) => ({ type: type || (this.named.get(id)?.record?.type ?? ''), id }));
  }

  set value(given: Ref | string | readonly (Ref | string)[] | null | undefined) {
    const refs = [given]
      .flat()
      .flatMap((item) => (typeof item === 'string' ? wordsOf(item).map((id) => ({ type: '', id })) : refsOf(item)));
    this.refs = [...new Map(refs.map((ref) => [ref.id, ref])).values()];
  }

  protected get formEntries(): string[] {
    return this.value.map(({ id }) => id);
  }

  protected get fullTypes(): string[] {
    return this.typeNames.map((type) => (type.includes('--') ? type : `${this.entityName}--${type}`));
  }

  protected resetValue(): void {
    this.refs = undefined;
    this.requestUpdate('defaultValue', undefined);
  }

  /** @internal */
  formStateRestoreCallback(saved: unknown): void {
    if (saved instanceof FormData) this.value = [...saved.values()].map(String);
  }

  protected override farmClosed(): void {
    this.named = new Map();
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    // The status moves whenever a sync may have brought or renamed a record.
    if (['value', 'defaultValue', 'farmStatus'].some((name) => changed.has(name))) void this.nameChosen();
  }

  private async nameChosen(): Promise<void> {
    const { usableFarm: farm, refs, defaultValue, farmStatus } = this;
    if (!farm) return;
    const entries = await Promise.all(
      this.value.map(async (ref) => {
        const record = await findRecord(
          farm,
          { id: ref.id, type: ref.type || (this.fullTypes[0] ?? '') },
          this.entityName,
        );
        // Its location is shown, and its stock suggested.
        if (record?.type.startsWith('asset--'))
          farm.asset.refresh(record.id).catch(logged('Refreshing a chosen asset'));
        return [ref.id, record ? await this.toChoice(farm, record) : null] as const;
      }),
    );
    const current = refs === this.refs && defaultValue === this.defaultValue && farmStatus === this.farmStatus;
    if (!current) return;
    this.named = new Map(entries);
    // A sync swaps a term that was added here for the farm's own of that name.
    const swapped = entries.some(([id, choice]) => choice && choice.record?.id !== id);
    if (swapped) this.value = this.value.map((ref) => this.named.get(ref.id)?.record ?? ref);
  }

  protected shownAs({ id }: Ref): Choice {
    const choice = this.named.get(id);
    return choice ?? { label: choice === null && !this.farmStatus?.syncing ? msg('Not on this device') : '…' };
  }

  /** What tells a record from others of its name. */
  protected abstract describe(farm: Farm, record: Entity): Promise<string>;

  protected async toChoice(farm: Farm, record: Entity, group?: string): Promise<Choice> {
    return { record, group, label: nameOf(record), detail: await this.describe(farm, record) };
  }

  /** Whether the few fields of a brief search are enough for `describe`. */
  protected get isBrief(): boolean {
    return false;
  }

  /** What chooses a record when it is typed in full. */
  protected namesFor(record: Entity): string[] {
    return [nameOf(record)];
  }

  /** What a record must be, besides its type, to be offered. */
  protected get conditions(): Record<string, unknown> {
    return {};
  }

  protected accepts({ type, attributes }: Entity): boolean {
    const types = this.fullTypes;
    return (
      (!types.length || types.includes(type)) &&
      Object.entries(this.conditions).every(([name, value]) => Boolean(attributes[name]) === value)
    );
  }

  protected filterFor(entity: string): Filter {
    const type = this.fullTypes.filter((full) => parseType(full).entity === entity);
    return { ...this.conditions, ...(type.length && { type }) };
  }

  private get recentKey(): string {
    return `farm-picker:${this.fullTypes.join() || this.entityName}:${Object.keys(this.conditions).join()}`;
  }

  private async recentRefs(farm: Farm): Promise<Ref[]> {
    return refsOf(await farm.drafts.get(this.recentKey));
  }

  /** The first search for a word loads an index, which is best done before the user has typed it. */
  protected readonly prepareSearch = (): void =>
    void this.usableFarm?.entity(this.entityName).search('a', { limit: 0 }).catch(logged('Preparing the search'));

  /** What to list for the text. `first` comes before the recent ones. */
  protected async offer(farm: Farm, text: string, first: readonly Choice[] = []): Promise<Offer> {
    const entities = new Set(this.fullTypes.map((type) => parseType(type).entity ?? ''));
    const [recent, ...found] = await Promise.all([
      text ? [] : this.recentRefs(farm).then((refs) => Promise.all(refs.map((ref) => findRecord(farm, ref)))),
      ...[...(entities.size ? entities : [this.entityName])].map((entity) =>
        farm.entity(entity).search(text, { filter: this.filterFor(entity), limit: SHOWN + 1, brief: this.isBrief }),
      ),
    ]);
    const listed = new Set(first.map(({ record }) => record?.id));
    const list = (records: (Entity | undefined)[], group?: string) =>
      records.flatMap((record) =>
        record && this.accepts(record) && !listed.has(record.id) && listed.add(record.id)
          ? this.toChoice(farm, record, group)
          : [],
      );
    const lately = list(recent, msg('Recent'));
    const headed = lately.length || first.some(({ group }) => group);
    const rest = list(found.flat().slice(0, SHOWN), headed ? msg('A to Z') : undefined);
    const choices = [...first, ...(await Promise.all([...lately, ...rest]))];
    const { syncing, lastSync } = this.farmStatus ?? {};
    const isCut = found.flat().length > SHOWN;
    if (found.flat().length) return { choices, isCut, note: isCut ? msg('Type to find more.') : '' };
    if (lastSync) return { choices, note: text ? msg('Nothing matches.') : msg('There is nothing to choose yet.') };
    return {
      choices,
      note: syncing ? msg('Loading…') : msg('Connect once to bring the farm’s records to this device.'),
    };
  }

  /** Adds a record as the user's own choice. */
  protected choose(record: Entity): void {
    const ref = { type: record.type, id: record.id };
    this.named = new Map(this.named).set(ref.id, { record, label: nameOf(record) });
    this.change(this.multiple ? [...this.value, ref] : [ref]);
    // A list of recent choices is a convenience, and not worth an error if the device is full.
    this.remember(ref).catch(logged('Keeping the recent choices'));
  }

  /** Adds many, which are not kept as recent ones. They are named at once, or the page would move as the names arrive. */
  protected chooseAll(records: readonly Entity[]): void {
    this.named = new Map([
      ...this.named,
      ...records.map((record) => [record.id, { record, label: nameOf(record) }] as const),
    ]);
    this.change([...this.value, ...records]);
  }

  private async remember(ref: Ref): Promise<void> {
    const farm = this.usableFarm;
    const others = (farm ? await this.recentRefs(farm) : []).filter(({ id }) => id !== ref.id);
    await farm?.drafts.set(this.recentKey, [ref, ...others].slice(0, RECENT));
  }

  protected change(refs: readonly Ref[]): void {
    const before = this.formEntries.join();
    this.value = refs;
    if (this.formEntries.join() !== before) this.announceChange();
  }
}
