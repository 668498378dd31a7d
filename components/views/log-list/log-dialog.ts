import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Entity, Farm } from '../../../core/index.js';
import { amountsOf } from '../../base/amounts.js';
import { button } from '../../base/buttons.js';
import { dialog } from '../../base/dialog.js';
import { editIcon, trashIcon } from '../../base/icons.js';
import { typeLabel } from '../../base/records.js';
import { View } from '../../base/view.js';
import { flatten, isOffered, type Values } from '../../controls/fields/field.js';
import { Editor } from '../editor.js';
import { renderDetails } from './details.js';

const copyIcon = 'M9 9h11v11H9zM5 15H4V4h11v1';
/** What belongs to the one occasion, and so is left out of a copy. */
const NOT_COPIED = /^(id|timestamp|status|image|file|owner|flag|quick)$/;

interface State {
  log?: Entity;
  isEditing?: boolean;
  /** What a new log starts with. */
  copy?: Values;
}

interface Listeners {
  remove(log: Entity): void;
  saved(): void;
}

/** Shows one log to read, and from there its form, or that of a copy. */
export class LogDialog extends View<LitElement, State> {
  protected state: State = {};
  private readonly editor = new Editor(this.host);

  constructor(
    host: LitElement,
    private readonly farm: Farm,
    private readonly listeners: Listeners,
  ) {
    super(host);
  }

  readonly open = (log: Entity): void => {
    if (this.editor.mayOpen(log)) this.set({ log });
  };

  private readonly shut = (): void => this.find<HTMLDialogElement>('dialog')?.close();

  private readonly saved = (): void => {
    this.listeners.saved();
    this.shut();
  };

  /** The button that was pressed is about to go. */
  private turnTo(change: State): void {
    this.set(change);
    this.focus('dialog');
  }

  private async copy(log: Entity): Promise<void> {
    const own = (record: Entity) =>
      Object.entries(flatten(record)).filter(([name]) => {
        const field = this.farm.schema.get(record.type)?.fields[name];
        return name === 'type' || (field && isOffered(field) && !NOT_COPIED.test(name));
      });
    const quantity = (await amountsOf(this.farm, log)).map((amount) => Object.fromEntries(own(amount.quantity)));
    // A place that the farm took from the log's location would stay behind when that is changed.
    const geometry = [log.relationships.location].flat().some(Boolean) ? null : log.attributes.geometry;
    this.turnTo({ copy: { ...Object.fromEntries(own(log)), quantity, geometry } });
  }

  private renderForm({ id, type }: Entity): TemplateResult {
    const { copy } = this.state;
    return this.editor.withLogForm(() =>
      copy
        ? html`<farm-log-form
            plain
            sticky
            type=${type}
            draft-key="copy:${id}"
            .value=${guard([copy], () => copy)}
            @farm-saved=${this.saved}
          ></farm-log-form>`
        : html`<farm-log-form plain sticky record-id=${id} @farm-saved=${this.saved}></farm-log-form>`,
    );
  }

  /** `logs` are those of the list, which has the newest copy. */
  render(logs: readonly Entity[]): unknown {
    const { log: opened, isEditing, copy } = this.state;
    if (!opened) return '';
    const log = logs.find(({ id }) => id === opened.id) ?? opened;
    const closed = () => this.set({ log: undefined, isEditing: false, copy: undefined });
    if (copy || isEditing) return dialog(copy ? msg('New log') : msg('Edit log'), this.renderForm(log), closed);
    const remove = () => {
      this.shut();
      this.listeners.remove(log);
    };
    const buttons = html`<div class="row">
      ${button(msg('Edit'), () => this.turnTo({ isEditing: true }), 'primary grow', editIcon)}
      ${log.meta.partial ? '' : button(msg('Copy as new'), () => this.copy(log), '', copyIcon)}
      ${button(msg('Delete'), remove, 'danger', trashIcon)}
    </div>`;
    const content = html`<div class="stack">${renderDetails(this.farm, log, buttons)}</div>`;
    return dialog(String(log.attributes.name || typeLabel(this.farm, log.type)), content, closed);
  }
}
