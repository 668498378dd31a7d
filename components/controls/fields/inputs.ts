import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

import { errorOf, grouped, help, labelled, listOf, textOf, type Control } from './field.js';

const KEYBOARDS: Record<string, string> = { uri: 'url', email: 'email' };

/** There is no `maxlength`, which would cut a pasted text short without a word. */
export const textInput = (control: Control, { keyboard = '', list = '' } = {}): TemplateResult =>
  html`<input
    class="input"
    part="input"
    id=${control.path}
    autocomplete="off"
    inputmode=${keyboard || KEYBOARDS[control.field.format ?? ''] || nothing}
    list=${list || nothing}
    placeholder=${control.field.placeholder ?? nothing}
    aria-required=${control.field.required}
    aria-invalid=${!!errorOf(control)}
    aria-describedby="${control.path}-help"
    .value=${live(String(control.value ?? ''))}
    @input=${(event: Event) => control.set(textOf(event))}
  />`;

export const textArea = (control: Control): TemplateResult =>
  html`<textarea
    class="input"
    part="input"
    id=${control.path}
    rows="3"
    placeholder=${control.field.placeholder ?? nothing}
    aria-required=${control.field.required}
    aria-invalid=${!!errorOf(control)}
    aria-describedby="${control.path}-help"
    .value=${live(String(control.value ?? '').replace(/\r\n?/g, '\n'))}
    @input=${(event: Event) => control.set(textOf(event))}
  ></textarea>`;

export const checkbox = (control: Control): TemplateResult =>
  html`<div class="tick" part="field" data-path=${control.path}>
    <label class="check">
      <input
        type="checkbox"
        id=${control.path}
        aria-describedby="${control.path}-help"
        .checked=${live(Boolean(control.value))}
        @input=${(event: Event) => control.set((event.target as HTMLInputElement).checked)}
      />${control.field.label}
    </label>
    ${help(control)}
  </div>`;

/** The field's options, and any value of the record that is no longer one of them, so that it stays in sight. */
function optionsOf({ field, value }: Control) {
  const chosen = listOf(value).map(String).filter(Boolean);
  const known = field.options ?? [];
  const others = chosen.filter((one) => !known.some((option) => String(option.value) === one));
  return [...known, ...others.map((one) => ({ value: one, label: one }))].map((option) => ({
    ...option,
    chosen: chosen.includes(String(option.value)),
  }));
}

export function select(control: Control): TemplateResult {
  const options = optionsOf(control);
  const { path, field } = control;
  const canBeEmpty = !field.required || !options.some(({ chosen }) => chosen);
  return labelled(
    control,
    html`<select
      class="input"
      part="input"
      id=${path}
      aria-required=${field.required}
      aria-invalid=${!!errorOf(control)}
      aria-describedby="${path}-help"
      @input=${(event: Event) => control.set(options.find(({ value }) => `${value}` === textOf(event))?.value ?? null)}
    >
      ${canBeEmpty ? html`<option value="">${field.required ? msg('Choose…') : '–'}</option>` : nothing}
      ${options.map(
        ({ value, label, chosen }) => html`<option value=${value} .selected=${live(chosen)}>${label}</option>`,
      )}
    </select>`,
  );
}

/** Every option in sight, at one tap each. */
export function chips(control: Control): TemplateResult {
  const options = optionsOf(control);
  const { multiple } = control.field;
  const toggle = (option: (typeof options)[number]) =>
    control.set(
      multiple ? options.filter((one) => one.chosen !== (one === option)).map(({ value }) => value) : option.value,
    );
  return grouped(
    control,
    html`<div class="row">
      ${options.map(
        (option) =>
          html`<label class="chip" part="chip">
            <input
              type=${multiple ? 'checkbox' : 'radio'}
              name=${control.path}
              value=${option.value}
              .checked=${live(option.chosen)}
              @input=${() => toggle(option)}
            />${option.label}
          </label>`,
      )}
    </div>`,
    options.length < 4 ? 'half' : '',
  );
}
