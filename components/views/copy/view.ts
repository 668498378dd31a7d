import { msg, str } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import type { CopyPlan, Farm, LocalFarm, Subscription } from '../../../core/index.js';
import { figure } from '../../base/amounts.js';
import { button } from '../../base/buttons.js';
import { sharedLocalFarm, shortAddress } from '../../base/farms.js';
import { errorText } from '../../base/locale.js';
import { loading, notice } from '../../base/states.js';
import { View } from '../../base/view.js';
import { hasWork, renderLeftBehind, renderWork } from './plan.js';

export { styles } from './copy.styles.js';

const PAGE = 5;

/** What the element's view needs of it. */
interface CopyHost extends LitElement {
  readonly from?: string | LocalFarm;
}

interface State {
  plan?: CopyPlan;
  isQueueing?: boolean;
  error?: unknown;
  shown: number;
}

/** It keeps nothing of its own: what is left to do is in the farm's outbox, so the view may close at any moment. */
class CopyView extends View<CopyHost, State> {
  protected state: State = { shown: PAGE };
  private from?: LocalFarm;
  private subscriptions: Subscription[] = [];
  private asked = 0;
  /** The most records that have been seen waiting since none were. */
  private mostWaiting = 0;

  constructor(
    host: CopyHost,
    private readonly farm: Farm,
  ) {
    super(host);
  }

  close(): void {
    this.asked++;
    for (const subscription of this.subscriptions.splice(0)) subscription.unsubscribe();
  }

  /** The plan changes with the records here, with the farm's types, and when the user discards a copied record. */
  private follow(from: LocalFarm | undefined): void {
    if (from === this.from) return;
    this.close();
    this.from = from;
    this.state = { shown: PAGE };
    if (!from) return;
    let seen: string | undefined;
    const look = () => {
      const { waiting, failed } = this.farm.status;
      const news = [from.status.lastSync, waiting > 0, !waiting && failed, this.farm.schema.list().length].join();
      if (news !== seen) void this.plan();
      seen = news;
    };
    this.subscriptions = [
      from.status.subscribe(look),
      this.farm.status.subscribe(look),
      this.farm.schema.subscribe(look),
    ];
    look();
  }

  private readonly plan = async (): Promise<void> => {
    const turn = ++this.asked;
    const outcome = await this.from?.planCopy(this.farm).then(
      (plan) => ({ plan, error: undefined }),
      (error: unknown) => ({ error }),
    );
    if (outcome && turn === this.asked) this.set(outcome);
  };

  private async copy(from: LocalFarm): Promise<void> {
    this.find('h2')?.focus();
    this.set({ isQueueing: true, error: undefined });
    try {
      this.fire('farm-copy', { plan: await from.copyTo(this.farm) });
      await this.plan();
    } catch (error) {
      this.set({ error });
    }
    this.set({ isQueueing: false });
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

  private renderPlan(from: LocalFarm, plan: CopyPlan): unknown {
    const { waiting, failed, conflicts } = this.farm.status;
    const { shown } = this.state;
    const left = renderLeftBehind(plan, from, shown, () => this.set({ shown: shown + PAGE * 20 }));
    if (hasWork(plan))
      return html`${renderWork(plan, from)} ${left}
        <p class="hint">
          ${msg('The records also stay on this device, until you delete them. You can copy again later, and nothing is doubled.')}
        </p>
        <div>${button(msg('Copy to farmOS'), () => this.copy(from), 'primary')}</div>`;
    if (!from.status.backup) return notice('info', msg('No records are kept on this device.'));
    const done = left
      ? msg('All that the farm can take is copied.')
      : msg('Everything is copied. The records also stay on this device, until you delete them.');
    return [this.renderProgress(), waiting + failed + conflicts ? '' : notice('success', done), left];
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
