// How a landmark is read, and what is stored between the first sign of a restore and its end.
import type { Flat } from '../../../model/entity.js';
import { REVISION, serialField } from '../../../model/type-name.js';
import type { Ref } from '../../../model/types.js';
import { queryString, type Params } from '../../../remote/filter-query.js';
import { pathOf } from '../../../remote/resource.js';
import { toLandmark } from '../../../store/records/landmarks.js';
import type { Landmark } from '../../../store/state/values.js';

export const fieldsOf = (type: string): Params => [
  [`fields[${type}]`, [serialField(type), REVISION, 'revision_created', 'changed'].join()],
];

export const landmarkPath = ({ type, id }: Ref): string => `${pathOf(type, id)}?${queryString(fieldsOf(type))}`;

export const isSameRevision = (a: Landmark, b: Landmark) =>
  a.version === b.version && (!a.made || !b.made || a.made === b.made);

export function standsAsSeen(mark: Landmark, copy: Flat | undefined): boolean {
  const now = copy && toLandmark(copy);
  return now?.serial === mark.serial && isSameRevision(mark, now);
}
