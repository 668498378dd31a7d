import { msg, str } from '@lit/localize';
import type { JobNames } from '../../../core/jobs/index.js';

// Placeholders stay out of the messages, so that a translation cannot break them.
const [amount, assets, places, plant, stock] = ['{amount}', '{assets}', '{places}', '{plant}', '{stock}'];

/** How the jobs that have a form name their records, in the language of the moment. */
export const jobNames = () =>
  ({
    harvest: msg(str`Harvest ${'{amount} {crop}'}`),
    weigh: msg(str`Weight of ${'{animal}'} is ${amount}`),
    move: msg(str`Move ${assets} to ${places}`),
    birth: msg(str`Birth: ${'{names}'}`),
    young: msg(str`Young ${'{number}'} of ${'{mother}'}`),
    spray: msg(str`Spray ${'{products}'} on ${places}`),
    count: msg(str`Count ${stock}: ${amount}`),
    use: msg(str`Use ${amount} of ${stock}`),
    receive: msg(str`Receive ${amount} of ${stock}`),
    seed: msg(str`Seed ${plant}`),
    more: msg(str`${'{first}'} (+${'{more}'} more)`),
  }) satisfies Partial<JobNames>;
