import { notLoaded } from '../model/errors.js';

export const loadLazySteps = () => import('./lazy-steps.js').catch(() => Promise.reject(notLoaded()));
