import { msg } from '@lit/localize';
import { css, html } from 'lit';
import { property } from 'lit/decorators.js';
import type { Farm } from '../../../core/index.js';
import '../../forms/asset-form/asset-form.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { editIcon, icon, plusIcon, tableIcon } from '../../base/icons.js';
import { loading } from '../../base/states.js';
import { FORM_ICONS } from '../../forms/quick-form/icons.js';
import '../../forms/quick-form/quick-form.js';
import { isAvailable, shippedQuickForms } from '../../forms/quick-form/shipped.js';
import '../../forms/table-import/table-import.js';
import type { FieldModule } from '../field-modules/registry.js';
import type { Params } from './routes.js';

const ICONS: Record<string, string> = {
  ...FORM_ICONS,
  animal: plusIcon,
  log: editIcon,
  asset: plusIcon,
  table: tableIcon,
};

const otherForms = () => [
  { name: 'animal', label: msg('New animal') },
  { name: 'log', label: msg('Other log') },
  { name: 'asset', label: msg('New asset') },
  { name: 'table', label: msg('Import a table') },
];

/** A tile for each form that the farm has the types for. */
class RecordTiles extends FarmElement {
  static override styles = css`
    ul {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(max(8.5em, 25% - 8px), 1fr));
      gap: 8px;
    }
    a.card {
      display: flex;
      align-items: center;
      gap: 6px;
      height: 100%;
      min-height: 56px;
      padding: 6px 2px 6px 6px;
      color: inherit;
      font-size: 0.9375em;
      hyphens: auto;
      overflow-wrap: anywhere;
      font-weight: 600;
      text-decoration: none;
    }
    a.card:hover {
      border-color: var(--_accent);
    }
    .icon {
      width: 30px;
      height: 30px;
      padding: 5px;
      border-radius: var(--_radius);
      background: var(--_tint);
      color: var(--_accent);
    }
  `;

  protected override farmOpened(farm: Farm) {
    return [farm.schema.subscribe(() => this.requestUpdate())];
  }

  protected override render() {
    const farm = this.usableFarm;
    if (!farm || (!farm.schema.list('log').length && farm.status.syncing)) return loading();
    const forms = [
      ...shippedQuickForms.filter((form) => isAvailable(form, farm)),
      ...otherForms().filter(({ name }) => name !== 'animal' || farm.schema.get('asset--animal')),
    ];
    return html`<ul>
      ${forms.map(
        ({ name, label }) =>
          html`<li><a class="card" href="#/record/${name}">${icon(ICONS[name] ?? plusIcon)}${label}</a></li>`,
      )}
    </ul>`;
  }
}

class RecordScreen extends FarmElement {
  @property({ attribute: false }) params: Params = {};

  protected override render() {
    const { form } = this.params;
    // A table needs the room to stand beside what will be saved.
    this.toggleAttribute('wide', form === 'table');
    // By default a draft belongs to the page's path, and the app is at both `/` and `/index.html`.
    const draft = `app:${form}`;
    if (form === 'log') return html`<farm-log-form sticky draft-key=${draft}></farm-log-form>`;
    if (form === 'asset') return html`<farm-asset-form sticky draft-key=${draft}></farm-asset-form>`;
    if (form === 'animal') return html`<farm-asset-form sticky type="animal" draft-key=${draft}></farm-asset-form>`;
    if (form === 'table') return html`<farm-table-import></farm-table-import>`;
    return html`<farm-quick-form sticky no-heading .name=${form} draft-key=${draft}></farm-quick-form>`;
  }
}

define('farm-record-tiles', RecordTiles);
define('farm-record-screen', RecordScreen);

export const record: FieldModule = {
  name: 'record',
  label: () => msg('New record'),
  icon: plusIcon,
  widget: 'farm-record-tiles',
  routes: [
    {
      path: '/record/:form',
      element: 'farm-record-screen',
      label: ({ form }) => [...shippedQuickForms, ...otherForms()].find(({ name }) => name === form)?.label ?? '',
    },
  ],
};
