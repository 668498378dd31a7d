import { msg } from '@lit/localize';
import { html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';

export interface FormControlHost extends LitElement {
  readonly name?: string;
  readonly label: string;
  readonly hint: string;
  readonly error: string;
  readonly required: boolean;
}

export interface FormAssociationOptions {
  /** What a form submits, one entry each. None means that the value is missing. */
  entries(): readonly string[];
  /** Says so while something is typed that is no value yet, so that a form does not go off without it. */
  unfinished(): string;
  /** The focusable part, which has the id `control`. */
  control(): HTMLElement | undefined;
}

/** Has a native form treat an element as it does an `<input>`. The element's class must be `formAssociated`. */
export class FormAssociation implements ReactiveController {
  readonly internals: ElementInternals;
  /** A form has tried to submit, so a missing value may be pointed out. */
  private isChallenged = false;

  constructor(
    private readonly host: FormControlHost,
    private readonly options: FormAssociationOptions,
  ) {
    host.addController(this);
    this.internals = host.attachInternals();
    host.addEventListener('invalid', () => this.challenge(true));
    // The page's <label> clicks the element itself.
    host.addEventListener('click', (event) => event.composedPath()[0] === host && host.focus());
  }

  get accessibleName(): string {
    const labels = [...this.internals.labels].map((label) => label.textContent?.trim()).join(' ');
    return this.host.label || this.host.getAttribute('aria-label') || labels;
  }

  get shownError(): string {
    return this.host.error || (this.isChallenged ? this.complaint : '');
  }

  private get complaint(): string {
    return this.options.unfinished() || (this.isMissing ? msg('Fill in this field.') : '');
  }

  private get isMissing(): boolean {
    return this.host.required && !this.options.entries().length;
  }

  hostUpdated(): void {
    this.tellForm();
  }

  reset(): void {
    this.challenge(false);
  }

  tellForm(): void {
    const { name, error } = this.host;
    const data = new FormData();
    if (name) for (const entry of this.options.entries()) data.append(name, entry);
    this.internals.setFormValue(data);
    const flags = { customError: !!error, valueMissing: this.isMissing, badInput: !!this.options.unfinished() };
    this.internals.setValidity(flags, error || this.complaint, this.options.control());
  }

  /** Tells the page that the user changed the value. */
  announceChange(): void {
    this.challenge(this.isChallenged && this.isMissing);
    for (const type of ['input', 'change']) this.host.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  }

  private challenge(isChallenged: boolean): void {
    this.isChallenged = isChallenged;
    this.host.requestUpdate();
  }
}

/** Puts the label above a control, and the hint and error below it, where `aria-describedby="help"` finds them. */
export function renderField(
  { label, hint, required }: FormControlHost,
  error: string,
  control: unknown,
): TemplateResult {
  const mark = required ? html`<span aria-hidden="true"> *</span>` : '';
  return html`<div class="field" part="field">
    ${label ? html`<label class="label" part="label" for="control">${label}${mark}</label>` : ''} ${control}
    <div id="help" ?hidden=${!hint && !error}>
      ${error ? html`<p class="error" part="error" role="alert">${error}</p>` : ''}
      ${hint ? html`<p class="hint" part="hint">${hint}</p>` : ''}
    </div>
  </div>`;
}
