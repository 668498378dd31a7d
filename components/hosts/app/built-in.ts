import { msg } from '@lit/localize';
import { css, html } from 'lit';
import { BaseElement } from '../../base/base-element.js';
import { define } from '../../base/define.js';
import { mapIcon } from '../../base/icons.js';
import { pageWide } from '../../base/page-wide.js';
import '../../views/log-list/log-list.js';
import '../../controls/map/map.js';
import { tasks } from '../field-modules/tasks/module.js';
import { registerFieldModule, registry, type FieldModule } from '../field-modules/registry.js';
import { assets, totals } from './answers.js';
import { record } from './record.js';

class MapScreen extends BaseElement {
  static override styles = css`
    farm-map {
      --farm-map-height: max(320px, 100dvh - 106px);
    }
  `;

  protected override render() {
    return html`<farm-map></farm-map>`;
  }
}

define('farm-map-screen', MapScreen);

const BUILT_IN: readonly FieldModule[] = [
  record,
  assets,
  tasks,
  {
    name: 'logs',
    label: () => msg('Logs'),
    icon: 'M9 6h11M9 12h11M9 18h11M4.5 5.9v.2M4.5 11.9v.2M4.5 17.9v.2',
    routes: [{ path: '/logs', element: 'farm-log-list' }],
  },
  totals,
  { name: 'map', label: () => msg('Map'), icon: mapIcon, routes: [{ path: '/map', element: 'farm-map-screen' }] },
];

/** They come in as any module does, but before the page's own, which may replace them. */
function registerBuiltIn(): true {
  const own = registry().modules.splice(0);
  for (const module of [...BUILT_IN, ...own]) registerFieldModule(module);
  return true;
}

/** The modules that a shell shows: those named, in that order, or else all. */
export function chosenModules(names: readonly string[]): FieldModule[] {
  pageWide('built-in-modules', registerBuiltIn);
  const byName = new Map(registry().modules.map((module) => [module.name, module]));
  return names.length ? [...new Set(names)].flatMap((name) => byName.get(name) ?? []) : [...byName.values()];
}
