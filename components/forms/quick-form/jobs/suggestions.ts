import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Entity, Farm, Filter } from '../../../../core/index.js';
import { awaited } from '../../../base/awaited.js';
import { findRecord, nameOf, refsOf } from '../../../base/records.js';
import { thenFocus, type Control } from '../../../controls/fields/field.js';

export const MOST_SUGGESTED = 8;

/** On a slow device an asset can be chosen before the control for its amount is there. */
export function focusWhenReady(event: Event, path: string): void {
  const { host } = (event.target as Element).getRootNode() as ShadowRoot;
  thenFocus(event, path, (host as Element & { whenReady(): Promise<void> }).whenReady());
}

/** What changes when the records on the device may have. */
export const newsOf = ({ status }: Farm): unknown[] => [status.lastSync, status.waiting];

/** The assets that the latest logs of a type had in a field, and then others that pass the filter. */
export async function usualAssets(farm: Farm, type: string, field: string, others: Filter): Promise<Entity[]> {
  const [logs, rest] = await Promise.all([
    farm.log.load({ filter: { type, status: 'done' }, limit: 30 }),
    farm.asset.load({ filter: { $and: [others, { archived: false }] }, limit: MOST_SUGGESTED }),
  ]);
  const refs = new Map(logs.flatMap((log) => refsOf(log.relationships[field])).map((ref) => [ref.id, ref]));
  const used = await Promise.all([...refs.values()].slice(0, MOST_SUGGESTED * 2).map((ref) => findRecord(farm, ref)));
  const all = [...used, ...rest].filter((asset): asset is Entity => !!asset && !asset.attributes.archived);
  return [...new Map(all.map((asset) => [asset.id, asset])).values()].slice(0, MOST_SUGGESTED);
}

/** A picker with the likeliest assets below it, at one tap each. `next` is the path that then gets the focus. */
export function withSuggestions(control: Control, read: () => Promise<Entity[]>, next?: string): TemplateResult {
  const { form, field, value } = control;
  const chosen = refsOf(value);
  const chip = (asset: Entity) => {
    const isOn = chosen.some(({ id }) => id === asset.id);
    const press = (event: Event) => {
      const others = field.multiple ? chosen.filter(({ id }) => id !== asset.id) : [];
      const refs = isOn ? others : [...others, { type: asset.type, id: asset.id }];
      control.set(field.multiple ? refs : (refs[0] ?? null));
      if (next && !isOn) focusWhenReady(event, next);
    };
    return html`<button type="button" class="chip" part="chip" aria-pressed=${isOn} @click=${press}>
      ${nameOf(asset)}
    </button>`;
  };
  const chips = (assets?: Entity[]) =>
    html`<div
      class="suggestions"
      role="group"
      aria-label=${msg(str`Suggestions for ${field.label}`)}
      ?hidden=${assets?.length === 0}
    >
      ${assets?.map(chip)}
    </div>`;
  // Once there are some, a sync does not reorder them under a finger.
  return html`<div class="field">
    ${form.render(control)}${awaited([form.farm, !!form.farm.status.lastSync], read, chips)}
  </div>`;
}
