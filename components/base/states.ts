import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { alertIcon, checkIcon, icon, infoIcon } from './icons.js';

export type Tone = 'info' | 'success' | 'warning' | 'danger';

const ICONS = { info: infoIcon, success: checkIcon, warning: alertIcon, danger: alertIcon };

/** A message in a tinted box, with any buttons that deal with it. Only `danger` interrupts a screen reader. */
export const notice = (tone: Tone, content: unknown, actions?: unknown): TemplateResult =>
  html`<div class="notice ${tone}" part="notice" role=${tone === 'danger' ? 'alert' : 'status'}>
    ${icon(ICONS[tone])}
    <div class="grow">${content}</div>
    ${actions ? html`<div class="row">${actions}</div>` : ''}
  </div>`;

export const loading = (text = msg('Loading…')): TemplateResult =>
  html`<div class="loading" role="status"><span class="spinner"></span>${text}</div>`;

/** What stands where there is nothing to list. */
export const empty = (path: string, title: string, detail?: unknown): TemplateResult =>
  html`<div class="empty" part="empty">${icon(path)}<strong>${title}</strong>${detail}</div>`;
