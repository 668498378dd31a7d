import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { iconButton } from '../../base/buttons.js';
import { checkIcon, icon, pinIcon, plusIcon, trashIcon } from '../../base/icons.js';
import type { Tool } from './drawing.js';

const lineIcon = 'm4 18 5-10 6 8 5-10';
const areaIcon = 'm4 9 9-5 7 6-3 10-11-2z';
const undoIcon = 'M8 5 4 9l4 4M4 9h10a5 5 0 0 1 0 11h-4';

export interface Tools {
  readonly tool?: Tool;
  readonly canFinish: boolean;
  readonly canUndo: boolean;
  readonly hasValue: boolean;
  use(tool?: Tool): void;
  addAtCentre(): void;
  undo(): void;
  clear(): void;
}

export const mapButton = (name: string, path: string, press: () => void, disabled = false): TemplateResult =>
  iconButton(name, path, press, { look: '', disabled });

export function renderTools({
  tool,
  canFinish,
  canUndo,
  hasValue,
  use,
  addAtCentre,
  undo,
  clear,
}: Tools): TemplateResult {
  const start = (chosen: Tool, path: string, name: string) =>
    html`<button type="button" class="button tool" data-tool=${chosen} @click=${() => use(chosen)}>
      ${icon(path)}${name}
    </button>`;
  const idle = html`${start('point', pinIcon, msg('Point'))} ${start('line', lineIcon, msg('Line'))}
  ${start('area', areaIcon, msg('Area'))} ${mapButton(msg('Undo'), undoIcon, undo, !canUndo)}
  ${mapButton(msg('Clear the drawing'), trashIcon, clear, !hasValue)}`;
  const drawing = html`<button type="button" class="button tool" @click=${addAtCentre}>
      ${icon(plusIcon)}${msg('Add at the cross')}
    </button>
    <button type="button" class="button tool ${canFinish ? 'primary' : ''}" @click=${() => use()}>
      ${canFinish ? html`${icon(checkIcon)}${msg('Finish')}` : msg('Cancel')}
    </button>
    ${mapButton(msg('Undo'), undoIcon, undo, !canUndo)}`;
  const hint = tool
    ? msg('Tap the map, or move it under the cross.')
    : hasValue
      ? msg('Drag a point or an edge to move it. Double-tap a point to remove it.')
      : msg('Choose what to draw.');
  return html`<div class="tools" part="toolbar" role="group" aria-label=${msg('Drawing tools')}>
      ${tool ? drawing : idle}
    </div>
    <p class="hint" role="status">${hint}</p>`;
}
