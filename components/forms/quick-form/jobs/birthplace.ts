// The young start in the place and group that their mother had at the birth. The fields show it, so that it can be put right.
import { msg } from '@lit/localize';
import { html } from 'lit';
import type { Farm } from '../../../../core/index.js';
import { birthplace as placeOfBirth, type Birthplace } from '../../../../core/jobs/index.js';
import { toSeconds } from '../../../../core/model/index.js';
import { awaited } from '../../../base/awaited.js';
import { findRecord, refsOf } from '../../../base/records.js';
import { notice } from '../../../base/states.js';
import { isTyped, type Control, type Values } from '../../../controls/fields/field.js';
import { rowOf } from '../../../controls/fields/quantity-row.js';
import { localTime } from '../../../controls/fields/time.js';
import type { Records } from '../../record-form/records.js';

const FIELDS = ['location', 'group'] as const;

const idsOf = (refs: unknown) =>
  refsOf(refs)
    .map(({ id }) => id)
    .join();

/** The mother and the time, which `followed` holds together with what was filled in for them. */
const caseOf = ({ mother, timestamp }: Values) => `${idsOf(mother)} ${localTime(timestamp)}`;

/** Gives nothing if the fields are up to date, or the mother or the time is still missing. */
async function lookUp(farm: Farm, values: Values): Promise<Birthplace | undefined> {
  const { timestamp = new Date() } = values;
  const [ref] = refsOf(values.mother);
  const time = toSeconds(isTyped(timestamp) ? timestamp.typed.replace(/T$/, '') : timestamp);
  if (!ref || time === undefined || rowOf(values.followed).of === caseOf(values)) return undefined;
  const mother = await findRecord(farm, ref);
  return mother && placeOfBirth(farm, mother.id, time);
}

/** What the user has put right stays. */
function changesFor(values: Values, found: Birthplace): Values {
  const untouched = FIELDS.filter((name) => idsOf(values[name]) === idsOf(rowOf(values.followed)[name]));
  return {
    ...Object.fromEntries(untouched.map((name) => [name, found[name]])),
    followed: { location: found.location, group: found.group, isSure: found.complete, of: caseOf(values) },
  };
}

const doubt = () => msg('Check the place and group: this device may lack the mother’s moves up to that day.');

/** For a save that comes before the fields have been filled. A doubt that the user has not seen yet stops it. */
export async function birthplace(farm: Farm, values: Values, records: Records): Promise<Values> {
  const found = await lookUp(farm, values);
  if (found && !found.complete) records.complain('location', doubt());
  return found ? changesFor(values, found) : {};
}

export function birthplaceControl({ form }: Control): unknown {
  const { farm, values } = form;
  const fill = async (found: Birthplace) => {
    // This is called while the form is being drawn.
    await Promise.resolve();
    for (const [name, value] of Object.entries(changesFor(values, found))) form.other(name)?.set(value);
  };
  const show = (found: Birthplace | undefined) =>
    found &&
    awaited(
      // A form takes no change while it is saving, so the fields are filled again after a save that was stopped.
      [found, form.errors.location],
      () => fill(found),
      () => '',
    );
  const { of, isSure } = rowOf(values.followed);
  return html`${awaited<Birthplace | undefined>([caseOf(values)], () => lookUp(farm, values), show)}${
    of === caseOf(values) && !isSure ? notice('warning', doubt()) : ''
  }`;
}
