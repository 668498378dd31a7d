import { msg } from '@lit/localize';
import type { PropertyValues, TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { parseType, type Entity, type Farm, type Filter, type Ref } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { FarmElement } from '../../base/farm-element.js';
import { chevronIcon } from '../../base/icons.js';
import { nameOf } from '../../base/records.js';
import { SignInGate } from '../../base/sign-in/gate.js';
import { FormAssociation, renderField } from '../form-association.js';
import { sameName, type Choice, type Offer } from './choice.js';
import { Combobox } from './combobox.js';
import { styles } from './picker.styles.js';
import { Selection } from './selection.js';
import { remember, suggest, type Candidates } from './suggestions.js';
import { PickerView, renderTool } from './view.js';

/**
 * A form control that chooses among the records on the device. The controllers do the work: this class holds the
 * public properties, and the protected members in which the kinds of picker, and a site's own, differ.
 */
export abstract class Picker extends FarmElement {
  static readonly formAssociated = true;
  static override styles = styles;

  /** The name under which a form submits the value. */
  @property({ reflect: true }) name?: string;

  /** The visible label. A `<label>` of the page, or `aria-label`, works too. */
  @property() label = '';

  /** Help that is shown below the control. */
  @property() hint = '';

  /** An error to show below the control. The control is invalid while it is set. */
  @property() error = '';

  /** A form is not submitted while the value is empty. */
  @property({ type: Boolean, reflect: true }) required = false;

  /** The value can be neither changed nor submitted. */
  @property({ type: Boolean })
  get disabled(): boolean {
    return this.hasAttribute('disabled');
  }

  set disabled(disabled: boolean) {
    // A form goes by the attribute, and would not wait for a render to reflect it.
    this.toggleAttribute('disabled', Boolean(disabled));
  }

  /** More than one may be chosen. */
  @property({ type: Boolean, reflect: true }) multiple = false;

  /** The ids that are chosen at first and after a reset, with spaces or commas between them. */
  @property({ attribute: 'value' }) defaultValue = '';

  /** What the empty input shows. */
  @property() placeholder?: string;

  /** What is chosen. It may be set to references, entities or ids, alone or in a list. */
  @property({ attribute: false })
  get value(): Ref[] {
    return this.selection.value;
  }

  set value(given: Ref | string | readonly (Ref | string)[] | null | undefined) {
    this.selection.set(given);
  }

  /** The entity that a short type name belongs to. */
  protected abstract readonly entityName: string;

  /** Whether the text is this name in full. */
  protected isSame = sameName;
  /** Whether a tag reader may have typed the text, so that the next will follow with nobody looking. */
  protected isFromReader?: (text: string) => boolean;

  private readonly gate = new SignInGate(this, this.finder, { yields: true });
  private readonly association: FormAssociation = new FormAssociation(this, {
    entries: () => this.formEntries,
    unfinished: () => this.unfinished,
    control: () => this.control,
  });
  private readonly selection: Selection = new Selection(this, {
    finder: this.finder,
    candidates: () => this.candidates,
    changed: () => this.announceChange(),
  });
  private readonly combobox: Combobox = new Combobox(this, {
    finder: this.finder,
    input: () => this.control as HTMLInputElement | undefined,
    offer: (farm, text) => this.offer(farm, text),
    isNamed: (record, text) => this.namesFor(record).some((name) => this.isSame(name, text)),
    isFromReader: (text) => this.isFromReader?.(text) ?? false,
    shownAs: (ref) => this.shownAs(ref),
    choose: (record) => this.choose(record),
    chooseAll: (records) => this.chooseAll(records),
    change: (refs) => this.change(refs),
  });
  private readonly view: PickerView = new PickerView(this, this.combobox);

  get form(): HTMLFormElement | null {
    return this.association.internals.form;
  }

  get labels(): NodeList {
    return this.association.internals.labels;
  }

  get validity(): ValidityState {
    return this.association.internals.validity;
  }

  get validationMessage(): string {
    return this.association.internals.validationMessage;
  }

  get willValidate(): boolean {
    return this.association.internals.willValidate;
  }

  checkValidity(): boolean {
    return this.association.internals.checkValidity();
  }

  reportValidity(): boolean {
    return this.association.internals.reportValidity();
  }

  setCustomValidity(message: string): void {
    this.error = message;
  }

  override focus(options?: FocusOptions): void {
    this.control?.focus(options);
  }

  /** Resolves once typed text that names exactly one record has been chosen. A form calls it before it validates. */
  commit(): Promise<void> {
    return this.combobox.commit();
  }

  /** @internal */
  formResetCallback(): void {
    this.association.reset();
    this.resetValue();
  }

  /** @internal */
  formDisabledCallback(): void {
    this.requestUpdate();
  }

  /** @internal */
  formStateRestoreCallback(saved: unknown): void {
    if (saved instanceof FormData) this.selection.setOwn([...saved.values()].map(String));
  }

  /**
   * A form reads its controls without waiting for a render, so each change of a property is passed on at once.
   * @internal
   */
  override requestUpdate(...change: Parameters<FarmElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    if (this.isConnected && this.renderRoot) this.association.tellForm();
  }

  /** The types to offer, short or full. None means all. */
  protected abstract get typeNames(): string[];

  /** What tells a record from others of its name. */
  protected abstract describe(farm: Farm, record: Entity): Promise<string>;

  protected get fullTypes(): string[] {
    return this.typeNames.map((type) => (type.includes('--') ? type : `${this.entityName}--${type}`));
  }

  /** What a record must be, besides its type, to be offered. */
  protected get conditions(): Record<string, unknown> {
    return {};
  }

  /** Whether the few fields of a brief search are enough for `describe`. */
  protected get isBrief(): boolean {
    return false;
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

  /** What chooses a record when it is typed in full. */
  protected namesFor(record: Entity): string[] {
    return [nameOf(record)];
  }

  protected async toChoice(farm: Farm, record: Entity, group?: string): Promise<Choice> {
    return { record, group, label: nameOf(record), detail: await this.describe(farm, record) };
  }

  private get candidates(): Candidates {
    const { entityName: entity, fullTypes: types, conditions, isBrief } = this;
    return {
      entity,
      types,
      conditions,
      isBrief,
      accepts: (record) => this.accepts(record),
      filterFor: (name) => this.filterFor(name),
      toChoice: (...given) => this.toChoice(...given),
    };
  }

  /** The first search for a word loads an index, which is best done before the user has typed it. */
  protected readonly prepareSearch = (): void =>
    void this.usableFarm?.entity(this.entityName).search('a', { limit: 0 }).catch(logged('Preparing the search'));

  /** What to list for the text. `first` comes before the recent ones. */
  protected offer(farm: Farm, text: string, first: readonly Choice[] = []): Promise<Offer> {
    return suggest(farm, this.candidates, text, first);
  }

  /** Acts as if the text had been typed. */
  protected enter(text: string): void {
    this.combobox.enter(text);
  }

  protected search(): void {
    this.combobox.search();
  }

  /** Adds a record as the user's own choice. */
  protected choose(record: Entity): void {
    const ref = { type: record.type, id: record.id };
    this.selection.name([record]);
    this.change(this.multiple ? [...this.value, ref] : [ref]);
    // A list of recent choices is a convenience, and not worth an error if the device is full.
    if (this.usableFarm) remember(this.usableFarm, this.candidates, ref).catch(logged('Keeping the recent choices'));
  }

  /** Adds many, which are not kept as recent ones. */
  protected chooseAll(records: readonly Entity[]): void {
    this.selection.name(records);
    this.change([...this.value, ...records]);
  }

  protected change(refs: readonly Ref[]): void {
    this.selection.change(refs);
  }

  /** Tells the page that the user changed the value. */
  protected announceChange(): void {
    this.association.announceChange();
  }

  /** Goes back to the value that the markup gave. */
  protected resetValue(): void {
    this.selection.reset();
    this.combobox.reset();
  }

  protected get formEntries(): string[] {
    return this.value.map(({ id }) => id);
  }

  /** Says so while something is typed that is no value yet, so that a form does not go off without it. */
  protected get unfinished(): string {
    return this.combobox.state.text?.trim() ? msg('Choose from the list, or clear the text.') : '';
  }

  /** Disabled itself, or by a `<fieldset>`. */
  protected get isDisabled(): boolean {
    return this.matches(':disabled');
  }

  protected get control(): HTMLElement | undefined {
    return this.shadowRoot?.getElementById('control') ?? undefined;
  }

  protected get accessibleName(): string {
    return this.association.accessibleName;
  }

  protected get shownError(): string {
    return this.association.shownError;
  }

  protected get showsList(): boolean {
    return Boolean(this.combobox.state.offered);
  }

  protected shownAs(ref: Ref): Choice {
    return this.selection.shownAs(ref);
  }

  protected override farmClosed(): void {
    this.selection.forgetNames();
    this.combobox.reset();
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    this.selection.update(changed);
    if (this.isDisabled) this.combobox.close();
    if (this.combobox.state.isOpen && changed.has('farmStatus')) this.search();
  }

  /** A button at the end of the input. */
  protected renderButton(name: string, path: string, press: () => void, tabindex = 0): TemplateResult {
    return renderTool({ name, path, press, tabindex, disabled: this.isDisabled });
  }

  protected renderTools(): unknown {
    const isFull = this.value.length && !this.multiple;
    return isFull ? '' : this.renderButton(msg('Show the list'), chevronIcon, this.combobox.toggle, -1);
  }

  /** Puts the label above a control, and the hint and error below it. */
  protected renderField(control: unknown): TemplateResult {
    return renderField(this, this.shownError, control);
  }

  protected override render(): TemplateResult {
    return this.renderField(
      this.gate.render() ??
        this.view.render({
          name: this.accessibleName,
          disabled: this.isDisabled,
          invalid: Boolean(this.shownError),
          unfinished: Boolean(this.unfinished),
          tools: this.renderTools(),
          shownAs: (ref) => this.shownAs(ref),
          button: (...given) => this.renderButton(...given),
          onFocus: this.prepareSearch,
        }),
    );
  }
}
