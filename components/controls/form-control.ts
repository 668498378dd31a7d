import { msg } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { FarmElement } from '../base/farm-element.js';

/** An element that a native form treats as it does an `<input>`. Its focusable part has the id `control`. */
export abstract class FormControl extends FarmElement {
  static readonly formAssociated = true;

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

  /** A form has tried to submit, so a missing value may be pointed out. */
  @state() private challenged = false;

  private readonly internals = this.attachInternals();

  constructor() {
    super();
    this.addEventListener('invalid', () => (this.challenged = true));
    // The page's <label> clicks the element itself.
    this.addEventListener('click', (event) => event.composedPath()[0] === this && this.focus());
  }

  /** What a form submits, one entry each. None means that the value is missing. */
  protected abstract get formEntries(): readonly string[];

  /** Goes back to the value that the markup gave. */
  protected abstract resetValue(): void;

  get form(): HTMLFormElement | null {
    return this.internals.form;
  }

  get labels(): NodeList {
    return this.internals.labels;
  }

  get validity(): ValidityState {
    return this.internals.validity;
  }

  get validationMessage(): string {
    return this.internals.validationMessage;
  }

  get willValidate(): boolean {
    return this.internals.willValidate;
  }

  /** Disabled itself, or by a `<fieldset>`. */
  protected get isDisabled(): boolean {
    return this.matches(':disabled');
  }

  protected get accessibleName(): string {
    const labels = [...this.labels].map((label) => label.textContent?.trim()).join(' ');
    return this.label || this.getAttribute('aria-label') || labels;
  }

  protected get shownError(): string {
    return this.error || (this.challenged ? this.complaint : '');
  }

  /** Says so while something is typed that is no value yet, so that a form does not go off without it. */
  protected get unfinished(): string {
    return '';
  }

  private get complaint(): string {
    return this.unfinished || (this.isMissing ? msg('Fill in this field.') : '');
  }

  private get isMissing(): boolean {
    return this.required && !this.formEntries.length;
  }

  protected get control(): HTMLElement | undefined {
    return this.shadowRoot?.getElementById('control') ?? undefined;
  }

  checkValidity(): boolean {
    return this.internals.checkValidity();
  }

  reportValidity(): boolean {
    return this.internals.reportValidity();
  }

  setCustomValidity(message: string): void {
    this.error = message;
  }

  override focus(options?: FocusOptions): void {
    this.control?.focus(options);
  }

  /** @internal */
  formResetCallback(): void {
    this.challenged = false;
    this.resetValue();
  }

  /** @internal */
  formDisabledCallback(): void {
    this.requestUpdate();
  }

  /**
   * A form reads its controls without waiting for a render, so each change of a property is passed on at once.
   * @internal
   */
  override requestUpdate(...change: Parameters<FarmElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    if (this.isConnected && this.renderRoot) this.tellForm();
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    this.tellForm();
  }

  private tellForm(): void {
    const data = new FormData();
    if (this.name) for (const entry of this.formEntries) data.append(this.name, entry);
    this.internals.setFormValue(data);
    const flags = { customError: Boolean(this.error), valueMissing: this.isMissing, badInput: !!this.unfinished };
    this.internals.setValidity(flags, this.error || this.complaint, this.control);
  }

  /** Tells the page that the user changed the value. */
  protected announceChange(): void {
    this.challenged &&= this.isMissing;
    for (const type of ['input', 'change']) this.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  }

  /** Puts the label above a control, and the hint and error below it, where `aria-describedby="help"` finds them. */
  protected renderField(control: unknown): TemplateResult {
    const { label, hint, shownError } = this;
    const mark = this.required ? html`<span aria-hidden="true"> *</span>` : '';
    return html`<div class="field" part="field">
      ${label ? html`<label class="label" part="label" for="control">${label}${mark}</label>` : ''} ${control}
      <div id="help" ?hidden=${!hint && !shownError}>
        ${shownError ? html`<p class="error" part="error" role="alert">${shownError}</p>` : ''}
        ${hint ? html`<p class="hint" part="hint">${hint}</p>` : ''}
      </div>
    </div>`;
  }
}
