import { msg, str } from '@lit/localize';
import type { LitElement } from 'lit';
import type { Entity, Farm, Ref } from '../../../core/index.js';
import type { FarmFinder } from '../../base/farm-finder.js';
import { errorText } from '../../base/locale.js';
import type { Choice, Offer } from './choice.js';

export interface ComboboxHost extends LitElement {
  readonly multiple: boolean;
  readonly value: readonly Ref[];
  readonly form: HTMLFormElement | null;
}

export interface ComboboxOptions {
  readonly finder: FarmFinder;
  input(): HTMLInputElement | undefined;
  offer(farm: Farm, text: string): Promise<Offer>;
  /** Whether the text is one of the record's names in full. */
  isNamed(record: Entity, text: string): boolean;
  isFromReader(text: string): boolean;
  shownAs(ref: Ref): Choice;
  choose(record: Entity): void;
  chooseAll(records: readonly Entity[]): void;
  change(refs: readonly Ref[]): void;
}

interface State {
  /** What has been typed and is not yet a choice. */
  readonly text?: string;
  readonly isOpen: boolean;
  readonly offered?: Offer;
  /** The index of the choice that Enter takes, or -1. */
  readonly active: number;
  /** What a screen reader is told. */
  readonly spoken: string;
  /** Tags that chose nothing, and that the next one was typed over. */
  readonly missed: readonly string[];
}

/** What typing, the keys and the pointer do in a picker. */
export class Combobox {
  state: State = { isOpen: false, active: -1, spoken: '', missed: [] };

  private searching?: Promise<void>;
  private taking?: Promise<void>;
  /** The text that `offered` is for. */
  private offeredFor?: string;
  /** The presses of Enter that came before their search had answered, in order. */
  private entering?: Promise<void>;
  /** The last press of Enter, until something else is typed. */
  private pressed?: { text: string; isMissed?: boolean };

  constructor(
    private readonly host: ComboboxHost,
    private readonly options: ComboboxOptions,
  ) {}

