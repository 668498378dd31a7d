export { measureOf, unitKey } from '../../model/units.js';
