import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

interface Chosen {
  readonly label: string;
  readonly detail?: string;
  /** The button that takes it out. */
  readonly remove: TemplateResult;
}

export interface Box {
  readonly name: string;
  readonly multiple: boolean;
  readonly chosen: readonly Chosen[];
  /** What has been typed and is not yet a choice. */
  readonly text?: string;
  readonly placeholder?: string;
  readonly expanded: boolean;
  /** The index of the choice that Enter takes, or -1. */
  readonly active: number;
  readonly required: boolean;
  readonly disabled: boolean;
  readonly invalid: boolean;
  readonly unfinished: boolean;
  /** The buttons at the end. */
  readonly tools: unknown;
  readonly on: Record<'input' | 'keydown' | 'click' | 'focus' | 'blur', (event: never) => unknown>;
}

function renderTag(tag: Chosen, _: number, all: readonly Chosen[]): TemplateResult {
  const { label, detail, remove } = tag;
  const twin = detail && all.some((other) => other !== tag && other.label === label);
  const name = html`${label} ${twin ? html`<span class="hint">${detail}</span>` : ''}`;
  return html`<span class="tag" part="tag"><span title=${detail || label}>${name}</span>${remove}</span>`;
}

/** A picker's input, among what has been chosen. */
export function renderBox(box: Box): TemplateResult {
  const { multiple, chosen, expanded, active, on } = box;
  const names = chosen.map(({ label }) => label).join(', ');
  return html`<div class="box" part="control">
      <div class="entry row grow">
        ${multiple ? chosen.map(renderTag) : ''}
        <input
          id="control"
          part="input"
          role="combobox"
          class=${box.unfinished ? 'unfinished' : ''}
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          aria-label=${box.name}
          aria-autocomplete="list"
          aria-expanded=${expanded}
          aria-controls=${expanded ? 'list' : nothing}
          aria-activedescendant=${expanded && active >= 0 ? `option-${active}` : nothing}
          aria-describedby="chosen help"
          aria-required=${box.required}
          aria-invalid=${box.invalid}
          placeholder=${chosen.length ? '' : (box.placeholder ?? msg('Search'))}
          ?disabled=${box.disabled}
          .value=${live(box.text ?? (multiple ? '' : names))}
          @input=${on.input}
          @keydown=${on.keydown}
          @click=${on.click}
          @focus=${on.focus}
          @blur=${on.blur}
        />
      </div>
      ${multiple ? '' : chosen[0]?.remove} ${box.tools}
    </div>
    <span id="chosen" hidden>${multiple ? names : ''}</span>`;
}
