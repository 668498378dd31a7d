import { msg, str } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import type { CopyPlan, Farm, LocalFarm, Subscription } from '../../../core/index.js';
import { figure } from '../../base/amounts.js';
import { button } from '../../base/buttons.js';
import { sharedLocalFarm, shortAddress } from '../../base/farms.js';
import { errorText } from '../../base/locale.js';
import { loading, notice } from '../../base/states.js';
import { View } from '../../base/view.js';
import { hasWork, renderLeftBehind, renderMissing, renderWork } from './plan.js';

export { styles } from './copy.styles.js';

const PAGE = 5;

/** What the element's view needs of it. */
interface CopyHost extends LitElement {
  readonly from?: string | LocalFarm;
}

interface State {
  plan?: CopyPlan;
  isPlanning?: boolean;
  isQueueing?: boolean;
  error?: unknown;
  shown: number;
  /** The missing records that the user has ticked. */
  chosen: readonly string[];
}

/** It keeps nothing of its own: what is left to do is in the farm's outbox, so the view may close at any moment. */
class CopyView extends View<CopyHost, State> {
  protected state: State = { shown: PAGE, chosen: [] };
  private from?: LocalFarm;
  private subscriptions: Subscription[] = [];
  /** What the plan that is shown went by. */
  private news?: string;
  /** The most records that have been seen waiting since none were. */
  private mostWaiting = 0;

  constructor(
    host: CopyHost,
    private readonly farm: Farm,
  ) {
    super(host);
  }

  close(): void {
    this.from = this.news = undefined;
    for (const subscription of this.subscriptions.splice(0)) subscription.unsubscribe();
  }

  private follow(from: LocalFarm | undefined): void {
    if (from === this.from) return;
    this.close();
    this.from = from;
    this.state = { shown: PAGE, chosen: [] };
    if (!from) return;
    this.subscriptions = [from.status, this.farm.status, this.farm.schema].map((it) => it.subscribe(this.look));
    this.look();
  }

  /** The plan changes with the records here, and whenever the outbox has emptied or the user has settled a part of it. */
  private workNews(): string {
    const { waiting, failed, conflicts } = this.farm.status;
    return [this.from?.status.lastSync, waiting ? 'waiting' : failed + conflicts].join();
  }

  /** It changes with the farm's types too. But it fetches them itself, so their first coming is no news. */
  private readonly withTypes = (workNews: string): string => `${workNews} ${this.farm.schema.list().length}`;

  /** A plan asks the farm about every record that was copied, so only one is made at a time, and only for a reason. */
  private readonly look = (): void => {
    const { isPlanning, isQueueing } = this.state;
    if (!isPlanning && !isQueueing && this.withTypes(this.workNews()) !== this.news) void this.plan();
  };

  private readonly plan = async (): Promise<void> => {
    const { from } = this;
    if (!from) return;
    this.set({ isPlanning: true });
    // A status that is still being read would look like news afterwards.
    await Promise.all([from.ready, this.farm.ready]);
    const news = this.workNews();
    const outcome = await from.planCopy(this.farm).then(
      (plan) => ({ plan, error: undefined }),
      (error: unknown) => ({ error }),
    );
    if (from !== this.from) return;
    this.news = this.withTypes(news);
    this.set({ ...outcome, isPlanning: false });
    this.look();
  };

  private async copy(from: LocalFarm, putBack: readonly string[] = []): Promise<void> {
    const lastChange = from.status.lastSync;
    this.find('h2')?.focus();
    this.set({ isQueueing: true, error: undefined });
    try {
      const plan = await from.copyTo(this.farm, { putBack });
      this.fire('farm-copy', { plan });
      // What is left of the plan holds until the outbox has emptied.
      const holds = this.farm.status.waiting > 0 && lastChange === from.status.lastSync;
      this.news = holds ? this.withTypes(this.workNews()) : undefined;
      this.set({ plan: { ...plan, added: [], files: 0, changed: 0, deleted: 0, inNotes: [] }, chosen: [] });
    } catch (error) {
      this.set({ error });
    }
    this.set({ isQueueing: false });
    this.look();
  }

