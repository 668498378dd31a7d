import { msg, str } from '@lit/localize';
import { html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import type { Ref } from '../../../core/index.js';
import { closeIcon, icon } from '../../base/icons.js';
import { showAnchored } from './anchor.js';
import { renderBox, type Box } from './box.js';
import type { Choice } from './choice.js';
import type { Combobox } from './combobox.js';
import { keepFocus, renderListbox } from './listbox.js';

export interface PickerViewHost extends LitElement {
  readonly multiple: boolean;
  readonly required: boolean;
  readonly placeholder?: string;
  readonly value: readonly Ref[];
}

/** What the kinds of picker may show in their own way. */
export interface PickerLook extends Pick<Box, 'name' | 'disabled' | 'invalid' | 'unfinished' | 'tools'> {
  readonly shownAs: (ref: Ref) => Choice;
  readonly button: (name: string, path: string, press: () => void) => TemplateResult;
  readonly onFocus: () => void;
}

interface Tool {
  readonly name: string;
  /** Its icon. */
  readonly path: string;
  readonly press: () => void;
  readonly tabindex: number;
  readonly disabled: boolean;
}

export const renderTool = ({ name, path, press, tabindex, disabled }: Tool): TemplateResult =>
  html`<button
    type="button"
    class="button quiet square"
    aria-label=${name}
    title=${name}
    tabindex=${tabindex}
    ?disabled=${disabled}
    @mousedown=${keepFocus}
    @click=${press}
  >
    ${icon(path)}
  </button>`;

/** Renders a picker's input and its list, and keeps that list in sight. */
export class PickerView implements ReactiveController {
  private scrolledTo = -1;

  constructor(
    private readonly host: PickerViewHost,
    private readonly combobox: Combobox,
  ) {
    host.addController(this);
  }

  hostUpdated(): void {
    const [box, popup, option] = ['.box', '.popup', '.active'].map((name) =>
      this.host.renderRoot.querySelector<HTMLElement>(name),
    );
    const { active } = this.combobox.state;
    if (box && popup) showAnchored(popup, box);
    if (active !== this.scrolledTo) option?.scrollIntoView({ block: 'nearest' });
    this.scrolledTo = active;
  }

  private renderMissed(): unknown {
    const { missed } = this.combobox.state;
    const chip = (text: string) =>
      html`<button type="button" class="chip" @click=${() => this.combobox.retry(text)}>${text}</button>`;
    return missed.length
      ? html`<div class="row" role="alert"><span class="error">${msg('Not chosen:')}</span>${missed.map(chip)}</div>`
      : '';
  }

  render({ shownAs, button, onFocus, ...look }: PickerLook): TemplateResult {
    const { host, combobox } = this;
    const { multiple, required, placeholder, value } = host;
    const { state, isChosen, take } = combobox;
    const { active, text, spoken } = state;
    const offer = state.isOpen ? state.offered : undefined;
    const name = look.name || placeholder || msg('Search');
    const remove = (ref: Ref) =>
      button(msg(str`Remove ${shownAs(ref).label}`), closeIcon, () => {
        // The button is about to go, and the keyboard's place must not go with it.
        if (host.shadowRoot?.activeElement) host.focus();
        combobox.drop(ref);
      });
    const box = renderBox({
      ...look,
      name,
      multiple,
      required,
      placeholder,
      text,
      active,
      chosen: value.map((ref) => ({ ...shownAs(ref), remove: remove(ref) })),
      expanded: Boolean(offer?.choices.length),
      on: {
        input: combobox.onInput,
        keydown: combobox.onKey,
        click: combobox.onPress,
        focus: onFocus,
        blur: combobox.onBlur,
      },
    });
    return html`${this.renderMissed()}${box}
      ${offer && renderListbox({ ...offer, name, multiple, active, isChosen, take })}
      <span class="sr-only" role="status">${spoken}</span>`;
  }
}
