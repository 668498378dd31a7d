import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { figure } from '../../base/amounts.js';
import type { Figures } from './figures.js';

export function renderTable({ headings, points }: Figures): TemplateResult {
  return html`<table part="table">
    <thead>
      <tr>
        ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${points.map(
        ({ name, value, second, isShared }) =>
          html`<tr>
            <th scope="row">${name} ${isShared ? html`<span class="badge">${msg('shared')}</span>` : ''}</th>
            <td>${figure(value)}</td>
            <td>${second === undefined ? '' : figure(second)}</td>
          </tr>`,
      )}
    </tbody>
  </table>`;
}
