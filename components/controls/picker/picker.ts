import { msg, str } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Farm, Ref } from '../../../core/index.js';
import { chevronIcon, closeIcon, icon } from '../../base/icons.js';
import { errorText } from '../../base/locale.js';
import { SignInGate } from '../../base/sign-in/gate.js';
import { showAnchored } from './anchor.js';
import { renderBox } from './box.js';
import { sameName, type Choice, type Offer } from './choice.js';
import { keepFocus, renderListbox } from './listbox.js';
import { styles } from './picker.styles.js';
import { ReferenceControl } from './reference-control.js';

/** An ARIA combobox over the records on the device. */
export abstract class Picker extends ReferenceControl {
  static override styles = styles;

  /** What the empty input shows. */
  @property() placeholder?: string;

  /** What has been typed and is not yet a choice. */
  @state() private text?: string;
  @state() private open = false;
  @state() private offered?: Offer;
  @state() private active = -1;
  @state() private spoken = '';
  /** Tags that chose nothing, and that the next one was typed over. */
  @state() private missed: string[] = [];

  private readonly gate = new SignInGate(this, this.finder, { yields: true });
  private searching?: Promise<void>;
  private taking?: Promise<void>;
  /** The text that `offered` is for. */
  private offeredFor?: string;
  /** The presses of Enter that came before their search had answered, in order. */
  private entering?: Promise<void>;
  /** The last press of Enter, until something else is typed. */
  private pressed?: { text: string; isMissed?: boolean };

  /** Whether the text is this name in full. */
  protected isSame = sameName;
  /** Whether a tag reader may have typed the text, so that the next will follow with nobody looking. */
  protected isFromReader?: (text: string) => boolean;

  protected override get unfinished(): string {
    return this.text?.trim() ? msg('Choose from the list, or clear the text.') : '';
  }

  protected get showsList(): boolean {
    return Boolean(this.offered);
  }

  /** Resolves once typed text that names exactly one record has been chosen. A form calls it before it validates. */
  async commit(): Promise<void> {
    await this.entering;
    await this.searched();
    const { text } = this;
    const same = this.offered?.choices.filter(
      ({ record }) => record && text && this.namesFor(record).some((name) => this.isSame(name, text)),
    );
    if (same?.length === 1 && same[0]) this.take(same[0]);
    await this.taking;
  }

  protected override resetValue(): void {
    super.resetValue();
    this.missed = [];
    this.finish();
  }

  protected override farmClosed(): void {
    super.farmClosed();
    this.missed = [];
    this.finish();
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (this.isDisabled) this.open = false;
    if (this.open && changed.has('farmStatus')) this.search();
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const [box, popup, option] = ['.box', '.popup', '.active'].map((name) =>
      this.renderRoot.querySelector<HTMLElement>(name),
    );
    if (box && popup) showAnchored(popup, box);
    if (changed.has('active')) option?.scrollIntoView({ block: 'nearest' });
  }

  /** Acts as if the text had been typed. */
  protected enter(text: string): void {
    // Typing on at its end is a correction.
    if (this.pressed?.isMissed && !text.startsWith(this.pressed.text)) this.miss(this.pressed.text);
    this.pressed = undefined;
    this.text = text;
    this.active = -1;
    // Wiping the name out of a single picker empties it.
    if (!text && !this.multiple) this.change([]);
    this.show();
  }

  private show(): void {
    this.open = true;
    this.search();
  }

  private offerFor(farm: Farm, text: string): Promise<Offer> {
    return this.offer(farm, text.trim()).catch((error: unknown) => ({ choices: [], note: errorText(error) }));
  }

  protected search(): void {
    const { usableFarm: farm, text = '' } = this;
    if (!farm) return;
    const searching: Promise<void> = this.offerFor(farm, text).then((offer) => {
      if (searching !== this.searching) return;
      if (offer.certain) return this.take({ label: '', record: offer.certain });
      // The list may be refreshed under the user's fingers, and Enter must still take what they moved to.
      const was = this.offered?.choices[this.active];
      const kept = offer.choices.findIndex(
        ({ record, label }) => was?.record?.id === record?.id && was?.label === label,
      );
      this.active = kept < 0 && text.trim() && offer.choices.length ? (offer.best ?? 0) : kept;
      this.offered = offer;
      this.offeredFor = text;
      const count = offer.choices.length;
      this.spoken = count ? msg(str`Suggestions: ${count}`) : (offer.note ?? '');
    });
    this.searching = searching;
  }

  private async searched(): Promise<void> {
    for (let awaited; awaited !== this.searching;) await (awaited = this.searching);
  }

  private finish(): void {
    this.text = this.offered = this.offeredFor = this.searching = this.pressed = undefined;
    this.open = false;
    this.active = -1;
  }

  private readonly isChosen = (id: string): boolean => this.formEntries.includes(id);

  private readonly take = ({ record, records, action, label }: Choice): void => {
    if (records) {
      this.chooseAll(records);
      this.spoken = msg(str`Chosen: ${label}`);
      return this.finish();
    }
    if (record) {
      // Typing a name means "this one", even if it is chosen already; a tap on a ticked line takes the tick off.
      if (this.multiple && !this.text && this.isChosen(record.id)) this.drop(record);
      else {
        this.choose(record);
        this.spoken = msg(str`Chosen: ${label || this.shownAs(record).label}`);
      }
      this.finish();
      // The name shows in the input, and the next tag takes its place.
      return void this.updateComplete.then(() => this.text ?? this.selectText());
    }
    this.taking ??= action?.()
      .then(
        (made) => (made ? this.take({ label: '', record: made }) : this.search()),
        (error: unknown) => void (this.offered = { choices: [], note: (this.spoken = errorText(error)) }),
      )
      .finally(() => (this.taking = undefined));
  };

