import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { getLocale } from '../../components/base/locale.js';
import { localNumber } from '../../components/base/numbers.js';
import { notice } from '../../components/base/states.js';
import { parseNumber, type Props } from '../../core/index.js';
import type { Candidate } from '../tables/quantities.js';
import { measureOf } from '../tables/units.js';
import { styles } from './table-review.styles.js';

const PAGE = 50;

function doubtText({ doubt, text }: Candidate): string {
  if (doubt === 'limit') return msg(str`“${text}” is a limit, not a measurement.`);
  if (doubt === 'ambiguous') return msg(str`“${text}” can be read in two ways:`);
  return doubt === 'unsure' ? msg(str`“${text}” is not a plain number.`) : msg(str`“${text}” is not a number.`);
}

/** Shows a table's quantities for correction. Fires `edit` with the corrections, and `done` with the quantities. */
export class TableReview extends BaseElement {
  static override styles = styles;

  @property() caption?: string;
  @property({ attribute: false }) candidates: readonly Candidate[] = [];
  @property({ attribute: false }) edits: Readonly<Record<number, Partial<Candidate>>> = {};
  @state() private shown = PAGE;
  @state() private checked = false;

  /** A value as the user sees and types it. What they typed is in `edits` just as they typed it. */
  private get lines(): Candidate[] {
    return this.candidates.map((line, at) => ({ ...line, value: localNumber(line.value), ...this.edits[at] }));
  }

  private isBad({ use, value }: Candidate): boolean {
    const parsed = parseNumber(value, getLocale());
    return use && parsed.kind !== 'empty' && (parsed.kind !== 'number' || !!parsed.unit);
  }

  private edit(at: number, change: Partial<Candidate>): void {
    this.edits = { ...this.edits, [at]: { ...this.edits[at], ...change } };
    this.dispatchEvent(new CustomEvent('edit', { detail: this.edits }));
  }

  private async accept(): Promise<void> {
    const { lines } = this;
    const bad = lines.findIndex((line) => this.isBad(line));
    this.checked = true;
    if (bad >= 0) {
      this.shown = Math.max(this.shown, bad + 1);
      await this.updateComplete;
      return this.renderRoot.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    }
    const quantity = ({ label, value, unit, text, doubt }: Candidate): Props => {
      const parsed = parseNumber(value, getLocale());
      const [units, measure] = [unit.trim(), measureOf(unit.trim())];
      // With no number, what the page said is kept in the label.
      const content =
        parsed.kind === 'number'
          ? { label, value: parsed.value }
          : { label: doubt ? `${label}: ${text}`.slice(0, 255) : label };
      return { ...content, ...(units && { units }), ...(measure && { measure }) };
    };
    this.finish(lines.filter(({ use }) => use).map(quantity));
  }

  private finish(quantities: Props[]): void {
    this.dispatchEvent(new CustomEvent('done', { detail: quantities }));
  }

  private renderLine(line: Candidate, at: number): TemplateResult {
    const bad = this.checked && this.isBad(line);
    const input = (name: 'label' | 'value' | 'unit', label: string) =>
      html`<input
        class="input"
        name=${name}
        maxlength="255"
        placeholder=${name === 'unit' ? label : nothing}
        aria-label=${name === 'label' ? label : `${label}: ${this.candidates[at]?.label}`}
        aria-invalid=${name === 'value' && bad ? 'true' : nothing}
        aria-describedby=${name === 'value' && (bad || line.doubt) ? `why-${at}` : nothing}
        .value=${line[name]}
        @input=${({ target }: { target: HTMLInputElement }) => this.edit(at, { [name]: target.value, use: true })}
      />`;
    const choose = (choice: string) =>
      button(localNumber(choice), () => this.edit(at, { value: localNumber(choice), use: true }), 'chip');
    const why = bad
      ? html`<span class="error">${msg('Write a plain number here, or leave this line out.')}</span>`
      : line.doubt &&
        !line.value &&
        html`<span class="hint doubt">${doubtText(line)}</span><span class="row">${line.choices?.map(choose)}</span>`;
    return html`<li class="line">
      <label class="check">
        <input
          type="checkbox"
          aria-label=${msg(str`Include ${line.label}`)}
          .checked=${line.use}
          @change=${({ target }: { target: HTMLInputElement }) => this.edit(at, { use: target.checked })}
        />
      </label>
      ${input('label', msg('Label'))} ${input('value', msg('Value'))} ${input('unit', msg('Unit'))}
      ${why ? html`<div class="row" id="why-${at}">${why}</div>` : ''}
    </li>`;
  }

  protected override render(): TemplateResult {
    const { lines } = this;
    const count = lines.filter(({ use }) => use).length;
    const doubts = lines.filter(({ use, doubt }) => doubt && !use).length;
    const rest = lines.length - this.shown;
    return html`<div class="stack">
      <div>
        <h2>${msg('Check the table')}</h2>
        <p class="hint">${this.caption}</p>
      </div>
      ${doubts ? notice('warning', msg(str`Left out unless you give a number: ${doubts}`)) : ''}
      <div>
        <div class="line heads" aria-hidden="true">
          ${['', msg('Label'), msg('Value'), msg('Unit')].map((text) => html`<span class="label">${text}</span>`)}
        </div>
        <ul>
          ${lines.slice(0, this.shown).map((line, at) => this.renderLine(line, at))}
        </ul>
      </div>
      ${rest > 0 ? button(msg(str`Show more (${rest})`), () => (this.shown += 4 * PAGE), 'quiet') : ''}
      <div class="bar row">
        ${button(msg(str`Add quantities (${count})`), () => this.accept(), 'primary')}
        ${button(msg('Keep as text'), () => this.finish([]))}
      </div>
    </div>`;
  }
}

define('extension-table-review', TableReview);
