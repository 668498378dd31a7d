// What the table import's element uses. A program has `farm.imports`, whose types are in core/index.ts.
export { fillableFields, requiredFields, vocabularyOf } from './plan/asset-fields.js';
export { cellKey, lineKey, own, withCorrections, withSeries } from './plan/choices.js';
export { isOfSeries, openDoubts } from './plan/doubts.js';
export { decimalOf } from './plan/entries.js';
export { measureFor, savedBeforeOn } from './plan/log-plan.js';
export { rollUpFor } from './plan/roll-up.js';
export { UNIT } from './plan/terms.js';
export { isTicked, recordAxis, tickLine, tickSeries, withAccepted, withCells } from './plan/ticks.js';
export { Review } from './review.js';
export { hasRecords } from './saving/receipts.js';
export { InvalidRecord } from './saving/save.js';
export { likeliest, originOf, tablesToOffer, titleOf } from './source.js';
export { periodName } from './words.js';

export type { FarmKnowledge } from './knowledge.js';
export type { AssetPlan, AssetRow } from './plan/asset-plan.js';
export type { Axis, Choices, RollUp, SubjectChoice } from './plan/choices.js';
export type { Row } from './plan/compare.js';
export type { OpenDoubt } from './plan/doubts.js';
export type { LogPlan } from './plan/log-plan.js';
export type { Subject } from './plan/subjects.js';
export type { Outcome } from './review.js';
export type { Origin, Source } from './source.js';
export type { ImportWords } from './words.js';
