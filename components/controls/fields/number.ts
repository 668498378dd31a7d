import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { formatValue, parseNumber, type QuantityValue } from '../../../core/index.js';
import { isObject } from '../../../core/model/index.js';
import { getLocale } from '../../base/locale.js';
import { localNumber } from '../../base/numbers.js';
import { isTyped, labelled, thenFocus, type Control } from './field.js';
import { textInput } from './inputs.js';
import { asTyped } from './read.js';

function shown(value: unknown): string {
  if (isTyped(value)) return value.typed;
  if (!isObject(value)) return localNumber(value);
  return value.denominator ? formatValue(value as unknown as QuantityValue, getLocale()) : localNumber(value.decimal);
}

export const numberInput = (control: Control): TemplateResult =>
  textInput(
    { ...control, value: shown(control.value), set: (typed) => control.set({ typed, locale: getLocale() }) },
    // The decimal keypad of an iPhone has no minus sign, and temperatures need one.
    { keyboard: /iP(hone|ad)/.test(navigator.userAgent) ? '' : 'decimal' },
  );

/** Asks what was meant. Each answer is a label, and what choosing it does. */
export const question = (path: string, answers: [string, () => void][]): TemplateResult =>
  html`<div class="question row" role="group" aria-labelledby="${path}-question">
    <span id="${path}-question" role="status">${msg('Which do you mean?')}</span>
    ${answers.map(([label, choose]) => {
      const answer = (event: Event) => {
        thenFocus(event, path);
        choose();
      };
      return html`<button type="button" class="chip" @click=${answer}>${label}</button>`;
    })}
  </div>`;

/** Asks which reading is meant, where the typed number has two. */
export function numberQuestion(control: Control): unknown {
  const { value, path } = control;
  const text = asTyped(value);
  const parsed = text && parseNumber(text.typed, text.locale);
  if (parsed?.kind !== 'ambiguous') return '';
  const take = (choice: string) => control.set({ typed: `${choice} ${parsed.unit ?? ''}`.trim(), locale: getLocale() });
  return question(
    path,
    parsed.choices.map((choice) => [localNumber(choice), () => take(localNumber(choice))]),
  );
}

export const numberControl = (control: Control): TemplateResult =>
  labelled(control, html`${numberInput(control)}${numberQuestion(control)}`);
