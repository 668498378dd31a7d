import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Entity, Farm, Subscription } from '../../../../core/index.js';
import { BaseElement } from '../../../base/base-element.js';
import { shortDay } from '../../../base/dates.js';
import { define } from '../../../base/define.js';
import { farmContext } from '../../../base/farms.js';
import { checkIcon, icon, plusIcon } from '../../../base/icons.js';
import { errorText } from '../../../base/locale.js';
import { timeOf, typeLabel } from '../../../base/records.js';
import { empty, loading, notice } from '../../../base/states.js';
import { styles } from './widget.styles.js';

const SHOWN = 5;

/** The next few tasks, each with a box to tick. */
class TasksWidget extends BaseElement {
  static override styles = styles;

  @consume({ context: farmContext, subscribe: true }) @state() private farm?: Farm;
  @state() private logs?: readonly Entity[];
  @state() private error?: unknown;
  /** Those ticked here stay in sight, so that a slip of the thumb can be undone. */
  @state() private ticked: readonly string[] = [];
  private subscriptions: Subscription[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stop();
  }

  private stop(): void {
    for (const subscription of this.subscriptions.splice(0)) subscription.unsubscribe();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('farm') || changed.has('ticked')) this.stop();
    if (!this.farm || !this.isConnected || this.subscriptions.length) return;
    const pass = { ids: [...this.ticked] };
    this.subscriptions = [
      this.farm.log
        .watch({ filter: { status: 'pending' }, pass, sort: { timestamp: 'ASC' } })
        .subscribe({ next: (logs) => (this.logs = logs), error: (error) => (this.error = error) }),
      this.farm.status.subscribe(() => this.requestUpdate()),
    ];
  }

  private async mark({ log: logs }: Farm, log: Entity, done: boolean): Promise<void> {
    this.ticked = [...this.ticked, log.id];
    this.error = undefined;
    await logs.save(logs.update(log, { status: done ? 'done' : 'pending' })).catch((error) => (this.error = error));
  }

  private renderTask(farm: Farm, log: Entity): TemplateResult {
    const type = typeLabel(farm, log.type);
    const name = String(log.attributes.name || type);
    const done = log.attributes.status === 'done';
    const late = !done && timeOf(log) <= Date.now();
    return html`<li class=${done ? 'done' : ''}>
      <a class="grow" href="#/tasks/${log.id}">
        <span class="name">${name}</span>
        <span class="hint">
          <span class=${late ? 'late' : ''}>${late ? `${msg('Late')} · ` : ''}${shortDay(timeOf(log))}</span> · ${type}
        </span>
      </a>
      <label class="check">
        <input
          type="checkbox"
          aria-label=${msg(str`Done: ${name}`)}
          .checked=${live(done)}
          @change=${() => this.mark(farm, log, !done)}
        />
        ${done ? icon(checkIcon) : ''}
      </label>
    </li>`;
  }

  protected override render() {
    const { farm, logs, error } = this;
    const problem = error ? notice('danger', errorText(error)) : '';
    if (!farm || !logs || (!logs.length && !farm.status.lastSync && farm.status.syncing)) return problem || loading();
    const shown = logs.slice(0, SHOWN + new Set(this.ticked).size);
    const more = logs.length - shown.length;
    const none = farm.status.lastSync ? msg('Nothing is planned') : msg('No logs on this device yet');
    return html`${problem}
      <div class="card">
        ${
          shown.length
            ? html`<ul>
                ${repeat(
                  shown,
                  ({ id }) => id,
                  (log) => this.renderTask(farm, log),
                )}
              </ul>`
            : empty(checkIcon, none)
        }
        <footer class="row">
          <span class="hint grow">${more ? msg(str`${more} more`) : ''}</span>
          <a class="button quiet" href="#/tasks/new">${icon(plusIcon)}${msg('New task')}</a>
        </footer>
      </div>`;
  }
}

define('farm-tasks-widget', TasksWidget);
