import { html, type TemplateResult } from 'lit';
import { getLocale } from '../../base/locale.js';

const WIDEST = 100;
/** Each with its length in metres, the larger first. */
const METRIC = [
  ['kilometer', 1000],
  ['meter', 1],
] as const;
const CUSTOMARY = [
  ['mile', 1609.344],
  ['foot', 0.3048],
] as const;

/** OpenLayers' own scale line sets `innerHTML`, which a page that requires Trusted Types forbids. */
export function renderScale(metresPerPixel: number): TemplateResult {
  const [large, small] = /-US\b/.test(getLocale()) ? CUSTOMARY : METRIC;
  const [unit, metres] = metresPerPixel * WIDEST >= large[1] ? large : small;
  const most = (metresPerPixel * WIDEST) / metres;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const text = length.toLocaleString(getLocale(), { style: 'unit', unit });
  return html`<p class="scale" .style=${`width: ${(WIDEST * length) / most}px`}>${text}</p>`;
}
