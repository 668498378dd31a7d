import type { Farm } from './api.js';
import type { Jobs } from './jobs/types.js';
import { notLoaded } from './model/errors.js';

const load = () => import('./jobs/calls.js').catch(() => Promise.reject(notLoaded()));

export const jobsOn = (farm: () => Farm): Jobs => ({
  plan: async (...given) => (await load()).plan(farm(), ...given),
  revise: async (...given) => (await load()).revise(farm(), ...given),
  complete: async (...given) => (await load()).complete(farm(), ...given),
});
