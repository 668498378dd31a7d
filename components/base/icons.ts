import { html, type TemplateResult } from 'lit';

/** Draws a path on a 24 × 24 grid as a line icon. It is decoration: the control around it carries the name. */
export const icon = (path: string): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;

const RING = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18';

export const alertIcon = 'M12 4 2.5 20h19zM12 10v4.5M12 17.3v.2';
export const assetsIcon = 'M3 4h8l10 10-7 7L3 11zM7.5 8v.2';
export const backIcon = 'M19 12H5M11 6l-6 6 6 6';
export const cameraIcon = 'M3 8h4l2-3h6l2 3h4v11H3zM12 10a3 3 0 1 0 0 6 3 3 0 0 0 0-6';
export const chartIcon = 'M4 4v16h16M9 16v-5M13.5 16V7M18 16v-3';
export const checkIcon = 'm5 12.5 4.5 4.5L19 7.5';
export const chevronIcon = 'm6 9 6 6 6-6';
export const clockIcon = `${RING}M12 7v5l3 2`;
export const closeIcon = 'm6 6 12 12M18 6 6 18';
export const cloudIcon = 'M7 19a4.5 4.5 0 0 1-.6-9 6 6 0 0 1 11.5 1 4 4 0 0 1-.4 8z';
export const deviceIcon = 'M7 3h10v18H7zM11 18h2';
export const editIcon = 'M4 20v-4L16 4l4 4L8 20zM13 7l4 4';
export const exportIcon = 'M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14';
export const eyeIcon =
  'M2 12c2-4 5.5-6.5 10-6.5S20 8 22 12c-2 4-5.5 6.5-10 6.5S4 16 2 12M12 9a3 3 0 1 0 0 6 3 3 0 0 0 0-6';
export const fileIcon = 'M6 3h8l5 5v13H6zM14 3v5h5';
export const infoIcon = `${RING}M12 11v5M12 7.8V8`;
export const linkIcon = 'M14 4h6v6M20 4l-9 9M18 14v6H4V6h6';
export const locateIcon = 'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12M12 2v4M12 18v4M2 12h4M18 12h4M12 11.9v.2';
export const mapIcon = 'm3 6 6-2 6 2 6-2v14l-6 2-6-2-6 2zM9 4v14M15 6v14';
export const offlineIcon = `${cloudIcon}M3 3l18 19`;
export const pinIcon = 'M12 21c-4-4-7-7-7-11a7 7 0 0 1 14 0c0 4-3 7-7 11M12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4';
export const plusIcon = 'M12 5v14M5 12h14';
export const scanIcon = 'M3 8V3h5M16 3h5v5M21 16v5h-5M8 21H3v-5M8 8h8v8H8zM12 11.9v.2';
export const searchIcon = 'M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14M16 16l5 5';
export const settingsIcon =
  'M4 7h9M17 7h3M4 17h3M11 17h9M15 5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M9 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4';
export const syncIcon = 'M4 11a8 8 0 0 1 15-3M20 3v5h-5M20 13a8 8 0 0 1-15 3M4 21v-5h5';
export const tableIcon = 'M3 5h18v14H3zM3 10h18M3 14.5h18M9.5 5v14';
export const trashIcon = 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13';
