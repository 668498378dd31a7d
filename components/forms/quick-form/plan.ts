import { msg } from '@lit/localize';
import type { BundleSchema, Entity, Farm, QuantityValue } from '../../../core/index.js';
import { fillName, listNames } from '../../../core/jobs/index.js';
import { isObject, isRef } from '../../../core/model/index.js';
import { formatValue, ValidationError } from '../../../core/index.js';
import { getLocale } from '../../base/locale.js';
import { findRecord, nameOf } from '../../base/records.js';
import { isBlank, isOffered, isTyped, listOf, type FormField, type Values } from '../../controls/fields/field.js';
import { isNeeded, rowOf } from '../../controls/fields/quantity-row.js';
import { localTime } from '../../controls/fields/time.js';
import { worded } from '../record-form/layout.js';
import type { Records } from '../record-form/records.js';
import { askedOf, fieldAt, fieldsIn, misfit, schemaFor, targetsFor } from './fit.js';
import { jobNames } from './names.js';
import type { QuickField, QuickForm } from './types.js';

/** What a definition means on one farm: the fields to show, and the records that their values make. */
export class Plan {
  constructor(
    readonly form: QuickForm,
    protected readonly farm: Farm,
  ) {}

  get misfit(): string | undefined {
    return misfit(this.form, this.farm);
  }

  /** The presets alone make a record that says something. */
  get isOneTap(): boolean {
    const { logName, presets = {}, quantities = [] } = this.form;
    const asksForNothing =
      !this.fields.some(({ required }) => required) && !quantities.some(({ required }) => required);
    return (
      asksForNothing && !!(logName || Object.keys(presets).length || quantities.some(({ value }) => value != null))
    );
  }

  private get rows(): Values[] {
    return (this.form.quantities ?? []).map(({ type = 'standard', label, measure, units, value, presets }) => ({
      ...JSON.parse(JSON.stringify({ type, label, measure, units, value })),
      ...presets,
    }));
  }

  get presets(): Values {
    const { form, farm, rows } = this;
    const presets = Object.entries(form.presets ?? {}).filter(([name]) => fieldAt(form, farm, name));
    return { ...Object.fromEntries(presets), ...(rows.length && { quantity: rows }) };
  }

  /** The named fields, and any that the farm requires and nothing else fills. */
  private get wanted(): QuickField[] {
    const { form, farm } = this;
    const named = fieldsIn(form);
    const requiredIn = (entity: string, type = '', prefix = '') =>
      Object.values(schemaFor(farm, entity, type)?.fields ?? {})
        .filter((field) => field.required && isOffered(field))
        .map(({ name }) => prefix + name)
        .filter((name) => isBlank(form.presets?.[name]) && !(name === 'asset.name' && form.asset?.name));
    const others = [
      ...(form.quantities?.length ? ['quantity'] : []),
      ...requiredIn('asset', form.asset?.type, 'asset.'),
      ...requiredIn('log', form.type),
    ];
    const unnamed = [...new Set(others)].filter((name) => !named.some((field) => field.name === name));
    return [...named, ...unnamed.map((name) => ({ name }))];
  }

  get fields(): FormField[] {
    const { form, farm } = this;
    const fixed = form.quantities?.map((quantity) => ({
      label: quantity.prompt ?? quantity.label ?? msg('Amount'),
      ask: askedOf(quantity),
      required: quantity.required,
    }));
    return this.wanted.flatMap(({ name, label, hint, placeholder, required, types }) => {
      const described = fieldAt(form, farm, name);
      if (!described) return [];
      const field = worded(described, name.startsWith('asset.') ? 'asset' : 'log');
      const targets = types ? targetsFor(farm, described, types) : field.targets;
      if (types && !targets?.length) return [];
      return this.adapt({
        ...field,
        name,
        offersAll: name === 'asset' && field.multiple,
        targets,
        label: label ?? field.label,
        isRenamed: !!label,
        description: hint,
        hint,
        placeholder: placeholder ?? field.placeholder,
        required: !!required || (field.required && !(name === 'asset.name' && form.asset?.name)),
        ...(name === 'quantity' && fixed?.length && { fixed }),
      });
    });
  }