  private renderProgress(): unknown {
    const { waiting, failed, conflicts, online, error, syncing } = this.farm.status;
    const total = (this.mostWaiting = waiting && Math.max(this.mostWaiting, waiting));
    const stuck = failed + conflicts;
    const problems = stuck
      ? notice('warning', msg(str`Records that need your attention: ${figure(stuck)}. See the sync status.`))
      : '';
    if (!waiting) return problems;
    const text = msg(str`Still to be sent: ${figure(waiting)}`);
    const isHalted = !online || (error && !syncing);
    const retry = () => this.farm.sync().catch((error: unknown) => this.set({ error }));
    return html`<div class="field">
        <strong>${text}</strong>
        <progress part="progress" aria-label=${text} max=${total} value=${total - waiting}></progress>
        <p class="hint">
          ${msg('If the connection breaks or you close this page, it goes on later where it stopped.')}
        </p>
      </div>
      ${isHalted ? notice('warning', online ? errorText(error) : msg('Offline'), button(msg('Try again'), retry)) : ''}
      ${problems}`;
  }

  /** Only a farm that has just been asked can be said to have everything. */
  private renderOutcome({ leftBehind, missing, unchecked }: CopyPlan): unknown {
    const { waiting, failed, conflicts } = this.farm.status;
    if (waiting + failed + conflicts) return '';
    if (this.state.isPlanning) return loading(msg('Checking what the farm has…'));
    if (unchecked) {
      const text = msg('The farm could not be reached, so it is not known whether it has everything.');
      return notice('warning', text, button(msg('Try again'), this.plan));
    }
    if (missing) return '';
    return notice(
      'success',
      leftBehind.length
        ? msg('All that the farm can take is copied.')
        : msg('Everything is copied. The records also stay on this device, until you delete them.'),
    );
  }

  private renderPlan(from: LocalFarm, plan: CopyPlan): unknown {
    const { shown, chosen } = this.state;
    const more = () => this.set({ shown: shown + PAGE * 20 });
    const left = renderLeftBehind(plan, from, shown, more);
    if (hasWork(plan))
      return html`${renderWork(plan, from)} ${left}
        <p class="hint">
          ${msg('The records also stay on this device, until you delete them. You can copy again later, and nothing is doubled.')}
        </p>
        <div>${button(msg('Copy to farmOS'), () => this.copy(from), 'primary')}</div>`;
    if (!from.status.backup) return notice('info', msg('No records are kept on this device.'));
    const missing = renderMissing(plan, from, {
      shown,
      chosen,
      more,
      choose: (ids) => this.set({ chosen: ids }),
      send: () => void this.copy(from, chosen),
    });
    return [this.renderProgress(), missing, this.renderOutcome(plan), left];
  }

  private renderBody(): unknown {
    const { from } = this;
    const { plan, isQueueing, error } = this.state;
    if (!from)
      return notice('info', msg('Give this element a from attribute, with the name of the farm on this device.'));
    if (error) return notice('danger', errorText(error), button(msg('Try again'), this.plan));
    if (isQueueing) return loading(msg('Getting the records ready to send…'));
    return plan ? this.renderPlan(from, plan) : loading();
  }

  render(): TemplateResult {
    const { from } = this.host;
    this.follow(typeof from === 'string' ? (from.trim() ? sharedLocalFarm(from) : undefined) : (from ?? undefined));
    return html`<div class="card stack" part="card">
      <div>
        <h2 tabindex="-1">${msg('Copy this device’s records')}</h2>
        <p class="hint">${msg(str`To ${shortAddress(this.farm)}`)}</p>
      </div>
      ${this.renderBody()}
    </div>`;
  }
}

export { CopyView as ElementView };
