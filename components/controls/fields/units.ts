import { html, LitElement } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Entity, Farm, Subscription } from '../../../core/index.js';
import { isRef } from '../../../core/model/same.js';
import { define } from '../../base/define.js';
import { labelled, type Control } from './field.js';
import { textInput } from './inputs.js';

/**
 * A unit is typed rather than picked: `kg` is quicker to write than to find, and a draft keeps it as it stands.
 * @internal
 */
export class UnitsField extends LitElement {
  @property({ attribute: false }) control!: Control;
  @state() private units: Entity[] = [];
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
    const units = farm.term.watch({ filter: { type: 'taxonomy_term--unit' }, sort: { name: 'ASC' } });
    this.watched = { farm, subscription: units.subscribe((all) => (this.units = all)) };
  }

  protected override render() {
    const { control, units } = this;
    const { value, path } = control;
    const name = isRef(value) ? (units.find(({ id }) => id === value.id)?.attributes.name ?? '…') : value;
    const names = new Set(units.map(({ attributes }) => String(attributes.name)));
    return labelled(
      control,
      html`<div autocapitalize="none">${textInput({ ...control, value: name }, { list: `${path}-known` })}</div>
        <datalist id="${path}-known">${[...names].map((known) => html`<option value=${known}></option>`)}</datalist>`,
    );
  }
}

define('farm-field-units', UnitsField);
