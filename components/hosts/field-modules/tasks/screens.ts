import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { css, html } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Farm } from '../../../../core/index.js';
import { BaseElement } from '../../../base/base-element.js';
import { define } from '../../../base/define.js';
import { farmContext } from '../../../base/farms.js';
import { icon, plusIcon } from '../../../base/icons.js';
import '../../../forms/log-form/log-form.js';
import '../../../views/log-list/log-list.js';

/** What is still to do, oldest first. */
class TasksScreen extends BaseElement {
  static override styles = css`
    .primary {
      margin-inline-start: auto;
    }
  `;

  @consume({ context: farmContext, subscribe: true }) @state() private farm?: Farm;
  @state() private onlyMine = false;

  protected override render() {
    const { onlyMine } = this;
    return html`<div class="stack">
      <div class="row">
        <button type="button" class="chip" aria-pressed=${onlyMine} @click=${() => (this.onlyMine = !onlyMine)}>
          ${msg('Only mine')}
        </button>
        <a class="button primary" href="#/tasks/new">${icon(plusIcon)}${msg('New task')}</a>
      </div>
      <farm-log-list
        status="pending"
        .filter=${onlyMine ? { 'owner.id': this.farm?.auth.user?.id } : undefined}
      ></farm-log-list>
    </div>`;
  }
}

function tomorrowMorning(): Date {
  const day = new Date();
  return new Date(day.getFullYear(), day.getMonth(), day.getDate() + 1, 8);
}

/** One task, or a new one. */
class TaskScreen extends BaseElement {
  @property({ attribute: false }) params: { id?: string } = {};
  @consume({ context: farmContext, subscribe: true }) @state() private farm?: Farm;

  private readonly due = tomorrowMorning();

  protected override render() {
    const { farm, params } = this;
    if (params.id) return html`<farm-log-form sticky record-id=${params.id}></farm-log-form>`;
    const user = farm?.auth.user;
    const defaults = {
      type: farm?.schema.get('log', 'activity')?.type,
      status: 'pending',
      timestamp: this.due,
      // The server would choose the same owner, but "Only mine" should list the task before it is sent.
      owner: user ? [{ type: 'user--user', id: user.id }] : [],
    };
    return html`<farm-log-form
      sticky
      draft-key="app:task"
      fields="name timestamp asset location owner notes"
      .defaults=${defaults}
    ></farm-log-form>`;
  }
}

define('farm-tasks-screen', TasksScreen);
define('farm-task-screen', TaskScreen);
