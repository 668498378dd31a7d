import { define } from '../../base/define.js';
import type { Values } from '../../controls/fields/field.js';
import { RecordForm } from '../record-form/record-form.js';

/** These logs are about an amount, so a row for it stands ready. */
const MEASURED = /^(harvest|input|lab_test)$/;

/**
 * Every keystroke is kept as a draft. Saving needs no connection.
 *
 * @summary Creates or edits a log of any type, from the farm's own schema.
 * @tag farm-log-form
 *
 * @attr {boolean} plain - Leaves out the card’s border and padding.
 * @attr {boolean} sticky - Keeps Save in sight while the form scrolls.
 *
 * @slot actions - Further buttons beside Save.
 *
 * @event farm-saved - The record is safe on the device. `detail.entity` is the record.
 * @event input - The user changed a field.
 *
 * @csspart base - The card around everything.
 * @csspart field - One field, with its label and help.
 * @csspart label - A label.
 * @csspart input - A text input, text area or select.
 * @csspart picker - A picker of assets, terms or other records.
 * @csspart chip - One option that is chosen with a tap.
 * @csspart button - A button within a field.
 * @csspart attachment - One photo or file.
 * @csspart hint - A hint.
 * @csspart error - An error at a field.
 * @csspart notice - A message about the whole form.
 * @csspart draft - The line that says that a draft was brought back.
 * @csspart more - The section with the rarer fields.
 * @csspart sync-status - The sync status, shown when a record is stuck and the page has none of its own.
 * @csspart actions - The bar with Save, and what became of the last save.
 * @csspart save - The Save button.
 */
export class FarmLogForm extends RecordForm {
  protected readonly kind = 'log';

  protected readonly preferences = {
    common: [
      'name',
      'notes',
      'mother',
      'asset',
      'location',
      'lab_test_type',
      '*',
      'quantity',
      'image',
      'timestamp',
      'status',
    ],
    next: ['geometry', 'is_movement'],
    last: ['equipment', 'category', 'flag', 'owner', 'file', 'is_group_assignment', 'group'],
  };

  protected override get bundle(): string | undefined {
    return super.bundle ?? this.activeFarm?.schema.get('log', 'observation')?.type;
  }

  protected override get startValues(): Values {
    return { ...(MEASURED.test(this.schema?.bundle ?? '') && { quantity: [{}] }), ...super.startValues };
  }
}

define('farm-log-form', FarmLogForm);

declare global {
  interface HTMLElementTagNameMap {
    'farm-log-form': FarmLogForm;
  }
}
