import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { isObject } from '../../../core/model/index.js';
import { closeIcon, icon, plusIcon } from '../../base/icons.js';
import { changed, grouped, listOf, thenFocus, type Control, type FormField, type Values } from './field.js';

/** The control for one part of a value that is an object. */
export function partOf(control: Control, field: FormField): Control {
  return {
    form: control.form,
    field,
    path: `${control.path}.${field.name}`,
    value: isObject(control.value) ? control.value[field.name] : undefined,
    set: (change) =>
      control.set((whole?: Values) => ({ ...whole, [field.name]: changed(whole?.[field.name], change) })),
  };
}

/** The control for one item of a value that is a list. */
export function itemOf(control: Control, at: number): Control {
  return {
    form: control.form,
    field: { ...control.field, multiple: false, required: false, description: undefined },
    path: `${control.path}.${at}`,
    value: listOf(control.value)[at],
    set: (change) =>
      control.set((list: unknown) => {
        const items = listOf(list);
        // A list with holes would close up, and move this item to another's place.
        return Array.from({ length: Math.max(items.length, at + 1) }, (_, index) =>
          index === at ? changed(items[at], change) : (items[index] ?? null),
        );
      }),
  };
}

export function removeButton(control: Control, at: number, name: string): TemplateResult {
  const remove = (event: Event) => {
    thenFocus(event, `${control.path}.add`);
    control.set(listOf(control.value).filter((_, other) => other !== at));
  };
  return html`<button type="button" class="button quiet square" aria-label=${msg(str`Remove ${name}`)} @click=${remove}>
    ${icon(closeIcon)}
  </button>`;
}

/** A value that is made of parts, as an ID tag is. */
export const objectControl = (control: Control): TemplateResult =>
  grouped(
    control,
    html`<div class="parts">
      ${control.field.properties?.map((part) => control.form.render(partOf(control, part)))}
    </div>`,
  );

/** Any number of values of one kind. The first input stands ready, which saves a tap. */
export function listControl(control: Control): TemplateResult {
  const { field, form, path } = control;
  const held = listOf(control.value);
  const items = held.length || field.kind === 'object' ? held : [null];
  const add = (event: Event) => {
    control.set([...items, null]);
    thenFocus(event, `${path}.${items.length}`);
  };
  return grouped(
    control,
    html`${items.map((_, at) => {
        const item = itemOf(control, at);
        const label = `${field.label} ${at + 1}`;
        return html`<div class="item ${field.kind === 'object' ? 'box' : ''}">
          ${form.render({ ...item, field: { ...item.field, label } })}
          ${held.length ? removeButton(control, at, label) : ''}
        </div>`;
      })}
      <div class="row" data-path="${path}.add">
        <button type="button" class="button" part="button" @click=${add}>
          ${icon(plusIcon)}${items.length ? msg('Add another') : msg('Add')}
        </button>
      </div>`,
  );
}
