import { msg, str } from '@lit/localize';
import { html } from 'lit';
import type { Entity, Farm } from '../../../../core/index.js';
import { stockAfter, type Stock } from '../../../../core/model/index.js';
import { awaited } from '../../../base/awaited.js';
import { findRecord, nameOf, refsOf } from '../../../base/records.js';
import { stocksOf, stockText } from '../../../base/stocks.js';
import { thenFocus, type Control, type FormField, type Values } from '../../../controls/fields/field.js';
import { JobFormPlan } from './job-form-plan.js';
import { enteredIn, firstRow } from './rows.js';
import { MOST_SUGGESTED, newsOf } from './suggestions.js';

const ways = () => ({ reset: msg('Count', { id: 'count-stock' }), decrement: msg('Use'), increment: msg('Receive') });

/** The chosen asset, if the list would not have it, and then the first of those that have a stock. */
async function stocked(farm: Farm, chosen: unknown): Promise<Entity[]> {
  const [ref] = refsOf(chosen);
  const listed = await farm.asset.load({
    filter: { archived: false, 'inventory.value': { $ne: null } },
    limit: MOST_SUGGESTED,
  });
  const own = ref && !listed.some(({ id }) => id === ref.id) ? await findRecord(farm, ref) : undefined;
  return own ? [...listed, own] : listed;
}

const isOf = (row: Values, { measure, units }: Stock) =>
  enteredIn(row).unit === units && (row.measure ?? '') === measure;

function renderStock({ set, value }: Control, asset: Entity, stock: Stock) {
  const row = firstRow({ quantity: value });
  const isChosen = refsOf(row.inventory_asset)[0]?.id === asset.id && isOf(row, stock);
  const [name, balance] = [nameOf(asset), stockText(stock)];
  const way = ([inventory_adjustment, label]: [string, string]) => {
    const press = (event: Event) => {
      const inventory_asset = { type: asset.type, id: asset.id };
      set([
        { ...row, inventory_asset, inventory_adjustment, units: stock.units || null, measure: stock.measure || null },
      ]);
      thenFocus(event, 'quantity.0.value');
    };
    const isOn = isChosen && row.inventory_adjustment === inventory_adjustment;
    return html`<button
      type="button"
      class="button"
      aria-label="${label}: ${name}, ${balance}"
      aria-pressed=${isOn}
      @click=${press}
    >
      ${label}
    </button>`;
  };
  return html`<li class="row">
    <p><strong>${name}</strong> ${balance}</p>
    <div class="row">${Object.entries(ways()).map(way)}</div>
  </li>`;
}

/** What the stock will be, unless the change is dated, since a later count may then decide. */
function outlook(assets: readonly Entity[], values: Values): unknown {
  const row = firstRow(values);
  const asset = assets.find(({ id }) => id === refsOf(row.inventory_asset)[0]?.id);
  const { number, unit } = enteredIn(row);
  const isNow = values.timestamp instanceof Date && Math.abs(Date.now() - +values.timestamp) < 60_000;
  if (!asset || number === undefined || !row.inventory_adjustment || !isNow) return '';
  const before = stocksOf(asset).filter((stock) => isOf(row, stock));
  const change = { measure: String(row.measure ?? ''), units: unit, how: row.inventory_adjustment, value: number };
  const balance = stockAfter(before, [change]).map(stockText).join();
  const isApart = !before.length && stocksOf(asset).length > 0;
  return html`<strong
    >${isApart ? msg(str`This starts a stock of its own: ${balance}`) : msg(str`New balance: ${balance}`)}</strong
  >`;
}

function stockControl(control: Control): unknown {
  const { form } = control;
  const { farm, values } = form;
  const chosen = firstRow(values).inventory_asset;
  const show = (part: (assets: Entity[]) => unknown) =>
    awaited(
      [farm, refsOf(chosen)[0]?.id, ...newsOf(farm)],
      () => stocked(farm, chosen),
      (assets = []) => part(assets),
    );
  const list = (assets: Entity[]) =>
    html`<ul class="stocks" ?hidden=${!assets.flatMap(stocksOf).length}>
      ${assets.map((asset) => stocksOf(asset).map((stock) => renderStock(control, asset, stock)))}
    </ul>`;
  return html`${show(list)}${form.render(control)}
    <p class="outlook" role="status">${show((assets) => outlook(assets, values))}</p>`;
}

export class StockPlan extends JobFormPlan {
  protected override adapt(field: FormField): FormField {
    return field.name === 'quantity' ? { ...field, control: stockControl } : field;
  }
}
