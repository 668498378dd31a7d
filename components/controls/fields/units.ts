import { msg, str } from '@lit/localize';
import { html, LitElement } from 'lit';
import { property, state } from 'lit/decorators.js';
import { parseNumber, type Entity, type Farm, type Subscription } from '../../../core/index.js';
import { foldUnit, sameUnit } from '../../../core/model/index.js';
import { define } from '../../base/define.js';
import { localNumber } from '../../base/numbers.js';
import { isTyped, labelled, type Control } from './field.js';
import { textInput } from './inputs.js';
import { farmsUnit, rowOf, unitName, UNITS } from './quantity-row.js';

/** A part of a quantity that knows the farm's units. */
abstract class WithUnits extends LitElement {
  @property({ attribute: false }) control!: Control;
  /** Undefined until the device has answered. */
  @state() units?: Entity[];
  private watched?: { farm: Farm; subscription: Subscription };

  protected override createRenderRoot() {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.watched?.subscription.unsubscribe();
    this.watched = undefined;
  }

  protected override willUpdate(): void {
    const { farm } = this.control.form;
    if (this.watched?.farm === farm || !this.isConnected) return;
    this.watched?.subscription.unsubscribe();
    this.watched = { farm, subscription: farm.term.watch(UNITS).subscribe((all) => (this.units = all)) };
  }
}

/**
 * A unit is typed rather than picked: `kg` is quicker to write than to find, and a draft keeps it as it stands.
 * @internal
 */
export class UnitsField extends WithUnits {
  protected override render() {
    const { control, units = [] } = this;
    const { value, path } = control;
    const name = unitName(value, units);
    const names = [...new Set(units.map(({ attributes }) => String(attributes.name)))];
    const isNew = this.units && name && typeof value === 'string' && !names.map(foldUnit).includes(foldUnit(name));
    const input = textInput({ ...control, value: typeof value === 'string' ? value : name }, { list: `${path}-known` });
    return labelled(
      control,
      html`<div autocapitalize="none">${input}</div>
        <span class="new-unit" role="status">${isNew ? msg('new unit') : ''}</span>
        <datalist id="${path}-known">${names.map((known) => html`<option value=${known}></option>`)}</datalist>`,
    );
  }
}

/**
 * Says how a row's amount was read, where that is not just as it was typed. Its control is the whole row.
 * @internal
 */
export class AmountReading extends WithUnits {
  protected override render() {
    const { value, units: chosen } = rowOf(this.control.value);
    const { units = [] } = this;
    if (!isTyped(value)) return '';
    const parsed = parseNumber(value.typed, value.locale);
    if (parsed.kind !== 'number') return '';
    const [typed, number] = [value.was ?? value.typed.trim(), localNumber(parsed.value, value.locale)];
    const own = unitName(chosen, units);
    const { unit = own } = parsed;
    if (typed === number || (own && !sameUnit(unit, own))) return '';
    const known = own || farmsUnit(unit, units);
    const amount = `${number} ${known ?? unit}`.trim();
    const isNew = this.units && unit && !farmsUnit(unit, units);
    return html`<p class="hint">${msg(str`Read as ${amount}`)}${isNew ? ` (${msg('new unit')})` : ''}</p>`;
  }
}

define('farm-field-units', UnitsField);
define('farm-field-reading', AmountReading);
