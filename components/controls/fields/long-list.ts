import { msg, str } from '@lit/localize';
import { html, type LitElement, type ChildPart } from 'lit';
import { directive, Directive } from 'lit/directive.js';
import { repeat } from 'lit/directives/repeat.js';
import { listOf, thenFocus, type Control } from './field.js';

/** A browser's time to add inputs to a form grows with the square of their number. */
const AT_A_TIME = 10;

class LongList extends Directive {
  /** An item that has been shown stays, since the user may be typing in it. */
  private readonly shown = new Set(Array(AT_A_TIME).keys());
  private host?: LitElement;

  override update(part: ChildPart, args: Parameters<this['render']>): unknown {
    this.host = part.options?.host as LitElement;
    return super.update(part, args);
  }

  render({ form, path, value }: Control, renderItem: (at: number) => unknown): unknown {
    const { shown } = this;
    const all = [...listOf(value).keys()];
    const wrong = Object.keys(form.errors).flatMap((at) =>
      at.startsWith(`${path}.`) ? parseInt(at.slice(path.length + 1)) : [],
    );
    for (const at of [...wrong.slice(0, AT_A_TIME), all.length - 1]) shown.add(at);
    const hidden = all.filter((at) => !shown.has(at));
    const rest = hidden.length;
    const showMore = (event: Event) => {
      for (const at of hidden.slice(0, AT_A_TIME)) shown.add(at);
      thenFocus(event, `${path}.${hidden[0]}`);
      this.host?.requestUpdate();
    };
    const button = html`<div class="row">
      <button type="button" class="button" part="button" @click=${showMore}>${msg(str`Show more (${rest})`)}</button>
    </div>`;
    return repeat(
      all.filter((at) => shown.has(at) || at === hidden[0]),
      (at) => at,
      (at) => (shown.has(at) ? renderItem(at) : button),
    );
  }
}

/** Shows a list's first items, its last, and those with an error. A button stands for the others. */
export const longList = directive(LongList);
