// Tells counts from codes, such as those for a breed or a pen. Both are whole numbers with no unit.
import { isWhole } from '../cells/content.js';
import { measureOf } from '../../model/units.js';
import { CODED, COUNTED, isMeasured } from '../cells/words.js';
import type { Column } from './column.js';
import { share } from './grid.js';

/** With fewer cells than this, the spread of a column's figures is no evidence. */
const ENOUGH = 6;
const SAMPLE_DEPTH = /^(?:(?:[be]|begin\w*|start\w*|end\w*|top|bottom|upper|lower|sample|soil) )?depth(?: from| to)?$/;

export function mayHoldCodes({ head: { name }, cells, leading }: Column): boolean {
  const numbers = cells.filter(({ kind }) => kind === 'number');
  const values = numbers.map(({ value }) => value!);
  if (!values.length || COUNTED.test(name)) return false;
  if (CODED.test(name) && share(values, Number.isInteger) > 0.8) return true;
  if (!numbers.every(isWhole)) return false;
  const distinct = new Set(values).size;
  // A depth with only a few distinct values says where the sample was taken, and is no measurement.
  if (SAMPLE_DEPTH.test(name)) return values.length >= ENOUGH && distinct <= Math.min(4, values.length / 2);
  // A value above zero that never changes in over 20 rows is a setting, whatever its heading says.
  if (isMeasured(name)) return distinct === 1 && values[0]! > 0 && values.length > 20 && !/vis|hum|count/.test(name);
  if (!name) return false;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // Serial numbers are long, and lie close together.
  if (least > 9999 && most - least < least / 20) return true;
  if (values.length < ENOUGH) return false;
  if (least > 9999 && String(least).length === String(most).length) return true;
  const steps = leading.slice(1).map(({ value }, at) => value! - leading[at]!.value!);
  const countsUp = steps.filter((step) => step === 0 || step === 1).length > steps.length * 0.8 && steps.includes(1);
  return countsUp || distinct <= Math.min(12, values.length / 2);
}

/** Whether a leading column holds a logger's elapsed time, which only rises. */
export const holdsTimesOfDay = ({ at, head, cells }: Column): boolean =>
  at < 2 &&
  /^(?:elapsed |run )?(?:time|zeit|temps|tiempo|t)$|^elapsed$/.test(head.name) &&
  measureOf(head.unit ?? 's') === 'time' &&
  cells.length > 2 &&
  cells.every(({ value }, row) => !row || value! > cells[row - 1]!.value!);
