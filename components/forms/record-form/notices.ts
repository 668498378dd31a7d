import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { BundleSchema, Farm } from '../../../core/index.js';
import { errorText, getLocale } from '../../base/locale.js';
import { notice } from '../../base/states.js';
import { isBlank, type FormField, type Values } from '../../controls/fields/field.js';
import type { Entry } from './entry.js';
import type { Layout } from './layout.js';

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

/** Names the fields that the form cannot show, since the farm did not say what they hold. */
export function undescribedNotice({ fields, incomplete }: BundleSchema): unknown {
  const names = Object.values(fields)
    .flatMap(({ undescribed, bookkeeping, label }) => (undescribed && !bookkeeping ? label : []))
    .join(', ');
  if (names)
    return notice('info', msg(str`These fields cannot be shown here. Fill them in on the farm’s own pages: ${names}`));
  return incomplete
    ? notice('info', msg('The farm could not describe this type, so some of its fields may be missing here.'))
    : '';
}

/** Errors that have no field in sight, or else a word that the fields above have stopped the save. */
export function errorSummary(
  errors: Readonly<Record<string, string>>,
  { isStopped, schema, layout }: { isStopped: boolean; schema?: BundleSchema; layout?: Layout },
): unknown {
  const { first = [], more = [] } = layout ?? {};
  const inSight = ['type', ...[...first, ...more].map(({ name }) => name)];
  const homeless = Object.entries(errors)
    .filter(([path]) => !inSight.some((name) => `${path}.`.startsWith(`${name}.`)))
    .map(([path, message]) => (path ? `${schema?.fields[path]?.label ?? path}: ${message}` : message));
  const text = homeless.join(' ') || (isStopped && msg('Not saved yet. Check the marked fields.'));
  return text ? notice('danger', text) : '';
}
