import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { BundleSchema, Farm } from '../../../core/index.js';
import { errorText, getLocale } from '../../base/locale.js';
import { notice } from '../../base/states.js';
import { flatten, isBlank, listOf, type FormField, type Values } from '../../controls/fields/field.js';
import type { Entry, Original } from './entry.js';

export const retryNotice = (text: string, again: () => unknown): TemplateResult =>
  notice('warning', text, html`<button type="button" class="button" @click=${again}>${msg('Try again')}</button>`);

export const schemaNotice = (error: unknown, again: () => unknown): TemplateResult =>
  retryNotice(
    `${msg('The form needs a connection to the farm once, to learn its fields.')} ${errorText(error)}`,
    again,
  );

export function draftNotice({ restoredAt, failure }: Entry, discard: () => void): unknown {
  if (failure) return notice('warning', `${msg('What you type is not being kept as a draft.')} ${errorText(failure)}`);
  if (!restoredAt) return '';
  const isToday = new Date(restoredAt).toDateString() === new Date().toDateString();
  const when = new Date(restoredAt).toLocaleString(
    getLocale(),
    isToday ? { timeStyle: 'short' } : { dateStyle: 'medium' },
  );
  return html`<div class="draft row" part="notice draft">
    <span class="grow" role="status">${msg(str`Unsaved draft from ${when}`)}</span>
    <button type="button" class="button quiet" @click=${discard}>${msg('Discard')}</button>
  </div>`;
}

/** Names what was entered for a field that this type does not have. It is kept, in case the type changes back. */
export function leftOutNotice(farm: Farm, schema: BundleSchema, fields: readonly FormField[], values: Values): unknown {
  const names = Object.keys(values)
    .filter((name) => !/^(id|type)$/.test(name) && !isBlank(values[name]))
    .filter((name) => !(name in schema.fields) && !fields.some((field) => field.name === name))
    .map((name) => farm.schema.list(schema.entity).find((other) => other.fields[name])?.fields[name]?.label ?? name)
    .join(', ');
  return names && notice('warning', msg(str`This type has no place for these, so they will not be saved: ${names}`));
}

/** What the server said against a record and its quantities, by path. A field that has been touched since is spared. */
export function serverErrors(latest: Original | undefined, touched: Values): Record<string, string> {
  const { state, error } = latest?.record.meta ?? {};
  if (!latest || state !== 'failed' || !error) return {};
  const errors: Record<string, string> = { '': msg('This is saved on this device, but the farm refused it.') };
  if (!error.issues?.length || error.code === 'field-removed') return { '': `${errors['']} ${errorText(error)}` };
  const ids = listOf<{ id: string }>(latest.record.relationships.quantity).map(({ id }) => id);
  for (const { field, message } of error.issues) {
    // The error does not say which quantity it is about. Where only one is unsent, that is the one.
    const [suspect, ...others] = latest.quantities.filter(
      (quantity) => quantity.meta.state && field in flatten(quantity),
    );
    const inRow = others.length ? 'quantity' : `quantity.${ids.indexOf(suspect?.id ?? '')}.${field}`;
    const isOwn = !suspect || field in flatten(latest.record);
    if (!((isOwn ? field : 'quantity') in touched)) errors[isOwn ? field : inRow] = errorText({ field, message });
  }
  return errors;
}
