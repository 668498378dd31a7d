import { html, nothing, type TemplateResult } from 'lit';
import type { Entity, Farm, FieldDescriptor } from '../../../core/index.js';
import { isObject } from '../../../core/model/index.js';

export type Values = Readonly<Record<string, unknown>>;

/** A quantity that a quick form asks for. `ask` names the fields that the user fills. */
export interface FixedQuantity {
  readonly label: string;
  readonly ask: readonly string[];
  readonly required?: boolean;
}

/** A field of the schema, with what a form adds to it. */
export interface FormField extends FieldDescriptor {
  readonly placeholder?: string;
  /** A description that a quick form gave, and that no translation replaces. */
  readonly hint?: string;
  /** A quick form gave the label. */
  readonly isRenamed?: boolean;
  readonly fixed?: readonly FixedQuantity[];
  /** Its picker also offers all the assets of a place, a group or a search. */
  readonly offersAll?: boolean;
  /** After a save by keyboard, the next record starts here. */
  readonly startsNext?: boolean;
  /** Takes the place of the usual control, which it can get from `form.render`. */
  readonly control?: (control: Control) => unknown;
}

/** What every control of one form shares. */
export interface FormContext {
  readonly farm: Farm;
  /** The type of the record that the fields belong to. */
  readonly type: string;
  /** By path: a field's name, or `quantity.0.value` for a part of one. */
  readonly errors: Readonly<Record<string, string>>;
  readonly tiles?: string;
  /** The values of all the form's fields. */
  readonly values: Values;
  translated(field: FormField): FormField;
  /** Another of the form's fields, if it has that one. */
  other(name: string): Control | undefined;
  /** Renders a control of any kind, so that a list or a quantity can hold others. */
  render(control: Control): unknown;
}

export interface Control {
  readonly form: FormContext;
  readonly field: FormField;
  /** Also the id of the input. */
  readonly path: string;
  readonly value: unknown;
  /**
   * Takes the new value, or a function of the present one. It does nothing once the form has gone on to another record,
   * so a slow answer cannot land in the wrong one.
   */
  set(change: unknown): void;
}

export const changed = (value: unknown, change: unknown): unknown =>
  typeof change === 'function' ? change(value) : change;

/**
 * Text as the user typed it, which may not be a number, time or place yet. Drafts keep it as it is, and it is read
 * when the form is saved.
 */
export interface Typed {
  readonly typed: string;
  /** What the text stands for, once that is known. */
  readonly means?: unknown;
  /** The locale that a number was typed in, which a later change of language must not alter. */
  readonly locale?: string;
  /** The amount as it was typed, before its unit went to the field for that. */
  readonly was?: string;
}

export const isTyped = (value: unknown): value is Typed => isObject(value) && 'typed' in value;
export const listOf = <T = unknown>(value: unknown): T[] => [value ?? []].flat() as T[];

/** Nothing was entered. 0 is something; an unticked box is not. */
export function isBlank(value: unknown): boolean {
  if (isTyped(value)) return isBlank(value.typed);
  if (value instanceof Blob || value instanceof Date) return false;
  if (Array.isArray(value) || isObject(value)) return Object.values(value).every(isBlank);
  return value === false || !String(value ?? '').trim();
}

export const flatten = ({ id, type, attributes, relationships }: Entity): Values => ({
  ...attributes,
  ...relationships,
  id,
  type,
});

export const isOffered = (field: FieldDescriptor): boolean =>
  !field.bookkeeping && !field.computed && !field.undescribed;
export const isQuantities = (field: FieldDescriptor): boolean => field.targetEntity === 'quantity';
export const holdsFiles = ({ kind }: FieldDescriptor): boolean => kind === 'image' || kind === 'file';

export const textOf = (event: Event): string => (event.target as HTMLInputElement).value;
export const errorOf = ({ form, path }: Control): string | undefined => form.errors[path];

const mark = ({ required }: FormField) => (required ? html`<span aria-hidden="true"> *</span>` : nothing);

/** The error and the hint, where `aria-describedby="PATH-help"` finds them. */
export function help(control: Control): TemplateResult {
  const error = errorOf(control);
  const hint = control.field.description;
  return html`<div id="${control.path}-help" ?hidden=${!error && !hint}>
    ${error && html`<p class="error" part="error" role="alert">${error}</p>`}${hint && html`<p class="hint" part="hint">${hint}</p>`}
  </div>`;
}

/** One input under its label. */
export const labelled = (control: Control, input: unknown): TemplateResult =>
  html`<div class="field" part="field" data-path=${control.path}>
    <label class="label" part="label" for=${control.path}>${control.field.label}${mark(control.field)}</label>
    ${input}${help(control)}
  </div>`;

/** Several inputs or buttons under one label. `shape` is a class that says how much of a line they need. */
export const grouped = (control: Control, content: unknown, shape = ''): TemplateResult =>
  html`<div
    class="field ${shape}"
    part="field"
    data-path=${control.path}
    role="group"
    aria-labelledby="${control.path}-label"
    aria-describedby="${control.path}-help"
  >
    <span class="label" part="label" id="${control.path}-label">${control.field.label}${mark(control.field)}</span>
    ${content}${help(control)}
  </div>`;

/** Puts the focus in the control with this path, once the form has rendered it. */
export function focusPath(root: ParentNode, path: string): void {
  const field = root.querySelector(`[data-path="${CSS.escape(path)}"]`);
  const find = (selector: string) => field?.querySelector<HTMLElement>(selector);
  const input = find('[aria-invalid=true]') ?? find('input:not([hidden]),select,textarea,button,[data-control]');
  (input ?? (field as HTMLElement | null))?.focus();
}

/** For a button that adds or removes a control: moves the focus on, so that it is not lost with the button. */
export function thenFocus(event: Event, path: string, loaded?: Promise<unknown>): void {
  const root = (event.target as Element).getRootNode() as ShadowRoot;
  // After every render that the event has caused, and soon enough for a phone to show its keyboard.
  void Promise.resolve(loaded).then(() => setTimeout(() => focusPath(root, path)));
}
