import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { button, iconButton } from '../../components/base/buttons.js';
import { cameraIcon, checkIcon, icon, pinIcon, plusIcon, tableIcon, trashIcon } from '../../components/base/icons.js';
import { getLocale } from '../../components/base/locale.js';
import { refsOf } from '../../components/base/records.js';
import { notice } from '../../components/base/states.js';
import { newClip, type Clip } from '../capture/capture.js';
import { toWkt } from '../capture/coordinates.js';
import { activeTab, tablesOf } from '../capture/tab.js';
import { ask } from '../requests.js';
import { ruleFor, siteOf, type NamedRef } from '../settings/settings.js';
import { chip } from './chip.js';
import { addAsset, hasAsset } from './form-filler.js';
import { pageIcon, regionIcon, ruleIcon } from '../views/icons.js';
import { describeRule, ruleFrom, setRule } from '../views/rule.js';
import type { EditorHost } from './host.js';
import { contentChips, dateChips } from './page-chips.js';
import { thumbnail } from './thumbnail.js';

async function takePicture(editor: EditorHost, kind: 'view' | 'region'): Promise<void> {
  const [tab] = await Promise.all([activeTab(), editor.keep()]);
  const { id } = editor.capture;
  const tabId = tab?.id ?? -1;
  // Where the page cannot be drawn on, as in a PDF, the whole view is the nearest thing.
  if (kind === 'view' || !(await ask('startRegion', id, tabId, editor.popup))) await ask('takeScreenshot', id, tabId);
  else if (editor.popup) window.close();
}

async function takeTables(editor: EditorHost): Promise<void> {
  const clip = newClip(await tablesOf(editor.capture));
  // One that was not looked at, or was refused, gives way.
  const isSpent = (other: Clip) => other.kind === 'tables' && !other.resume;
  await editor.change(({ clips }) => ({ clips: [...clips.filter((other) => !isSpent(other)), clip] }));
}

async function makeRule(editor: EditorHost, site: string): Promise<void> {
  if (editor.form) await setRule(editor.farm.host, site, await ruleFrom(editor.farm, site, editor.form.value));
}

/** Where the capture is from, and what can be done with it. */
export function renderSource(editor: EditorHost): TemplateResult {
  const { url, title, state, clips } = editor.capture;
  const site = siteOf(url);
  const attempt = (action: () => Promise<void>) => () => action().catch((error: unknown) => (editor.error = error));
  const ruleLabel = msg(str`Always use this log type, category and assets on ${site}`);
  const discard = () => {
    if (state === 'glance') return void editor.discard();
    editor.confirming = true;
  };
  const question = notice('warning', msg('Discard this capture?'), [
    button(
      msg('Discard'),
      attempt(() => editor.discard()),
      'danger',
    ),
    button(msg('Keep'), () => (editor.confirming = false)),
  ]);
  // Discard appears a moment after the first edit. It comes first, so that it moves no button from under the pointer.
  return html`<div class="source row">
      ${
        url
          ? html`<a class="site" href=${url} target="_blank" rel="noreferrer" title=${title}
              >${icon(pageIcon)}<span>${site ?? title}</span></a
            >`
          : html`<span class="site"><span>${msg('New log')}</span></span>`
      }
      <div class="tools row">
        ${state === 'draft' || clips.length ? iconButton(msg('Discard this capture'), trashIcon, discard) : ''}
        ${iconButton(
          msg('Take a screenshot'),
          cameraIcon,
          attempt(() => takePicture(editor, 'view')),
        )}
        ${iconButton(
          msg('Capture a region'),
          regionIcon,
          attempt(() => takePicture(editor, 'region')),
        )}
        ${iconButton(
          msg('Import a table'),
          tableIcon,
          attempt(() => takeTables(editor)),
        )}
        ${
          site
            ? iconButton(
                ruleLabel,
                ruleIcon,
                attempt(() => makeRule(editor, site)),
              )
            : ''
        }
      </div>
    </div>
    ${editor.confirming ? question : ''}`;
}

/** What the page suggests, each with one press to take or leave it. */
export function renderChips(editor: EditorHost): unknown {
  const { form, capture, suggestions, entry, farm } = editor;
  if (!form) return '';
  const changed = () => {
    editor.requestUpdate();
    void editor.keep();
  };
  const assetChip = (asset: NamedRef) => {
    const picked = hasAsset(form, asset);
    return chip(asset.name, picked ? checkIcon : plusIcon, picked, () => {
      if (picked) form.value = { asset: refsOf(form.value.asset).filter(({ id }) => id !== asset.id) };
      else addAsset(form, asset);
      changed();
    });
  };
  const chips = suggestions.map(assetChip);
  if (capture.point) {
    const value = toWkt(capture.point);
    const { geometry } = form.value as { geometry?: string | { value?: string } };
    const used = (typeof geometry === 'string' ? geometry : geometry?.value) === value;
    const degrees = [capture.point.latitude, capture.point.longitude].map((angle) =>
      angle.toLocaleString(getLocale(), { maximumFractionDigits: 5 }),
    );
    const toggle = () => {
      form.value = { geometry: used ? null : { value } };
      changed();
    };
    chips.push(chip(`${degrees[0]}°, ${degrees[1]}°`, pinIcon, used, toggle));
  }
  chips.push(...contentChips(editor), ...dateChips(editor, form));
  const pictures = [form.value.image ?? []].flat().filter((file) => file instanceof File);
  const rule = ruleFor(entry, capture.url);
  const ruleText = rule && msg(str`Rule for ${rule.site}: ${describeRule(rule, farm)}`);
  return html`${pictures.length ? html`<div class="chips row" role="status">${pictures.map(thumbnail)}</div>` : ''}
  ${ruleText ? html`<p class="hint" role="status">${ruleText}</p>` : ''}
  ${
    chips.length
      ? html`<div class="chips row" role="group" aria-labelledby="found">
          <span class="hint" id="found">${msg('On this page:')}</span>${chips}
        </div>`
      : ''
  }`;
}
