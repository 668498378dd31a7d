import type { TemplateResult } from 'lit';
import { directive, Directive } from 'lit/directive.js';
import { errorOf, grouped, type Control } from './field.js';
import { readLeniently } from './read.js';

class SiteElement extends Directive {
  private element?: HTMLElement & { value?: unknown };
  private control?: Control;
  private given?: { value: unknown };

  override render(control: Control, tag: string) {
    this.control = control;
    if (this.element?.localName !== tag) this.create(tag);
    // Properties that are set before the element is defined would hide its accessors.
    if (customElements.get(tag)) this.inform();
    return this.element;
  }

  private create(tag: string): void {
    const element: HTMLElement & { value?: unknown } = (this.element = document.createElement(tag));
    this.given = undefined;
    element.dataset.control = '';
    const take = () => {
      this.given = { value: element.value };
      this.control?.set(element.value ?? null);
    };
    element.addEventListener('input', take);
    element.addEventListener('change', take);
    void customElements.whenDefined(tag).then(() => this.inform());
  }

  private inform(): void {
    const { element, control } = this;
    if (!element || !control) return;
    const { field, form, value } = control;
    try {
      customElements.upgrade(element);
      Object.assign(element, { field, farm: form.farm, error: errorOf(control) ?? '' });
      // Handing an element its own value back would move the caret of someone typing.
      if (!this.given || this.given.value !== value) element.value = readLeniently(field, value) ?? null;
      this.given = { value };
    } catch (error) {
      reportError(error);
    }
  }
}

const siteElement = directive(SiteElement);

/** The element that a site registered for a field, with the form's own label and error around it. */
export const siteControl = (control: Control, tag: string): TemplateResult =>
  grouped(control, siteElement(control, tag));
