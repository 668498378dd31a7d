import { property } from 'lit/decorators.js';
import { parseType, type Entity, type Farm } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { define } from '../../base/define.js';
import { typeLabel, wordsOf } from '../../base/records.js';
import type { Offer } from '../picker/choice.js';
import { Picker } from '../picker/picker.js';

/**
 * @summary A form control that chooses records of any kind, such as users or plans. It works offline.
 * @tag farm-record-picker
 *
 * @event input - The user changed the value.
 * @event change - The user changed the value.
 *
 * @csspart field - Everything: the label, the control and the help.
 * @csspart label - The label.
 * @csspart control - The box around the input, its tags and its buttons.
 * @csspart input - The text input.
 * @csspart tag - One chosen record, where there may be several.
 * @csspart listbox - The list of suggestions.
 * @csspart option - One suggestion.
 * @csspart hint - The hint.
 * @csspart error - The error.
 */
export class FarmRecordPicker extends Picker {
  /** The types to offer, such as `user--user`, or an entity such as `plan` for all its types. Default: users. */
  @property() types: string | readonly string[] = '';

  private sought?: string;
  private pause?: ReturnType<typeof setTimeout>;

  protected get entityName(): string {
    const [first = 'user'] = wordsOf(this.types);
    return parseType(first).entity ?? first;
  }

  protected get typeNames(): string[] {
    return wordsOf(this.types).flatMap((name) =>
      name.includes('--') ? name : (this.activeFarm?.schema.list(name).map(({ type }) => type) ?? []),
    );
  }

  protected override offer(farm: Farm, text: string): Promise<Offer> {
    if (this.entityName === 'log' && text !== this.sought) this.seekOlderLogs(farm, text);
    return super.offer(farm, text);
  }

  /** The device keeps only recent logs. Once the typing pauses, older ones are pulled, and the list follows that sync. */
  private seekOlderLogs(farm: Farm, text: string): void {
    this.sought = text;
    clearTimeout(this.pause);
    const filter = { type: this.typeNames, name: { $contains: text } };
    const seek = () => farm.log.sync({ filter, limit: 20 }).catch(logged('Looking for older logs'));
    if (text) this.pause = setTimeout(() => this.isConnected && farm.status.online && seek(), 500);
  }

  protected async describe(farm: Farm, { type }: Entity): Promise<string> {
    return this.typeNames.length > 1 ? typeLabel(farm, type) : '';
  }
}

define('farm-record-picker', FarmRecordPicker);

declare global {
  interface HTMLElementTagNameMap {
    'farm-record-picker': FarmRecordPicker;
  }
}
