import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { isObject } from '../../../core/model/index.js';
import '../asset-picker/asset-picker.js';
import { cameraIcon, icon, plusIcon } from '../../base/icons.js';
import type { Lazy } from '../../base/lazy.js';
import { errorOf, grouped, holdsFiles, isQuantities, labelled, listOf, thenFocus, type Control } from './field.js';
import { checkbox, chips, select, textArea, textInput } from './inputs.js';
import { registeredTag } from './registry.js';
import { timeControl } from './time.js';

export type LazyControls = Lazy<typeof import('./lazy-controls.js')>;

/** Not every system counts these as pictures. Safari does, and would hand over HEIC in place of JPEG if asked for it. */
const UNKNOWN_PHOTOS = /^Apple/.test(globalThis.navigator?.vendor) ? '' : ',.heic,.heif';

function setFromPicker(control: Control, event: Event): void {
  const { value } = event.target as unknown as { value: unknown[] };
  control.set(control.field.multiple ? value : (value[0] ?? null));
}

const assetPicker = (control: Control, { field } = control): TemplateResult =>
  html`<farm-asset-picker
    data-path=${control.path}
    class="half"
    part="picker"
    .label=${field.label}
    .hint=${field.description ?? ''}
    .error=${errorOf(control) ?? ''}
    types=${field.targets?.join() ?? ''}
    ?multiple=${field.multiple}
    ?required=${field.required}
    ?locations-only=${field.locationsOnly}
    ?offers-all=${field.offersAll}
    .value=${guard([control.value], () => listOf(control.value))}
    @change=${(event: Event) => setFromPicker(control, event)}
  ></farm-asset-picker>`;

/** An empty field whose button says all that its label would is only that button, so that several share a line. */
function shapeOf(control: Control): string {
  const { field, value } = control;
  const isStock = /^(image|file|quantity)$/.test(field.name) && !field.isRenamed;
  return isStock && !field.required && !field.description && !errorOf(control) && !listOf(value).length ? 'offer' : '';
}

function fileControl(control: Control, lazyControls: LazyControls): TemplateResult {
  const { field, value } = control;
  const held = listOf(value);
  const take = (event: Event) => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) control.set([...(field.multiple ? held : []), ...input.files]);
    // Otherwise the same file could not be chosen again after being removed.
    input.value = '';
  };
  const photos = field.kind === 'image';
  const button = (path: string, label: string, camera = false) =>
    html`<button
        type="button"
        class="button ${camera ? 'camera' : ''}"
        part="button"
        @click=${(event: Event) => ((event.currentTarget as Element).nextElementSibling as HTMLElement).click()}
      >
        ${icon(path)}${label}
      </button>
      <input
        hidden
        type="file"
        accept=${photos ? `image/*${camera ? '' : UNKNOWN_PHOTOS}` : ''}
        capture=${camera ? 'environment' : nothing}
        ?multiple=${field.multiple && !camera}
        @change=${take}
      />`;
  return grouped(
    control,
    html`${held.length ? lazyControls.render(({ attachments }) => attachments(control)) : ''}
      <div class="row">
        ${photos ? button(cameraIcon, msg('Camera'), true) : ''}
        ${photos ? button(plusIcon, msg('Photo')) : button(plusIcon, msg('File'))}
      </div>`,
    shapeOf(control),
  );
}

function quantityControl(control: Control, lazyControls: LazyControls): TemplateResult {
  const { field, path } = control;
  if (field.fixed) return lazyControls.render(({ fixedQuantities }) => fixedQuantities(control));
  const rows = listOf(control.value);
  const add = (event: Event) => {
    control.set([...rows, {}]);
    thenFocus(event, `${path}.${rows.length}.value`, lazyControls.load());
  };
  return grouped(
    control,
    html`${rows.length ? lazyControls.render(({ quantityRows }) => quantityRows(control)) : ''}
      <div class="row" data-path="${path}.add" ?hidden=${rows.length > 0 && !field.multiple}>
        <button type="button" class="button" part="button" aria-label=${msg('Add quantity')} @click=${add}>
          ${icon(plusIcon)}${msg('Quantity')}
        </button>
      </div>`,
    shapeOf(control),
  );
}

/** The control for a field. What the first sight of a form does not need comes from `lazyControls`. */
export function renderControl(control: Control, lazyControls: LazyControls): unknown {
  const { field, form, value } = control;
  if (field.control) return field.control({ ...control, field: { ...field, control: undefined } });
  const { kind, multiple, options = [] } = field;
  const tag = registeredTag(field, form.type);
  if (tag) return lazyControls.render(({ siteControl }) => siteControl(control, tag));
  if (holdsFiles(field)) return fileControl(control, lazyControls);
  if (isQuantities(field)) return quantityControl(control, lazyControls);
  if (field.targetEntity === 'asset') return assetPicker(control);
  if (kind === 'option') {
    // A radio button cannot be unticked, so a single choice that may stay empty is a select.
    const neverEmpty = field.required || field.name === 'status';
    return multiple || (neverEmpty && options.length < 7) ? chips(control) : select(control);
  }
  if (!multiple) {
    if (kind === 'string') return labelled(control, textInput(control));
    if (kind === 'text' || (kind === 'html' && !isObject(value))) return labelled(control, textArea(control));
    if (kind === 'boolean') return checkbox(control);
    if (kind === 'datetime' || kind === 'date') return timeControl(control);
  }
  return lazyControls.render(({ lazyControl }) => lazyControl(control));
}
