import type { Farm } from './api.js';
import { allowIdleLoading, loadWhenIdle, type Part } from './model/idle-loading.js';

/** The features of a farm that load on first use, the most needed first. */
const PARTS: readonly Part[] = [
  () => import('./jobs/calls.js'),
  () => import('./history/index.js'),
  () => import('./imports/calls.js'),
  () => import('./local/calls.js'),
  () => import('./local/backup/calls.js'),
  () => import('./local/copy/calls.js'),
  () => import('./remote/auth/browser-flow.js'),
  () => import('./remote/diagnose.js'),
  () => import('./remote/schema-repair/repair.js'),
];

let isAsked = false;

/** Has the page fetch what a plain form does not need, once this farm's records have come. */
export function loadPartsAhead(farm: Farm): void {
  if (!isAsked) loadWhenIdle(...PARTS);
  isAsked = true;
  farm.status.subscribe(({ lastSync, syncing, online }) => {
    if (lastSync && online && !syncing) allowIdleLoading();
  });
}
