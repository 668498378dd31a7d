import { textToHtml, type Entity, type Farm, type Ref } from '../../core/index.js';
import { awaitsPdf, belongsTo, type Capture } from '../capture/capture.js';
import { allCaptures, changeCapture, deleteCapture, getCapture, isBeingEdited } from '../capture/inbox.js';
import { clipText, filesOf, notesWith, startingValues } from '../capture/log-values.js';
import { isUsable, logType, ownerOf, withFarm } from '../farms/open.js';
import { phrase } from '../phrase.js';
import { noteCapture } from '../settings/first-run.js';
import { ruleFor, type FarmEntry } from '../settings/settings.js';
import { loadSettings } from '../settings/storage.js';
import { assetOfPage } from './assets.js';
import { whileHeld } from './pictures.js';

const WEEK = 7 * 24 * 3600_000;

/** A selection that the user saw in the form, did nothing with, and has not come back to. */
const isForgotten = ({ state, userId, createdAt }: Capture): boolean =>
  state === 'glance' && !!userId && Date.now() - createdAt > WEEK;

const pageFiles = ({ pageFile }: Capture): File[] => (pageFile?.file && !pageFile.left ? [pageFile.file] : []);
const missingPdf = ({ pageFile }: Capture): string[] =>
  pageFile?.missing && !pageFile.left ? [phrase('missingPdf')] : [];

async function saveQueued(farm: Farm, entry: FarmEntry, capture: Capture): Promise<void> {
  const rule = ruleFor(entry, capture.url);
  const type = logType(farm, rule?.type);
  // The farm's log types have not arrived yet.
  if (!type || awaitsPdf(capture)) return;
  const values = startingValues(capture, phrase, rule);
  const ofPage = await assetOfPage(farm, capture.url);
  const others = ((values.asset ?? []) as Ref[]).filter(({ id }) => id !== ofPage?.id);
  const log = farm.log.create({
    status: 'done',
    timestamp: new Date(capture.createdAt),
    ...values,
    type,
    asset: ofPage ? [...others, { type: ofPage.type, id: ofPage.id }] : others,
    notes: [notesWith(String(values.notes), capture, capture.clips, phrase), ...missingPdf(capture)].join('\n\n'),
  });
  const [issue] = farm.log.validate(log);
  if (issue) throw new Error(issue.message);
  await farm.log.save(log, { files: { file: pageFiles(capture) } });
  await noteCapture();
  await deleteCapture(capture.id);
}

/** Gives a saved log what arrived too late for its form, such as an image on a slow line. */
async function finishSaved(farm: Farm, log: Entity): Promise<void> {
  const capture = await getCapture(log.id);
  if (!capture || awaitsPdf(capture) || capture.clips.some(({ kind }) => kind === 'image')) return;
  // The log can be here before its form hears of the save. That view would take a capture that vanishes for a discarded one.
  if (capture.state !== 'saved' && (await isBeingEdited(capture.id))) return;
  // Unless the form has said which texts it had, one that the notes lack may have been taken out on purpose.
  const late = capture.clips.filter(({ applied, kind }) => !applied && (capture.state === 'saved' || kind === 'file'));
  const attached = await Promise.all(((log.relationships.image ?? []) as Ref[]).map(({ id }) => farm.file.get(id)));
  const image = filesOf(late).filter(({ name }) => !attached.some((file) => file?.attributes.filename === name));
  const notes = (log.attributes.notes ?? { value: '', format: 'default' }) as { value: string };
  const texts = [...late.map((clip) => clipText(clip, phrase)), ...missingPdf(capture)]
    .map((text) => textToHtml(text))
    .filter((text) => !notes.value.includes(text));
  const file = pageFiles(capture);
  if (image.length || file.length || texts.length) {
    const value = [notes.value, ...texts].join('\n\n');
    await farm.log.save(farm.log.update(log, texts.length ? { notes: { ...notes, value } } : {}), {
      files: { image, file },
    });
  }
  await deleteCapture(capture.id);
}

/** Moves captures into the farm's outbox. Safe to repeat, since a capture and its log have one id. */
export async function deliver(farm: Farm, entry: FarmEntry): Promise<void> {
  if (!isUsable(farm)) return;
  await navigator.locks.request('extension:deliver', async () => {
    const { active } = await loadSettings();
    for (const capture of await allCaptures()) {
      if (!belongsTo(capture, ownerOf(farm)) || (capture.host ?? active) !== farm.host) continue;
      const log = await farm.log.get(capture.id);
      if (log) await whileHeld(log.id, () => finishSaved(farm, log));
      // A saved capture has no log if that was thrown away before it was sent.
      else if (capture.state === 'saved' || isForgotten(capture)) await deleteCapture(capture.id);
      else if (capture.state === 'queued') {
        await saveQueued(farm, entry, capture).catch((error: Error) =>
          changeCapture(capture.id, () => ({ state: 'draft', problem: error.message })),
        );
      }
    }
  });
}

export async function deliverAll(): Promise<void> {
  for (const entry of (await loadSettings()).farms) await withFarm(entry, (farm) => deliver(farm, entry));
}
