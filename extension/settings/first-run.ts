import { logged } from '../../core/model/index.js';
import { browser } from '../browser.js';

/** How far the guide for a new user has got. Someone who has closed it, or had the extension before, has none. */
export type FirstRun = 'begun' | 'captured';

export const firstRun = async (): Promise<FirstRun | undefined> =>
  (await browser.storage.local.get('firstRun')).firstRun as FirstRun | undefined;

export const setFirstRun = (stage?: FirstRun): Promise<void> =>
  stage ? browser.storage.local.set({ firstRun: stage }) : browser.storage.local.remove('firstRun');

export const noteCapture = (): Promise<void> =>
  firstRun()
    .then((stage) => stage && setFirstRun('captured'))
    .catch(logged('Noting the first capture'));