  private set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.host.requestUpdate();
  }

  async commit(): Promise<void> {
    await this.entering;
    await this.searched();
    const { text, offered } = this.state;
    const same = offered?.choices.filter(({ record }) => record && text && this.options.isNamed(record, text));
    if (same?.length === 1 && same[0]) this.take(same[0]);
    await this.taking;
  }

  reset(): void {
    this.set({ missed: [], spoken: '' });
    this.finish();
  }

  close(): void {
    if (this.state.isOpen) this.set({ isOpen: false });
  }

  enter(text: string): void {
    // Typing on at its end is a correction.
    if (this.pressed?.isMissed && !text.startsWith(this.pressed.text)) this.miss(this.pressed.text);
    this.pressed = undefined;
    this.set({ text, active: -1 });
    // Wiping the name out of a single picker empties it.
    if (!text && !this.host.multiple) this.options.change([]);
    this.show();
  }

  /** Takes a tag that chose nothing back into the input. */
  retry(text: string): void {
    this.set({ missed: this.state.missed.filter((other) => other !== text) });
    this.host.focus();
    this.enter(text);
  }

  search(): void {
    const farm = this.options.finder.usable;
    const { text = '' } = this.state;
    if (!farm) return;
    const searching: Promise<void> = this.offerFor(farm, text).then((offer) => {
      if (searching !== this.searching) return;
      if (offer.certain) return this.take({ label: '', record: offer.certain });
      // The list may be refreshed under the user's fingers, and Enter must still take what they moved to.
      const was = this.state.offered?.choices[this.state.active];
      const kept = offer.choices.findIndex(
        ({ record, label }) => was?.record?.id === record?.id && was?.label === label,
      );
      const count = offer.choices.length;
      this.offeredFor = text;
      this.set({
        offered: offer,
        active: kept < 0 && text.trim() && count ? (offer.best ?? 0) : kept,
        spoken: count ? msg(str`Suggestions: ${count}`) : (offer.note ?? ''),
      });
    });
    this.searching = searching;
  }

  readonly isChosen = (id: string): boolean => this.host.value.some((ref) => ref.id === id);

  readonly take = ({ record, records, action, label }: Choice): void => {
    if (records) {
      this.options.chooseAll(records);
      this.set({ spoken: msg(str`Chosen: ${label}`) });
      return this.finish();
    }
    if (record) {
      // Typing a name means "this one", even if it is chosen already; a tap on a ticked line takes the tick off.
      if (this.host.multiple && !this.state.text && this.isChosen(record.id)) this.drop(record);
      else {
        this.options.choose(record);
        this.set({ spoken: msg(str`Chosen: ${label || this.options.shownAs(record).label}`) });
      }
      this.finish();
      // The name shows in the input, and the next tag takes its place.
      return void this.host.updateComplete.then(() => this.state.text ?? this.selectText());
    }
    this.taking ??= action?.()
      .then(
        (made) => (made ? this.take({ label: '', record: made }) : this.search()),
        (error: unknown) => this.set({ offered: { choices: [], note: errorText(error) }, spoken: errorText(error) }),
      )
      .finally(() => (this.taking = undefined));
  };

  drop(ref: Ref): void {
    this.set({ spoken: msg(str`Removed: ${this.options.shownAs(ref).label}`) });
    this.options.change(this.host.value.filter(({ id }) => id !== ref.id));
  }

  readonly onKey = async (event: KeyboardEvent): Promise<void> => {
    const { key, altKey, isComposing, repeat } = event;
    const { text = '', isOpen, active } = this.state;
    const last = this.host.value.at(-1);
    if (isComposing) return;
    if (key === 'Backspace' && this.host.multiple && !text && !repeat && last) return this.drop(last);
    if (!/^(ArrowDown|ArrowUp|Enter)$/.test(key) && !(key === 'Escape' && (isOpen || text))) return;
    // Escape would otherwise close a dialog around the picker too.
    event.preventDefault();
    if (key === 'Escape') return isOpen && text ? this.close() : this.finish();
    if (key === 'Enter' && !text.trim() && (!isOpen || active < 0)) {
      return isOpen ? this.finish() : this.host.form?.requestSubmit();
    }
    if (!isOpen) this.show();
    const farm = this.options.finder.usable;
    const isChoiceShown = this.offeredFor === text && active >= 0;
    if (key === 'Enter' && farm && !isChoiceShown && this.options.isFromReader(text)) return this.takeTag(farm, text);
    await this.searched();
    const choice = this.state.offered?.choices[this.state.active];
    if (key === 'Enter') return choice && this.take(choice);
    if (!altKey) this.move(key === 'ArrowDown');
  };

  readonly onInput = (event: Event): void => {
    // The page hears of changes to the value, not of each letter.
    event.stopPropagation();
    this.enter((event.target as HTMLInputElement).value);
  };

  readonly onBlur = (): void => {
    this.close();
    if (this.state.text?.trim()) void this.commit();
    else this.finish();
  };

  readonly onPress = (): void => {
    if (!this.state.isOpen && this.state.text === undefined) this.options.input()?.select();
    this.show();
  };

  readonly toggle = (): void => {
    this.host.focus();
    if (this.state.isOpen) this.close();
    else this.onPress();
  };

  private move(isDown: boolean): void {
    const { offered, active } = this.state;
    const count = offered?.choices.length;
    if (count) this.set({ active: (isDown ? active + 1 : Math.max(active, 0) + count - 1) % count });
  }

  private show(): void {
    this.set({ isOpen: true });
    this.search();
  }

  private offerFor(farm: Farm, text: string): Promise<Offer> {
    return this.options.offer(farm, text.trim()).catch((error: unknown) => ({ choices: [], note: errorText(error) }));
  }

  private async searched(): Promise<void> {
    for (let awaited; awaited !== this.searching;) await (awaited = this.searching);
  }

  private finish(): void {
    this.offeredFor = this.searching = this.pressed = undefined;
    this.set({ text: undefined, offered: undefined, isOpen: false, active: -1 });
  }

  private selectText(): void {
    const input = this.options.input();
    if (this.host.shadowRoot?.activeElement === input) input?.select();
  }

  private miss(text: string): void {
    if (this.host.multiple) this.set({ missed: [...new Set([...this.state.missed, text])] });
  }

  /** A reader does not wait for the search. Each tag is looked up by itself, and the next is typed over it. */
  private takeTag(farm: Farm, text: string): void {
    const pressed: typeof this.pressed = (this.pressed = { text });
    this.selectText();
    this.entering = Promise.all([this.offerFor(farm, text), this.entering]).then(([{ choices, best = 0 }]) => {
      const choice = choices[best];
      if (farm !== this.options.finder.usable) return;
      if (this.pressed === pressed) return choice ? this.take(choice) : void (pressed.isMissed = true);
      if (choice?.record) this.options.choose(choice.record);
      else this.miss(text);
    });
  }
}
