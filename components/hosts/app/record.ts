import { msg } from '@lit/localize';
import { css, html } from 'lit';
import { property } from 'lit/decorators.js';
import type { Farm } from '../../../core/index.js';
import '../../forms/asset-form/asset-form.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { editIcon, eyeIcon, icon, plusIcon, tableIcon } from '../../base/icons.js';
import { loading } from '../../base/states.js';
import '../../forms/quick-form/quick-form.js';
import { isAvailable, shippedQuickForms } from '../../forms/quick-form/shipped.js';
import '../../forms/table-import/table-import.js';
import type { FieldModule } from '../field-modules/registry.js';
import type { Params } from './routes.js';

const ICONS: Record<string, string> = {
  observation: eyeIcon,
  harvest: 'M3 10h18l-2 10H5zM7 10l4-6M17 10l-4-6M9.5 14v2.5M14.5 14v2.5',
  input: 'M12 3c3 4 6.5 7 6.5 11.5a6.5 6.5 0 0 1-13 0C5.5 10 9 7 12 3',
  move: 'M4 8h15l-4-4M20 16H5l4 4',
  inventory: 'm3 8 9-4 9 4v9l-9 4-9-4zM3 8l9 4 9-4M12 12v9',
  planting: 'M12 21v-9c0-5 3-7 8-7 0 5-3 7-8 7M12 15c-5 0-8-2-8-7 5 0 8 2 8 7M7 21h10',
  log: editIcon,
  asset: plusIcon,
  table: tableIcon,
};

const otherForms = () => [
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
      gap: 8px;
      height: 100%;
      min-height: 56px;
      padding: 6px 4px 6px 8px;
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
      width: 32px;
      height: 32px;
      padding: 6px;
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
    const forms = [...shippedQuickForms.filter((form) => isAvailable(form, farm)), ...otherForms()];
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
