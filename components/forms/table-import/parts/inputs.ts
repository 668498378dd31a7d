import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { BundleSchema } from '../../../../core/index.js';
import { figure } from '../../../base/amounts.js';
import { button } from '../../../base/buttons.js';
import { farmWord, getLocale } from '../../../base/locale.js';
import type { Screen } from './screen.js';

type Changed<Target> = { target: Target };
type Options<Value extends string> = readonly (readonly [value: Value, label: string])[];

export const optionsOf = <Value extends string>(words: Record<Value, string>) =>
  Object.entries(words) as [Value, string][];

export const typeOptions = (schemas: readonly BundleSchema[]): Options<string> =>
  schemas
    .map(({ type, label }) => [type, farmWord(label)] as const)
    .sort((a, b) => a[1].localeCompare(b[1], getLocale()));

export const select = <Value extends string>(
  label: unknown,
  value: Value | undefined,
  options: Options<Value>,
  set: (value: Value) => void,
): TemplateResult =>
  html`<label class="field">
    <span class="label">${label}</span>
    <select class="input" @change=${({ target }: Changed<HTMLSelectElement>) => set(target.value as Value)}>
      ${options.map(([own, text]) => html`<option value=${own} .selected=${live(own === value)}>${text}</option>`)}
    </select>
  </label>`;

/** It tells of a text once that is complete, since each change has the table worked through again. */
export function input(
  label: unknown,
  value: string,
  set: (value: string) => void,
  {
    type = 'text',
    known,
    hint,
  }: { type?: 'text' | 'date'; known?: [id: string, texts: string[]]; hint?: unknown } = {},
): TemplateResult {
  return html`<label class="field">
    <span class="label">${label}</span>
    <input
      class="input"
      type=${type}
      maxlength="255"
      autocapitalize="none"
      list=${known?.[0] ?? nothing}
      .value=${value}
      @change=${({ target }: Changed<HTMLInputElement>) => set(target.value.trim())}
    />
    ${known && html`<datalist id=${known[0]}>${known[1].map((text) => html`<option value=${text}></option>`)}</datalist>`}
    ${hint ? html`<span class="hint">${hint}</span>` : ''}
  </label>`;
}

export const checkbox = (label: unknown, on: boolean, set: (on: boolean) => void): TemplateResult =>
  html`<label class="check">
    <input
      type="checkbox"
      .checked=${live(on)}
      @change=${({ target }: Changed<HTMLInputElement>) => set(target.checked)}
    />
    <span class="grow">${label}</span>
  </label>`;

/** The first of a list that may be long, and a button for more. */
export function someOf<Item>(
  screen: Screen,
  [list, first]: [name: string, first: number],
  items: readonly Item[],
  render: (item: Item) => unknown,
): TemplateResult {
  const shown = screen.shownOf(list, first);
  const rest = figure(items.length - shown);
  return html`${items.slice(0, shown).map(render)}
  ${items.length > shown ? button(msg(str`Show more (${rest})`), () => screen.showMore(list), 'quiet') : ''}`;
}
