import { eyeIcon } from '../../base/icons.js';

/** By the name of a shipped form. */
export const FORM_ICONS: Readonly<Record<string, string>> = {
  observation: eyeIcon,
  harvest: 'M3 10h18l-2 10H5zM7 10l4-6M17 10l-4-6M9.5 14v2.5M14.5 14v2.5',
  input: 'M12 3c3 4 6.5 7 6.5 11.5a6.5 6.5 0 0 1-13 0C5.5 10 9 7 12 3',
  spray: 'M9 3h6v5H9zM12 12v8M8.5 12 5 19M15.5 12l3.5 7',
  move: 'M4 8h15l-4-4M20 16H5l4 4',
  weigh: 'M6 9h12l2 11H4zM12 3a3 3 0 1 0 0 6 3 3 0 0 0 0-6',
  birth: 'M12 20C6 16 3.5 12.5 3.5 9.5a4.5 4.5 0 0 1 8.5-2 4.5 4.5 0 0 1 8.5 2c0 3-2.5 6.5-8.5 10.5',
  inventory: 'm3 8 9-4 9 4v9l-9 4-9-4zM3 8l9 4 9-4M12 12v9',
  planting: 'M12 21v-9c0-5 3-7 8-7 0 5-3 7-8 7M12 15c-5 0-8-2-8-7 5 0 8 2 8 7M7 21h10',
};
