import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { errorOf, grouped, isTyped, type Control } from './field.js';

/** Stands in typed text for an input that is partly filled, of which a browser tells nothing more. */
export const UNFINISHED = '?';

/** `YYYY-MM-DDTHH:MM` on the device's clock. */
export function localTime(value: unknown): string {
  if (isTyped(value)) return value.typed;
  if (/^\d{4}-\d\d-\d\d$/.test(`${value}`)) return `${value}T`;
  const time = new Date(/^-?\d+$/.test(`${value}`) ? Number(value) * 1000 : ((value ?? NaN) as string));
  return Number.isNaN(+time) ? 'T' : new Date(+time - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** A date and a time as two inputs, since a birthdate has no time and `datetime-local` insists on one. */
export function timeControl(control: Control): TemplateResult {
  const { field, path, value } = control;
  const parts = localTime(value).split('T');
  const input = (type: string, at: number, label: string) => {
    const take = (event: Event) => {
      const target = event.target as HTMLInputElement;
      const text = target.validity.badInput ? UNFINISHED : target.value;
      if (text !== parts[at]) control.set({ typed: parts.with(at, text).join('T') });
    };
    // A partly filled input fires no `input`, hence `keyup`.
    return html`<input
      class="input ${type}"
      part="input"
      type=${type}
      id=${at ? `${path}-time` : path}
      aria-label=${label}
      aria-invalid=${!!errorOf(control)}
      aria-describedby="${path}-help"
      .value=${live(parts[at]?.replace(UNFINISHED, '') ?? '')}
      @input=${take}
      @keyup=${take}
    />`;
  };
  return grouped(
    control,
    html`<div class="row">
      ${input('date', 0, msg('Date'))}${field.kind === 'date' ? '' : input('time', 1, msg('Time'))}
    </div>`,
    'half',
  );
}
