// The app's farm with no server.
import { logError } from '../../../core/model/index.js';
import { home } from './shares.js';

export const LOCAL_NAME = 'farm';

/** It has records, and a copy to farmOS is still to be offered (`new`), or has been (`offered`). */
export type OwnRecords = 'new' | 'offered' | undefined;

const key = () => `farm-elements app 1 ${home()} local`;

export function ownRecords(): OwnRecords {
  try {
    return (localStorage.getItem(key()) ?? undefined) as OwnRecords;
  } catch (error) {
    logError('Reading whether the device has records of its own', error);
    return undefined;
  }
}

export function noteOwnRecords(state: OwnRecords): void {
  try {
    if (state) localStorage.setItem(key(), state);
    else localStorage.removeItem(key());
  } catch (error) {
    logError('Noting that the device has records of its own', error);
  }
}
