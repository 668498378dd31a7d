import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { BaseElement } from '../../components/base/base-element.js';
import { button, iconButton } from '../../components/base/buttons.js';
import { define } from '../../components/base/define.js';
import { trashIcon } from '../../components/base/icons.js';
import { errorText } from '../../components/base/locale.js';
import { canBackUp } from '../../components/base/only-copy.js';
import { loading, notice } from '../../components/base/states.js';
import '../../components/views/copy/copy.js';
import '../../components/views/sync-status/sync-status.js';
import type { Farm } from '../../core/index.js';
import { allCaptures, deleteCapture } from '../capture/inbox.js';
import { dropAccess } from '../farms/access.js';
import { LOCAL_NAME } from '../farms/local.js';
import { isUsable } from '../farms/open.js';
import { wakeBackground } from '../requests.js';
import type { FarmEntry } from '../settings/settings.js';
import { changeSettings, loadSettings } from '../settings/storage.js';
import { FarmLink } from '../views/farm-link.js';
import { accessNotice } from '../views/notices.js';
import './first-steps.js';
import { optionsStyles } from './options.styles.js';
import './quick-form-list.js';
import { describeRule, setRule } from '../views/rule.js';
import './sign-in.js';
import { TopDown } from './top-down.js';

/** One farm's settings: who is signed in, its site rules and its quick forms. */
export class FarmCard extends BaseElement {
  static override styles = optionsStyles;

  @property({ attribute: false }) entry!: FarmEntry;
  @property({ type: Boolean }) withdrawn = false;
  /** Set where there are several farms: whether captures go to this one. */
  @property({ attribute: false }) active?: boolean;
  /** There is a farm with no server, whose records may be copied to this one. */
  @property({ type: Boolean }) offersCopy = false;
  @state() private removing = false;
  @state() private unsent = 0;
  @state() private error?: unknown;
  private readonly link = new FarmLink(this);

  constructor() {
    super();
    new TopDown(this, '.card > *');
  }

  private attempt(action: () => Promise<unknown>): () => Promise<unknown> {
    return () => action().then(wakeBackground, (error: unknown) => (this.error = error));
  }

  private async signOut(farm: Farm): Promise<void> {
    this.unsent = (await farm.auth.signOut()).unsent;
  }

  private async removeFarm(farm: Farm): Promise<void> {
    const { host } = this.entry;
    const userId = farm.auth.user?.id;
    await (canBackUp(farm) ? farm.erase() : farm.auth.signOut({ erase: true }));
    for (const capture of await allCaptures()) {
      if (capture.host === host && capture.userId === userId && capture.state !== 'queued')
        await deleteCapture(capture.id);
    }
    await changeSettings(({ farms }) => ({ farms: farms.filter((other) => other.host !== host) }));
    await dropAccess(host, await loadSettings());
  }

  private renderAccount(farm: Farm): unknown {
    const { auth, user, lastSync, error, syncing } = farm.status;
    if (auth === 'loading') return loading();
    if (!farm.can.signIn) return html`<farm-sync-status .farm=${farm} open></farm-sync-status>`;
    if (auth === 'signed-in') {
      const text =
        this.entry.method === 'session'
          ? msg(str`Signed in as ${user?.name}, with this browser’s farmOS login.`)
          : msg(str`Signed in as ${user?.name}.`);
      const next = lastSync
        ? msg('Select something on any page and press the toolbar button.')
        : msg('Getting the farm’s records…');
      return html`${notice(
        'success',
        html`<strong>${text}</strong><br />${next}`,
        button(
          msg('Sign out'),
          this.attempt(() => this.signOut(farm)),
        ),
      )}
      ${error && !syncing && !this.withdrawn ? notice('warning', errorText(error)) : ''}`;
    }
    return html`${auth === 'expired' ? notice('warning', msg(str`The sign-in of ${user?.name} has ended. Sign in again to send what waits.`)) : ''}
    ${this.unsent ? notice('warning', msg(str`Unsent records, kept until the same user signs in again: ${this.unsent}`)) : ''}
    ${this.withdrawn ? '' : html`<extension-sign-in .entry=${this.entry}></extension-sign-in>`}`;
  }

  private renderRules(farm: Farm): TemplateResult {
    const { host, rules } = this.entry;
    return html`<section class="field">
      <h3>${msg('Site rules')}</h3>
      <p class="hint">
        ${msg('A rule gives every capture from a site the same log type, category and assets. Make one with the bookmark button in a capture.')}
      </p>
      <ul>
        ${rules.map(
          (rule) =>
            html`<li class="row">
              <div class="grow">
                <strong>${rule.site}</strong>
                <p class="hint">${describeRule(rule, farm)}</p>
              </div>
              ${iconButton(
                msg(str`Remove ${rule.site}`),
                trashIcon,
                this.attempt(() => setRule(host, rule.site)),
              )}
            </li>`,
        )}
      </ul>
    </section>`;
  }

  private renderRemoval(farm: Farm): TemplateResult {
    const { waiting, failed, conflicts } = farm.status;
    const unsent = waiting + failed + conflicts;
    const text = farm.can.backUp
      ? msg('Delete every record, photo and draft that is kept on this device? Only a backup can bring them back.')
      : unsent
        ? msg(str`Unsent records: ${unsent}. They stay on this device, but are sent only if you add this farm again.`)
        : msg('Its rules, quick forms and drafts are deleted from this browser. Nothing is deleted in farmOS.');
    return notice('warning', text, [
      button(
        msg('Remove this farm'),
        this.attempt(() => this.removeFarm(farm)),
        'danger',
      ),
      button(msg('Keep'), () => (this.removing = false)),
    ]);
  }

  protected override render(): TemplateResult {
    const { entry, active } = this;
    const farm = this.link.open(entry)!;
    const choose = this.attempt(() => changeSettings(() => ({ active: entry.host })));
    return html`<div class="card stack">
      <div class="row">
        <div class="grow title">
          <h2>${entry.name}</h2>
          ${!farm.can.showPages ? '' : html`<a class="hint" href=${entry.host} target="_blank">${entry.host}</a>`}
        </div>
        ${active ? html`<span class="badge success">${msg('Captures go here')}</span>` : ''}
        ${active === false ? button(msg('Capture to this farm'), choose) : ''}
        ${iconButton(msg(str`Remove ${entry.name}`), trashIcon, () => (this.removing = true))}
      </div>
      ${this.removing ? this.renderRemoval(farm) : ''} ${this.error ? notice('danger', errorText(this.error)) : ''}
      ${this.withdrawn ? accessNotice(entry) : ''} ${this.renderAccount(farm)}
      ${
        isUsable(farm)
          ? html`${this.offersCopy ? html`<farm-copy .farm=${farm} from=${LOCAL_NAME}></farm-copy>` : ''}<extension-first-steps
                host=${entry.host}
                ?hidden=${active === false}
              ></extension-first-steps>
              ${this.renderRules(farm)}
              <section><extension-quick-form-list .farm=${farm} .entry=${entry}></extension-quick-form-list></section>`
          : ''
      }
    </div>`;
  }
}

define('extension-farm', FarmCard);
