// A page with the whole script may come to use any element after it has gone offline. Only the map and the large
// decoders (PDF, HEIC, projections) are left out, and wait until they are asked for.
import { loadWhenIdle } from '../../core/model/index.js';
import { PLACE_PARTS } from '../../core/places/index.js';
import { TABLE_PARTS } from '../../core/tables/index.js';

loadWhenIdle(
  () => import('../controls/fields/lazy-controls.js'),
  () => import('../views/sync-status/view.js'),
  () => import('../base/sign-in/sign-in.js'),
  () => import('../base/sign-in/view.js'),
  () => import('../controls/asset-picker/shortcuts.js'),
  () => import('../controls/asset-picker/all-at-once.js'),
  () => import('../controls/scanner/scanner.js'),
  () => import('../controls/photos/offers.js'),
  () => import('../controls/photos/convert.js'),
  () => import('../controls/photos/shrink-refused.js'),
  () => import('../controls/places/place-reader.js'),
  () => import('../controls/map/map.js'),
  () => import('../forms/log-form/log-form.js'),
  () => import('../forms/asset-form/asset-form.js'),
  () => import('../forms/quick-form/source.js'),
  () => import('../forms/quick-form/reader.js'),
  () => import('../views/log-list/view.js'),
  () => import('../views/log-list/log-csv.js'),
  () => import('../views/asset-card/view.js'),
  () => import('../views/asset-list/view.js'),
  () => import('../views/asset-list/asset-csv.js'),
  () => import('../views/chart/view.js'),
  () => import('../views/chart/drawing.js'),
  () => import('../views/chart/figures-csv.js'),
  () => import('../views/sync-status/backups.js'),
  () => import('../views/copy/view.js'),
  () => import('./app/view.js'),
  () => import('../forms/table-import/view.js'),
  ...TABLE_PARTS,
  ...PLACE_PARTS,
  () => import('../controls/photos/tiff.js'),
  () => import('../locales/translations.js'),
  () => import('../locales/stock-words.js'),
  () => import('../locales/generated/de.js'),
  () => import('../locales/generated/es.js'),
);
