import type { Entity } from '../../../core/index.js';

/** A form has saved a record on the device. It may not be on the farm yet. */
export class FarmSavedEvent extends CustomEvent<{ entity: Entity }> {
  constructor(entity: Entity) {
    super('farm-saved', { bubbles: true, composed: true, detail: { entity } });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'farm-saved': FarmSavedEvent;
  }
}