  private selectText(): void {
    if (this.shadowRoot?.activeElement === this.control) (this.control as HTMLInputElement).select();
  }

  private miss(text: string): void {
    if (this.multiple) this.missed = [...new Set([...this.missed, text])];
  }

  /** A reader does not wait for the search. Each tag is looked up by itself, and the next is typed over it. */
  private takeTag(farm: Farm, text: string): void {
    const pressed: typeof this.pressed = (this.pressed = { text });
    this.selectText();
    this.entering = Promise.all([this.offerFor(farm, text), this.entering]).then(([{ choices, best = 0 }]) => {
      const choice = choices[best];
      if (farm !== this.usableFarm) return;
      if (this.pressed === pressed) return choice ? this.take(choice) : void (pressed.isMissed = true);
      if (choice?.record) this.choose(choice.record);
      else this.miss(text);
    });
  }

  private drop(ref: Ref): void {
    this.spoken = msg(str`Removed: ${this.shownAs(ref).label}`);
    this.change(this.value.filter(({ id }) => id !== ref.id));
  }

  private async onKey(event: KeyboardEvent): Promise<void> {
    const { key, altKey, isComposing, repeat } = event;
    const last = this.value.at(-1);
    if (isComposing) return;
    if (key === 'Backspace' && this.multiple && !this.text && !repeat && last) return this.drop(last);
    if (!/^(ArrowDown|ArrowUp|Enter)$/.test(key) && !(key === 'Escape' && (this.open || this.text))) return;
    // Escape would otherwise close a dialog around the picker too.
    event.preventDefault();
    if (key === 'Escape') return this.open && this.text ? void (this.open = false) : this.finish();
    if (key === 'Enter' && !this.text?.trim() && (!this.open || this.active < 0)) {
      return this.open ? this.finish() : this.form?.requestSubmit();
    }
    if (!this.open) this.show();
    const { text = '', usableFarm: farm } = this;
    const isChoiceShown = this.offeredFor === text && this.active >= 0;
    if (key === 'Enter' && farm && !isChoiceShown && this.isFromReader?.(text)) return this.takeTag(farm, text);
    await this.searched();
    const choices = this.offered?.choices ?? [];
    const choice = choices[this.active];
    if (key === 'Enter') return choice && this.take(choice);
    if (altKey || !choices.length) return;
    this.active =
      (key === 'ArrowDown' ? this.active + 1 : Math.max(this.active, 0) + choices.length - 1) % choices.length;
  }

  private onInput(event: Event): void {
    // The page hears of changes to the value, not of each letter.
    event.stopPropagation();
    this.enter((event.target as HTMLInputElement).value);
  }

  private onBlur(): void {
    this.open = false;
    if (this.text?.trim()) void this.commit();
    else this.finish();
  }

  private onPress(): void {
    if (!this.open && this.text === undefined) (this.control as HTMLInputElement).select();
    this.show();
  }

  private toggle(): void {
    this.focus();
    if (this.open) this.open = false;
    else this.onPress();
  }

  /** A button at the end of the input. */
  protected renderButton(name: string, path: string, press: () => void, tabindex = 0): TemplateResult {
    return html`<button
      type="button"
      class="button quiet square"
      aria-label=${name}
      title=${name}
      tabindex=${tabindex}
      ?disabled=${this.isDisabled}
      @mousedown=${keepFocus}
      @click=${press}
    >
      ${icon(path)}
    </button>`;
  }

  protected renderTools(): unknown {
    return this.value.length && !this.multiple
      ? ''
      : this.renderButton(msg('Show the list'), chevronIcon, () => this.toggle(), -1);
  }

  private renderRemove(ref: Ref): TemplateResult {
    return this.renderButton(msg(str`Remove ${this.shownAs(ref).label}`), closeIcon, () => {
      // The button is about to go, and the keyboard's place must not go with it.
      if (this.shadowRoot?.activeElement) this.focus();
      this.drop(ref);
    });
  }

  private renderMissed(): unknown {
    const button = (text: string) => {
      const again = () => {
        this.missed = this.missed.filter((other) => other !== text);
        this.focus();
        this.enter(text);
      };
      return html`<button type="button" class="chip" @click=${again}>${text}</button>`;
    };
    return this.missed.length
      ? html`<div class="row" role="alert">
          <span class="error">${msg('Not chosen:')}</span>${this.missed.map(button)}
        </div>`
      : '';
  }

  private renderCombobox(): TemplateResult {
    const { multiple, active, text, isChosen, take, value } = this;
    const offer = this.open ? this.offered : undefined;
    const name = this.accessibleName || this.placeholder || msg('Search');
    const box = renderBox({
      name,
      multiple,
      text,
      active,
      chosen: value.map((ref) => ({ ...this.shownAs(ref), remove: this.renderRemove(ref) })),
      placeholder: this.placeholder,
      expanded: Boolean(offer?.choices.length),
      required: this.required,
      disabled: this.isDisabled,
      invalid: Boolean(this.shownError),
      unfinished: Boolean(this.unfinished),
      tools: this.renderTools(),
      on: {
        input: this.onInput,
        keydown: this.onKey,
        click: this.onPress,
        focus: this.prepareSearch,
        blur: this.onBlur,
      },
    });
    return html`${this.renderMissed()}${box}
      ${offer && renderListbox({ ...offer, name, multiple, active, isChosen, take })}
      <span class="sr-only" role="status">${this.spoken}</span>`;
  }

  protected override render(): TemplateResult {
    return this.renderField(this.gate.render() ?? this.renderCombobox());
  }
}
