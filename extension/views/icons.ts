export const backIcon = 'M19 12H5M11 6l-6 6 6 6';
export const captureIcon = 'M5 4h14v16H5zM9 9h6M9 13h6M9 17h3';
export const downloadIcon = 'M12 4v11M7 11l5 5 5-5M5 20h14';
export const formsIcon = 'M13 3 5 13h6l-1 8 9-11h-6z';
export const listIcon = 'M9 6h11M9 12h11M9 18h11M4 6h.5M4 12h.5M4 18h.5';
export const pageIcon = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18';
export const panelIcon = 'M3 5h18v14H3zM15 5v14';
export const regionIcon = 'M7 3v14h14M3 7h14v14';
export const ruleIcon = 'M7 4h10v17l-5-4-5 4z';
export const settingsIcon =
  'M4 7h9M17 7h3M4 17h3M11 17h9M15 5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M9 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4';
export const tasksIcon = 'M4 4h16v16H4zM8 12l3 3 5-6';
