import { msg, str } from '@lit/localize';
import { property } from 'lit/decorators.js';
import type { Entity, Farm } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { plusIcon } from '../../base/icons.js';
import { namesOf, typeLabel, wordsOf } from '../../base/records.js';
import { sameName, type Offer } from '../picker/choice.js';
import { Picker } from '../picker/picker.js';

const LONGEST_NAME = 255;

/**
 * A term that the user adds is saved on the device at once, so the value always holds real references.
 *
 * @summary A form control that chooses terms, such as units or categories, and can add one. It works offline.
 * @tag farm-term-picker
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
export class FarmTermPicker extends Picker {
  /** The vocabularies to offer, such as `unit`, with spaces or commas between them. A new term joins the first. */
  @property() vocabulary: string | readonly string[] = '';

  /** Offers no way to add a term. */
  @property({ type: Boolean, attribute: 'existing-only' }) existingOnly = false;

  protected readonly entityName = 'taxonomy_term';

  protected get typeNames(): string[] {
    return wordsOf(this.vocabulary);
  }

  protected async describe(farm: Farm, { type, relationships }: Entity): Promise<string> {
    const vocabulary = this.typeNames.length === 1 ? [] : [typeLabel(farm, type)];
    return [...vocabulary, ...(await namesOf(farm, relationships.parent))].join(' · ');
  }

  protected override async offer(farm: Farm, text: string): Promise<Offer> {
    const offer = await super.offer(farm, text);
    const [type] = this.fullTypes;
    const name = text.replace(/\s+/g, ' ');
    if (!name || offer.choices.some(({ label }) => sameName(label, name))) return offer;
    // A unit such as % has no word for the search to find.
    const [same] = await farm.term.load({ filter: { ...this.filterFor(this.entityName), name }, limit: 1 });
    if (same) return { choices: [await this.toChoice(farm, same), ...offer.choices] };
    if (!type || this.existingOnly) return offer;
    if ([...name].length > LONGEST_NAME) {
      return { ...offer, note: msg(str`A name can have at most ${LONGEST_NAME} characters.`) };
    }
    const action = () => farm.term.save(farm.term.create({ type, name }));
    return { choices: [...offer.choices, { label: msg(str`Add “${name}”`), icon: plusIcon, action }] };
  }
}

define('farm-term-picker', FarmTermPicker);

declare global {
  interface HTMLElementTagNameMap {
    'farm-term-picker': FarmTermPicker;
  }
}
