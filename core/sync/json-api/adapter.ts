// Sync through farmOS's own JSON:API, which every farm has.
import { toFlat } from '../../model/entity.js';
import { listFiles } from '../../remote/files.js';
import { findUpload, removeCopies, upload } from '../../remote/find-upload.js';
import { lookUp } from '../../remote/look-up.js';
import { logsHolding } from '../../remote/quantity-logs.js';
import type { Remote } from '../../remote/remote.js';
import { writeBatch } from '../../remote/write.js';
import type { Adapter, Inbox } from '../adapter.js';
import type { RoundBasics } from '../round.js';
import { pullChanges } from './changes.js';
import type { Context } from './context.js';
import { pullDetails } from './details.js';
import { pullMatching } from './on-demand.js';
import { readOpenings } from './openings.js';
import { pathsOf, readingOf } from './readings.js';
import { recheckAssets } from './recheck-assets.js';
import { beginUnchecked, readChecked } from './restore/check-farm.js';
import { runReader } from './run-reader.js';

export function jsonApiAdapter(remote: Remote, basics: RoundBasics, inbox: Inbox): Adapter {
  const context: Context = { ...basics, remote, inbox };
  // Batches may have been turned on since they were found to be off.
  remote.facts.noBatches = false;
  return {
    host: remote.host,

    async pullChanges(since) {
      await pullChanges(Object.assign(context, { since }));
      return context.serverTime;
    },
    async pullOutdated() {
      await runReader(context, recheckAssets(context, true));
      await runReader(context, pullDetails(context));
    },
    pullMatching: (entity, options) => pullMatching(context, entity, options),
    pullOpenings: (asks, since) => runReader(context, readOpenings({ ...context, since }, asks)),

    beginWrites: async () => void (await Promise.all([remote.confirmUser(), beginUnchecked(context)])),
    write: (writes) => writeBatch(remote, writes),
    async read(records) {
      const answers = await readChecked(context, pathsOf(records));
      // A cookie that has run out is refused as a missing permission is.
      if (answers.some(({ status }) => status === 403)) await remote.confirmUser();
      return answers.map(readingOf);
    },
    lookUp: async (find) => (await lookUp(remote, find)).map(toFlat),
    logsHolding: (ids) => logsHolding(remote, ids),
    ping: async () => void (await remote.fetchInfo()),

    listFiles: (field) => listFiles(remote, field),
    findUpload: (...given) => findUpload(remote, ...given),
    upload: (...given) => upload(remote, ...given),
    async removeCopies(field, ids) {
      const suspects = (await listFiles(remote, field)).filter(({ id }) => ids.includes(id));
      return [...(await removeCopies(remote, field, suspects)).keys()];
    },
  };
}
