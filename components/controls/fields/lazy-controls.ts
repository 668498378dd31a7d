// The controls that the first sight of a form does without. A form fetches them when it is first touched.
import { html, type TemplateResult } from 'lit';
import { labelled, type Control } from './field.js';
import { listControl, objectControl } from './groups.js';
import { textArea } from './inputs.js';
import { editMarkup, piecesOf, shownText } from './markup.js';
import { numberControl } from './number.js';
import './place.js';
import { referenceControl } from './reference.js';

export { attachments } from './attachments.js';
export { isReady, prepareFile } from './photos.js';
export { styles } from './lazy-controls.styles.js';
export { fixedQuantities, quantityRows } from './quantities.js';
export { siteControl } from './site-control.js';

function markupControl(control: Control): TemplateResult {
  const markup = piecesOf(control.value);
  const set = (text: string) => control.set(editMarkup(markup, text));
  return labelled(control, textArea({ ...control, value: shownText(markup), set }));
}

/** A field of a kind that no control knows is edited as the JSON that it holds. */
function jsonControl(control: Control): TemplateResult {
  const { value } = control;
  const text = (value as { typed?: string } | null)?.typed ?? (value == null ? '' : JSON.stringify(value));
  return labelled(control, textArea({ ...control, value: text, set: (typed) => control.set({ typed }) }));
}

export function lazyControl(control: Control): TemplateResult {
  const { kind, multiple, relationship } = control.field;
  if (relationship) return referenceControl(control);
  if (multiple) return listControl(control);
  if (kind === 'geometry') return html`<farm-field-place .control=${control}></farm-field-place>`;
  if (kind === 'html') return markupControl(control);
  if (kind === 'object') return objectControl(control);
  return kind === 'unknown' ? jsonControl(control) : numberControl(control);
}
