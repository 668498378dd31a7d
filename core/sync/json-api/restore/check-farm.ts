// Before anything that the device holds is overwritten, it makes sure that the farm has not gone back in time. While its
// newest records stand as they were seen, that takes a few tiny reads beside others.
import type { Flat } from '../../../model/entity.js';
import { FILE_TYPE, serialField } from '../../../model/type-name.js';
import type { Answer } from '../../../remote/http.js';
import { isGone } from '../../../remote/failure.js';
import { pathOf, recordIn } from '../../../remote/resource.js';
import { landmarksOf, newest, startLandmarkList } from '../../../store/records/landmarks.js';
import { STATE } from '../../../store/state/keys.js';
import type { Landmark, Landmarks, RecentUpload } from '../../../store/state/values.js';
import type { Store } from '../../../store/store.js';
import type { Context } from '../context.js';
import { investigate } from './investigate.js';
import { pathsOf, readingOf } from '../readings.js';
import { landmarkPath, standsAsSeen } from './signs.js';
import { endTrials } from './trial.js';

/** The first release kept no landmarks, so they are taken from the records, once. */
const ensureLandmarks = async (store: Store): Promise<Landmarks> =>
  (await store.state(STATE.landmarks)) ??
  store.write(async (ledger) => {
    let marks: Landmark[] = [];
    await ledger.tables.records.each(({ id, type, server }) => {
      if (marks.push(...landmarksOf([{ id, type, fields: server ?? {} }])) > 1000) marks = newest(marks);
    });
    ledger.setState(STATE.landmarks, [newest(marks)]);
    return [newest(marks)];
  });

/** New records go out with no request before them, and so before the farm has been checked. */
export async function beginUnchecked({ store, isFarmChecked }: Context): Promise<void> {
  if (isFarmChecked) return;
  await ensureLandmarks(store);
  await store.write(startLandmarkList);
}

interface FarmCheck {
  readonly paths: readonly string[];
  /** Takes the answers to `paths`, and keeps what a restore has lost. Gives whether the cursors have been moved. */
  conclude(answers: readonly Answer[]): Promise<boolean>;
}

/** It has no paths once the farm has been checked in this round. */
export async function planFarmCheck(context: Context): Promise<FarmCheck> {
  const { store } = context;
  if (context.isFarmChecked) return { paths: [], conclude: async () => false };
  const keys = [STATE.landmarks, STATE.uploads, STATE.rewound, STATE.unchecked, STATE.trials];
  const [kept, uploads, isRewound, unchecked, trials] = await store.db.state.bulkGet(keys);
  const lists = (kept as Landmarks | undefined) ?? (await ensureLandmarks(store));
  const marks = lists.flatMap((list) => newest(list, 1));
  const upload = (uploads as RecentUpload[] | undefined)?.findLast(({ pulled }) => !pulled);
  const filePaths = upload ? [`${pathOf(FILE_TYPE, upload.file)}?fields[${FILE_TYPE}]=${serialField(FILE_TYPE)}`] : [];
  async function conclude(answers: readonly Answer[]): Promise<boolean> {
    const copies = answers.slice(0, marks.length).map(recordIn);
    const stand = marks.every((mark, at) => standsAsSeen(mark, copies[at]));
    // No farm role can delete a file, so one that has just been uploaded and is gone has been lost.
    const isKnown = isRewound || answers.slice(marks.length).some(isGone);
    const outcome = isKnown ? 'rewound' : stand ? 'as-seen' : await investigate(context, lists.flat());
    if (outcome === 'rewound')
      await context.inbox.farmRestored(async (records) => (await context.remote.read(pathsOf(records))).map(readingOf));
    else if (stand) {
      // Those from a listing learn here when they were made.
      const merged = [newest([...lists.flat(), ...landmarksOf(copies as Flat[])])];
      if (JSON.stringify(merged) !== JSON.stringify(lists)) await store.setState(STATE.landmarks, merged);
    }
    if (unchecked !== undefined) await store.db.state.delete(STATE.unchecked);
    if (trials || !stand) await endTrials(context);
    context.isFarmChecked = true;
    return outcome !== 'as-seen';
  }
  return { paths: [...marks.map(landmarkPath), ...filePaths], conclude };
}

async function readAndCheck(context: Context, paths: readonly string[]): Promise<Answer[]> {
  const check = await planFarmCheck(context);
  const all = [...paths, ...check.paths];
  const answers = all.length ? await context.remote.read(all) : [];
  await check.conclude(answers.splice(paths.length));
  return answers;
}

/** Reads paths, and checks the farm in the same request before anything is made of them. Other reads wait for that. */
export async function readChecked(context: Context, paths: readonly string[]): Promise<Answer[]> {
  if (!context.checking) return (context.checking = readAndCheck(context, paths));
  await context.checking;
  return readAndCheck(context, paths);
}
