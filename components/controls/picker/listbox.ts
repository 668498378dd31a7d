import { html, type TemplateResult } from 'lit';
import { checkIcon, icon } from '../../base/icons.js';
import type { Choice, Offer } from './choice.js';

export interface Listbox extends Offer {
  readonly name: string;
  readonly multiple: boolean;
  /** The index of the choice that Enter takes, or -1. */
  readonly active: number;
  isChosen(id: string): boolean;
  take(choice: Choice): void;
}

/** A press in the list must not take the focus from the input, or a phone would close its keyboard. */
export const keepFocus = (event: Event): void => event.preventDefault();

export function renderListbox({ choices, note, name, multiple, active, isChosen, take }: Listbox): TemplateResult {
  const option = (choice: Choice, at: number) => {
    const chosen = Boolean(choice.record && isChosen(choice.record.id));
    return html`<div
      id="option-${at}"
      role="option"
      part="option"
      class="option ${at === active ? 'active' : ''} ${choice.record ? '' : 'action'}"
      aria-selected=${chosen}
      @click=${() => take(choice)}
    >
      ${choice.icon && icon(choice.icon)}
      <div class="grow">${choice.label} ${choice.detail && html`<div class="hint">${choice.detail}</div>`}</div>
      ${chosen ? icon(checkIcon) : ''}
    </div>`;
  };
  const section = (group?: string) => {
    const options = choices.map((choice, at) => (choice.group === group ? option(choice, at) : ''));
    return group
      ? html`<div role="group" aria-label=${group}>
          <div class="heading" aria-hidden="true">${group}</div>
          ${options}
        </div>`
      : options;
  };
  return html`<div class="popup" part="listbox" popover="manual" @mousedown=${keepFocus}>
    <div
      id="list"
      role="listbox"
      tabindex="-1"
      aria-label=${name}
      aria-multiselectable=${multiple}
      ?hidden=${!choices.length}
    >
      ${[...new Set(choices.map(({ group }) => group))].map(section)}
    </div>
    ${note && html`<p class="hint">${note}</p>`}
  </div>`;
}
