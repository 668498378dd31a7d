// `farm.imports.plan`: a review with no person, whose choices are all given beforehand.
import { ValidationError } from '../model/errors.js';
import type { TableSheet } from '../tables/reader.js';
import { checkForm, checkNames, tableChoices } from './check-choices.js';
import type { Destination } from './destination.js';
import { questionsOf } from './questions.js';
import { Review, type Outcome } from './review.js';
import { emptyImport } from './saving/receipts.js';
import { likeliest, originOf, tablesToOffer, titleOf, type Source } from './source.js';
import type { ImportChoices, ImportPlan, ImportQuestion } from './types.js';
import { ENGLISH } from './words.js';

const invalid = (field: string, message: string) => new ValidationError(message, [{ field, message }]);

/** A device that has never synced knows none of the farm's assets and units, and would make them all again. */
async function learnFarm(farm: Destination, signal?: AbortSignal): Promise<void> {
  await farm.ready;
  if (!farm.status.lastSync) await farm.sync();
  if (!farm.schema.list('log').length) await farm.schema.fetch({ signal });
}

function chosenTable(sheets: readonly TableSheet[], at = likeliest(sheets)): TableSheet {
  if (!sheets.length) throw invalid('no-table', 'No table was found in this.');
  if (sheets[at]) return sheets[at];
  throw invalid('choices.table', `choices.table is ${at}, and the source's tables end at ${sheets.length - 1}.`);
}

function countsOf({ plan }: Outcome): ImportPlan['counts'] {
  const known = [...plan.rows.values()].filter(({ state }) => state === 'logged' || state === 'known').length;
  return plan.as === 'assets'
    ? { logs: 0, assets: plan.fresh.length, corrected: 0, known }
    : { logs: plan.fresh.length, assets: plan.newAssets.length, corrected: plan.corrected.length, known };
}

const whichTable = (sheets: readonly TableSheet[]): ImportQuestion => ({
  code: 'which-table',
  message: `The source has ${sheets.length} tables. This plan is for table ${likeliest(sheets)}, counted from 0.`,
  count: sheets.length,
  tables: sheets.map(titleOf),
});

const FARM_NOT_ASKED = 'The farm could not be asked which rows other devices have logged.';

export async function planImport(
  farm: Destination,
  source: Source,
  given: ImportChoices,
  signal?: AbortSignal,
): Promise<ImportPlan> {
  checkForm(given);
  const sheets = await tablesToOffer(source, signal);
  const sheet = chosenTable(sheets, given.table);
  await learnFarm(farm, signal);
  const { language, timeZone, now, sourceName, sourceUrl = '' } = given;
  const origin =
    sourceName || sourceUrl ? { name: sourceName || sourceUrl, url: sourceUrl } : originOf(source, ENGLISH);
  const choices = await tableChoices(farm, given);

  signal?.throwIfAborted();
  const review = new Review({ farm, sheet, origin, reading: { language, timeZone, now }, words: ENGLISH, choices });
  const stop = () => review.close();
  signal?.addEventListener('abort', stop);
  const outcome = await review.settled().finally(() => signal?.removeEventListener('abort', stop));
  signal?.throwIfAborted();

  checkNames(outcome);
  const counts = countsOf(outcome);
  const questions = questionsOf(outcome);
  if (sheets.length > 1 && given.table === undefined) questions.unshift(whichTable(sheets));
  if (review.knowledge.check === 'failed')
    questions.push({ code: 'farm-not-asked', message: FARM_NOT_ASKED, count: counts.logs });
  return {
    questions,
    counts,
    series: outcome.table.reading.series,
    save: async (options) => (await review.save(options)) ?? emptyImport(farm),
  };
}