  /** A shipped form's own plan may give a field another control, or put more fields beside it. */
  protected adapt(field: FormField): FormField | FormField[] {
    return field;
  }

  protected get logName(): string | undefined {
    return this.form.logName;
  }

  /** A fixed quantity that the user left alone is dropped, since its label and unit alone say nothing. */
  private quantities(entered: unknown, { complain }: Records): unknown {
    const { rows } = this;
    const given = listOf(entered).map(rowOf);
    const fixed = (this.form.quantities ?? []).map((quantity, at) => {
      const row = { ...rows[at], ...given[at] };
      const asked = askedOf(quantity);
      for (const name of quantity.required ? asked.filter(isNeeded) : []) {
        if (isBlank(row[name])) complain(`quantity.${at}.${name}`, msg('Fill in this field.'));
      }
      const saysMore = asked.some((name) => !isBlank(row[name]) && row[name] !== rows[at]?.[name]);
      return !asked.length || saysMore || !isBlank(row.value) ? row : {};
    });
    return [...fixed, ...given.slice(fixed.length)];
  }

  private async words(value: unknown, field?: FormField): Promise<string> {
    if (field?.kind === 'datetime') return localTime(value ?? new Date()).split('T')[0] ?? '';
    const words = listOf(value).map(async (item) => {
      if (isTyped(item)) return item.typed;
      if (isRef(item)) {
        const record = 'attributes' in item ? (item as Entity) : await findRecord(this.farm, item);
        return record ? nameOf(record) : '';
      }
      if (isObject(item)) return 'numerator' in item ? formatValue(item as unknown as QuantityValue, getLocale()) : '';
      return field?.options?.find((option) => option.value === item)?.label ?? String(item ?? '');
    });
    const texts = (await Promise.all(words)).filter(Boolean);
    return field?.relationship === false ? texts.join(', ') : listNames(texts, jobNames());
  }

  /** `{field}` is a field of the log, of the new asset, or else of the first quantity. */
  private fill(template: string, values: Values): Promise<string> {
    const row = listOf(values.quantity).map(rowOf)[0] ?? {};
    return fillName(template, (name) => {
      const field = fieldAt(this.form, this.farm, name);
      return this.words(field ? values[name] : Object.hasOwn(row, name) ? row[name] : '', field);
    });
  }

  /** Adds the records that the definition describes, and gives the log. */
  protected async readLog(records: Records, schema: BundleSchema, entered: Values): Promise<Entity> {
    const { form, farm, misfit } = this;
    if (misfit) throw new ValidationError(misfit);
    const values: Record<string, unknown> = { ...entered, quantity: this.quantities(entered.quantity, records) };
    for (const { name, required, kind } of this.fields) {
      const hasDefault = name === 'timestamp' || name === 'status';
      const isEmpty = isBlank(values[name]) && !hasDefault;
      if (required && isEmpty)
        records.complain(name, kind === 'boolean' ? msg('Tick this box.') : msg('Fill in this field.'));
    }
    const assetSchema = form.asset && schemaFor(farm, 'asset', form.asset.type);
    if (assetSchema) {
      if (isBlank(values['asset.name']) && form.asset.name) {
        values['asset.name'] = (await this.fill(form.asset.name, values)) || form.label;
      }
      const own = Object.entries(values).flatMap(([name, value]) =>
        name.startsWith('asset.') ? [[name.slice(6), value]] : [],
      );
      const asset = await records.add(assetSchema, Object.fromEntries(own), { prefix: 'asset.' });
      values.asset = [asset, ...listOf(values.asset)];
    }
    if (isBlank(values.name) && this.logName) values.name = await this.fill(this.logName, values);
    return records.add(schema, values, { id: values.id as string });
  }

  compose(records: Records, schema: BundleSchema, entered: Values): Promise<Entity> {
    return this.readLog(records, schema, entered);
  }
}
