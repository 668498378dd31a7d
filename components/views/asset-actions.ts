import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Entity, Farm } from '../../core/index.js';
import { logged } from '../../core/model/index.js';
import { button } from '../base/buttons.js';
import { dialog } from '../base/dialog.js';
import { editIcon, plusIcon } from '../base/icons.js';
import { errorText } from '../base/locale.js';
import { notice } from '../base/states.js';
import { View } from '../base/view.js';
import { listOf, type Values } from '../controls/fields/field.js';
import '../forms/asset-form/asset-form.js';
import { FORM_ICONS } from '../forms/quick-form/icons.js';
import '../forms/quick-form/quick-form.js';
import { isAvailable, shippedQuickForms } from '../forms/quick-form/shipped.js';

const archiveIcon = 'M3 4h18v4H3zM5 8v12h14V8M10 12h4';

interface Action {
  /** `log`, `edit`, or the name of a shipped form. */
  readonly name: string;
  readonly label: string;
  readonly defaults: Values;
}

interface State {
  open?: Action & { readonly id: string };
  error?: unknown;
}

/** By the name of a shipped form, what it starts with for these assets. Those that do not suit them are missing. */
function quickDefaults(assets: readonly Entity[]): Record<string, Values | false> {
  const refs = assets.map(({ type, id }) => ({ type, id }));
  const [one] = assets.length === 1 ? assets : [];
  const isAnimal = one?.type === 'asset--animal';
  const isStocked = listOf(one?.attributes.inventory).length > 0 || /--(material|seed|product)$/.test(one?.type ?? '');
  return {
    move: assets.every(({ attributes }) => !attributes.is_fixed) && { asset: refs },
    weigh: isAnimal && { asset: refs[0] },
    birth: isAnimal && one.attributes.sex !== 'M' && { mother: refs[0] },
    harvest: assets.every(({ type }) => type === 'asset--plant') && { asset: refs },
    spray: assets.every(({ type }) => type === 'asset--land') && { location: refs },
    inventory: isStocked && { quantity: [{ inventory_asset: refs[0] }] },
  };
}

/** The buttons for what can be done with one asset or several, and the dialog with each one's form. */
export class AssetActions extends View<LitElement, State> {
  protected state: State = {};

  /** `done` runs once a form has been saved, or the assets archived or restored. */
  constructor(
    host: LitElement,
    private readonly farm: Farm,
    private readonly done?: (archived?: readonly Entity[]) => void,
  ) {
    super(host);
    // The connection may be gone by the time that a button is pressed.
    const preload = () =>
      Promise.all([import('../forms/quick-form/source.js'), import('../controls/fields/lazy-controls.js')]).catch(
        logged('Loading the forms ahead'),
      );
    for (const type of ['pointerdown', 'focusin']) host.addEventListener(type, preload, { once: true });
  }

  private actionsFor(assets: readonly Entity[]): Action[] {
    const suited = quickDefaults(assets);
    const quick = Object.entries(suited).flatMap(([name, defaults]) => {
      const form = shippedQuickForms.find((it) => it.name === name);
      return form && defaults && isAvailable(form, this.farm) ? { name, label: form.label, defaults } : [];
    });
    const asset = assets.map(({ type, id }) => ({ type, id }));
    const edit = assets.length === 1 ? [{ name: 'edit', label: msg('Edit'), defaults: {} }] : [];
    return [{ name: 'log', label: msg('New log'), defaults: { asset } }, ...quick, ...edit];
  }

  async archive(assets: readonly Entity[], archived: boolean): Promise<void> {
    const records = this.farm.asset;
    try {
      const saved = await records.save(assets.map((asset) => records.update(asset, { archived })));
      this.set({ error: undefined });
      for (const entity of saved) this.fire('farm-saved', { entity });
      this.done?.(archived ? saved : []);
    } catch (error) {
      this.set({ error });
    }
  }

  renderButtons(assets: readonly Entity[]): TemplateResult {
    const id = assets.length === 1 ? `${assets[0]?.id}` : `${assets[0]?.id}+${assets.length}`;
    const isArchived = assets.every(({ attributes }) => attributes.archived);
    const icons: Record<string, string> = { ...FORM_ICONS, log: plusIcon, edit: editIcon };
    return html`${this.actionsFor(assets).map((action) =>
      button(
        action.label,
        () => this.set({ open: { ...action, id } }),
        action.name === 'log' ? 'primary' : '',
        icons[action.name],
      ),
    )}
    ${button(isArchived ? msg('Restore') : msg('Archive'), () => this.archive(assets, !isArchived), '', archiveIcon)}`;
  }

  private readonly saved = (event: Event): void => {
    (event.currentTarget as Element).closest('dialog')?.close();
    this.done?.();
  };

  private renderForm(open: NonNullable<State['open']>): TemplateResult {
    const { name, id } = open;
    const defaults = guard([open], () => open.defaults);
    const draft = `action:${name}:${id}`;
    if (name === 'edit')
      return html`<farm-asset-form plain sticky record-id=${id} @farm-saved=${this.saved}></farm-asset-form>`;
    if (name === 'log')
      return html`<farm-log-form
        plain
        sticky
        draft-key=${draft}
        .defaults=${defaults}
        @farm-saved=${this.saved}
      ></farm-log-form>`;
    return html`<farm-quick-form
      plain
      sticky
      no-heading
      name=${name}
      draft-key=${draft}
      .defaults=${defaults}
      @farm-saved=${this.saved}
    ></farm-quick-form>`;
  }

  /** Any error, and the dialog. */
  render(): TemplateResult {
    const { open, error } = this.state;
    return html`${error ? notice('danger', errorText(error)) : ''}
    ${open ? dialog(open.label, this.renderForm(open), () => this.set({ open: undefined })) : ''}`;
  }
}
