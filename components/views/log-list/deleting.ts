import { msg, str } from '@lit/localize';
import { html, type LitElement } from 'lit';
import type { Entity, Farm, Removal } from '../../../core/index.js';
import { button } from '../../base/buttons.js';
import { errorText } from '../../base/locale.js';
import { typeLabel } from '../../base/records.js';
import { notice } from '../../base/states.js';
import { View } from '../../base/view.js';

const UNDO_MS = 15_000;
/** The farm waits a little longer, so that an Undo that is on the screen still works. */
const SPARE_MS = 2000;

interface State {
  /** The deletion that can be undone. It is stored before it is shown. */
  waiting?: { readonly log: Entity; readonly removal: Removal };
  error?: unknown;
}

/** Deletes a log, and offers to undo that for a while. */
export class Deleting extends View<LitElement, State> {
  protected state: State = {};
  /** The log that is back, and whose row takes the focus once the list has it. */
  private returning?: string;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    host: LitElement,
    private readonly farm: Farm,
  ) {
    super(host);
    // A hidden page may never run again, and the farm should not wait for the next one.
    document.addEventListener('visibilitychange', this.finish);
  }

  close(): void {
    document.removeEventListener('visibilitychange', this.finish);
    this.finish();
  }

  async start(log: Entity): Promise<void> {
    try {
      const removal = await this.farm.log.removeLater(log.id, { after: UNDO_MS + SPARE_MS });
      this.finish();
      this.set({ waiting: { log, removal }, error: undefined });
      this.timer = setTimeout(this.finish, UNDO_MS);
      this.focus('.undo button');
    } catch (error) {
      this.set({ error });
    }
  }

  updated(): void {
    const row = this.returning && this.find(`[data-row="${CSS.escape(this.returning)}"] .open`);
    if (!row) return;
    this.returning = undefined;
    row.focus();
  }

  private stop(): State['waiting'] {
    const { waiting } = this.state;
    clearTimeout(this.timer);
    this.set({ waiting: undefined });
    return waiting;
  }

  private readonly finish = (): void => {
    this.stop()
      ?.removal.finish()
      .catch((error: unknown) => this.set({ error }));
  };

  private readonly undo = async (): Promise<void> => {
    const waiting = this.stop();
    if (!waiting) return;
    try {
      if (await waiting.removal.undo()) this.returning = waiting.log.id;
      else this.set({ error: { message: msg('It is too late to undo that. The log is deleted.') } });
      this.host.requestUpdate();
    } catch (error) {
      this.set({ error });
    }
  };

  render(): unknown {
    const { waiting, error } = this.state;
    if (error) return notice('danger', errorText(error));
    if (!waiting) return '';
    const name = String(waiting.log.attributes.name || typeLabel(this.farm, waiting.log.type));
    return html`<div class="undo">${notice('info', msg(str`Deleted: ${name}`), button(msg('Undo'), this.undo))}</div>`;
  }
}
