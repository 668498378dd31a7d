import type { Farm } from '../../core/index.js';
import { sync } from './support.js';

/** Plain logs for a suite's current farm, and the states of its outbox. */
export function activities(world: { farm: Farm }) {
  const activity = (props: object = {}) => world.farm.log.create({ type: 'activity', name: 'Weeding', ...props });
  const synced = async (props: object = {}) => {
    const { id } = await world.farm.save(activity(props));
    await sync(world.farm);
    return (await world.farm.log.get(id))!;
  };
  const states = async () => (await world.farm.outbox.list()).map(({ state, error }) => error?.code ?? state);
  return { activity, synced, states };
}
