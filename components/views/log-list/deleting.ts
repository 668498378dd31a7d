import { msg, str } from '@lit/localize';
import { html, type LitElement } from 'lit';
import type { Entity, Farm } from '../../../core/index.js';
import { button } from '../../base/buttons.js';
import { errorText } from '../../base/locale.js';
import { typeLabel } from '../../base/records.js';
import { notice } from '../../base/states.js';
import { View } from '../../base/view.js';

const UNDO_MS = 15_000;

interface State {
  /** It is out of sight, and still whole. */
  waiting?: Entity;
  error?: unknown;
}

/**
 * Deletes a log once the chance to undo that has passed. The farm cannot give a deleted log back with its photos and
 * revisions, so nothing is sent before then. If the page dies meanwhile, the log stays.
 */
export class Deleting extends View<LitElement, State> {
  protected state: State = {};
  /** The logs to leave out of the list. It is a new set after each change. */
  hidden: ReadonlySet<string> = new Set();
  private readonly userId?: string;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    host: LitElement,
    private readonly farm: Farm,
  ) {
    super(host);
    this.userId = farm.auth.user?.id;
    document.addEventListener('visibilitychange', this.finish);
  }

  close(): void {
    document.removeEventListener('visibilitychange', this.finish);
    this.finish();
  }

  start(log: Entity): void {
    this.finish();
    this.hidden = new Set(this.hidden).add(log.id);
    this.set({ waiting: log, error: undefined });
    this.timer = setTimeout(this.finish, UNDO_MS);
    this.focus('.undo button');
  }

  private show(id: string): void {
    this.hidden = new Set([...this.hidden].filter((other) => other !== id));
    this.host.requestUpdate();
  }

  /** Gives the log that was waiting. */
  private stop(): Entity | undefined {
    const { waiting } = this.state;
    clearTimeout(this.timer);
    this.set({ waiting: undefined });
    return waiting;
  }

  private readonly finish = (): void => {
    const log = this.stop();
    // Whoever has signed in since must not be the one who deletes it.
    if (!log || this.farm.auth.user?.id !== this.userId) return;
    void this.farm.log
      .remove(log.id)
      .catch((error: unknown) => this.set({ error }))
      // A deletion that the farm refuses must show its log again. By then the list has long been told of this one.
      .then(() => setTimeout(() => this.show(log.id), 2000));
  };

  private readonly undo = (): void => {
    const log = this.stop();
    if (!log) return;
    this.show(log.id);
    this.focus(`[data-row="${CSS.escape(log.id)}"] .open`);
  };

  render(): unknown {
    const { waiting, error } = this.state;
    if (error) return notice('danger', errorText(error));
    if (!waiting) return '';
    const name = String(waiting.attributes.name || typeLabel(this.farm, waiting.type));
    return html`<div class="undo">${notice('info', msg(str`Deleted: ${name}`), button(msg('Undo'), this.undo))}</div>`;
  }
}
