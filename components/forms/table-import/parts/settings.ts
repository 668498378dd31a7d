// The choices that are about the whole table.
import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { BundleSchema, FieldDescriptor } from '../../../../core/index.js';
import { farmWord } from '../../../base/locale.js';
import '../../../controls/asset-picker/asset-picker.js';
import type { FarmAssetPicker } from '../../../controls/asset-picker/asset-picker.js';
import { vocabularyOf, withCorrections, type LogPlan } from '../../../../core/imports/index.js';
import { dateInput } from './doubts.js';
import { checkbox, input, optionsOf, select, typeOptions } from './inputs.js';
import type { Screen } from './screen.js';

/** The type of the assets to create, and what it requires. */
export function newAssetFields(
  screen: Screen,
  schema: BundleSchema,
  required: readonly FieldDescriptor[],
): TemplateResult {
  const { farm, choices, plan } = screen;
  const renderField = (field: FieldDescriptor) => {
    const { name, options } = field;
    const label = farmWord(field.label);
    const value = choices.assetValues?.[name] ?? '';
    const set = (text: string) => screen.change((it) => ({ ...it, assetValues: { ...it.assetValues, [name]: text } }));
    if (options) {
      return select(
        label,
        value,
        [['', msg('Choose…')], ...options.map((it) => [String(it.value), farmWord(it.label)] as const)],
        set,
      );
    }
    const vocabulary = vocabularyOf(field);
    return input(label, value, set, {
      known: vocabulary ? [`known-${name}`, plan.terms.names(vocabulary)] : undefined,
      hint: value ? '' : msg('This is required.'),
    });
  };
  const types = typeOptions(farm.schema.list('asset'));
  // What the columns fill depends on the type's fields.
  const setType = (assetType: string) => screen.set({ assetType, assetColumns: undefined });
  return html`${select(msg('Asset type'), schema.type, types, setType)} ${required.map(renderField)}`;
}

function logSettings(screen: Screen, plan: LogPlan): TemplateResult {
  const { farm, choices, review } = screen;
  const onAssets = ({ target }: { target: FarmAssetPicker }) => screen.set({ asset: target.value });
  const needsDate = choices.corrections?.date ?? !review.plain?.records.some(({ timestamp }) => timestamp);
  return html`${select(msg('Log type'), plan.schema.type, typeOptions(farm.schema.list('log')), (type) => screen.set({ type }))}
    <farm-asset-picker
      multiple
      label=${plan.subjects.all.size ? msg('Assets for every row') : msg('Assets')}
      .value=${guard([choices.asset], () => choices.asset ?? [])}
      @change=${onAssets}
    ></farm-asset-picker>
    ${input(msg('Name'), review.name, (name) => screen.set({ name }))} ${needsDate ? dateInput(screen, review.day) : ''}
    ${plan.mayRollUp ? checkbox(msg('One log for each day'), !!choices.byDay, (byDay) => screen.set({ byDay })) : ''}`;
}

export function renderSettings(screen: Screen): TemplateResult {
  const { plan, choices } = screen;
  const kinds = optionsOf({ logs: msg('Logs'), assets: msg('Assets') });
  return html`<div class="settings" part="settings">
    ${select(msg('Save as'), choices.as ?? 'logs', kinds, (as) => screen.set({ as }))}
    ${plan.as === 'logs' ? logSettings(screen, plan) : newAssetFields(screen, plan.schema, plan.lacking)}
  </div>`;
}

/** What the reader nearly always gets right by itself. */
export function readingSettings(screen: Screen): TemplateResult {
  const { layout, decimalMark } = screen.table.reading;
  const layouts = optionsOf({ rows: msg('Each row'), columns: msg('Each column'), list: msg('The whole table') });
  const marks = optionsOf({ '.': '1,250.5', ',': '1.250,5' });
  return html`<details>
    <summary>${msg('How the table is read')}</summary>
    <div class="settings">
      ${select(msg('One log is'), layout, layouts, (chosen) => screen.change((it) => withCorrections(it, { layout: chosen })))}
      ${decimalMark && select(msg('Numbers'), decimalMark, marks, (mark) => screen.change((it) => withCorrections(it, { decimalMark: mark })))}
    </div>
  </details>`;
}
