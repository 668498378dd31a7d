import { msg, str } from '@lit/localize';
import type { BundleSchema, Entity } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { nameOf, namesOf } from '../../base/records.js';
import { isBlank, type FormField, type Values } from '../../controls/fields/field.js';
import type { Entry } from '../record-form/entry.js';
import type { Records } from '../record-form/records.js';
import { RecordForm } from '../record-form/record-form.js';

/** farmOS makes these fixed locations. The device must know it too, or a new bed could not be picked until it is sent. */
const PLACES = /^(land|structure|water)$/;

/**
 * Every keystroke is kept as a draft. Saving needs no connection. A new asset can be given a `location`, which is saved
 * as a move.
 *
 * @summary Creates or edits an asset of any type, from the farm's own schema.
 * @tag farm-asset-form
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
export class FarmAssetForm extends RecordForm {
  protected readonly kind = 'asset';

  private get isPlace(): boolean {
    return PLACES.test(this.schema?.bundle ?? '');
  }

  protected get preferences() {
    const own = this.isPlace ? ['parent', 'intrinsic_geometry'] : ['sex', 'birthdate', 'season'];
    const tags = this.schema?.bundle === 'animal' ? ['id_tag'] : [];
    return {
      common: ['name', '*', ...own, ...tags, 'location', 'farm', 'notes', 'image'],
      next: [],
      last: ['id_tag', 'parent', 'owner', 'flag', 'file', 'is_location', 'is_fixed', 'intrinsic_geometry', 'archived'],
    };
  }

  /** The type of the log that puts a new asset in its first place. farmOS works a location out from such logs. */
  private get moveSchema(): BundleSchema | undefined {
    return this.editedId || this.isPlace ? undefined : this.activeFarm?.schema.get('log--activity');
  }

  protected override fieldsOf(schema: BundleSchema): readonly FormField[] {
    const location = this.moveSchema?.fields.location;
    return [...super.fieldsOf(schema), ...(location ? [{ ...location, description: undefined }] : [])];
  }

  protected override async compose(
    records: Records,
    schema: BundleSchema,
    values: Values,
    entry: Entry,
  ): Promise<Entity> {
    const asset = await super.compose(records, schema, values, entry);
    const { moveSchema } = this;
    const { location } = values;
    if (!moveSchema || isBlank(location)) return asset;
    if (values.is_fixed) records.complain('location', msg('A fixed asset cannot be moved to a place.'));
    const short = (text: string) => [...text].slice(0, 110).join('');
    const [what, where] = [nameOf(asset), (await namesOf(records.farm, location)).join(', ')].map(short);
    const name = msg(str`Move ${what} to ${where}`);
    await records.add(moveSchema, { name, status: 'done', is_movement: true, asset: [asset], location });
    return asset;
  }

  protected override get startValues(): Values {
    return { ...(this.isPlace && { is_location: true, is_fixed: true }), ...super.startValues };
  }
}

define('farm-asset-form', FarmAssetForm);

declare global {
  interface HTMLElementTagNameMap {
    'farm-asset-form': FarmAssetForm;
  }
}
