import { msg, str } from '@lit/localize';
import { property } from 'lit/decorators.js';
import { ConnectForm, type AddressField } from '../../components/base/connect-form.js';
import { define } from '../../components/base/define.js';
import { findFarm, normalizeHost } from '../../core/index.js';
import { askAccess, dropAccess } from '../farms/access.js';
import { newFarm } from '../settings/settings.js';
import { changeSettings, loadSettings } from '../settings/storage.js';

/** Adds a farm: its address, leave to reach that one host, and a check that farmOS answers. Fires `connected`. */
export class ConnectFarm extends ConnectForm {
  /** The address of the farmOS tab that the user came from. */
  @property() offer = '';

  protected get address(): AddressField {
    const hint = this.offer
      ? msg('This is the farmOS that you have open. The browser will ask you to allow this one site.')
      : msg(
          'Paste any page of your farmOS, or open it and press the toolbar button. The browser will ask you to allow that one site.',
        );
    return { label: msg('Your farmOS address'), hint, value: this.offer };
  }

  protected async connect(typed: string): Promise<void> {
    const address = normalizeHost(typed);
    try {
      if (!(await askAccess(address))) {
        const site = new URL(address).hostname;
        throw new Error(
          msg(str`The extension needs to reach ${site} to send your records. Press Connect and allow it.`),
        );
      }
      const { host, name } = await findFarm(typed);
      await changeSettings(({ farms }) => ({
        farms: farms.some((farm) => farm.host === host) ? farms : [...farms, newFarm({ host, name })],
        active: host,
      }));
      this.dispatchEvent(new CustomEvent('connected'));
    } catch (error) {
      // A mistyped address must not leave the extension with a stranger's site.
      await dropAccess(address, await loadSettings());
      throw error;
    }
  }

  protected override firstUpdated(): void {
    this.renderRoot.querySelector('input')?.focus();
  }
}

define('extension-connect', ConnectFarm);
