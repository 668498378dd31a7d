import type { Entity, Farm } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { nameOf, tagsOf, timeOf, typeLabel, wordsOf } from '../../base/records.js';
import { Feed } from './feed.js';
import type { LogListHost } from './host.js';
import { daySpan, fold, isTaskStatus, selectLogs, type Criteria } from './selection.js';

const FIRST_LOGS = 100;
const OLDER_AT_A_TIME = 200;
/** For one word of a search. A word that names more assets than this narrows nothing. */
const MOST_ASSETS = 500;

type Conditions = Record<string, unknown>[];
type Narrowed = Pick<Criteria, 'type' | 'assetId'>;

export const about = (ids: string[]): Conditions =>
  ids.length ? [{ $or: [{ 'asset.id': ids }, { 'location.id': ids }] }] : [];

/** The logs that a list shows. It reads all tasks, which are few, and only as many other logs as are looked at. */
export class LogSource {
  rows: readonly Entity[] = [];
  /** How many tasks are late and upcoming. */
  counts: Readonly<Record<string, number>> = {};
  /** The logs that were marked done here. They stay listed until the filters change, so that it can be undone. */
  readonly marked = new Set<string>();

  private readonly tasks: Feed;
  private readonly newest: Feed;
  private limit = FIRST_LOGS;
  private words: Criteria['words'] = [];
  private searched = '';
  private scopeKey = '';
  private criteria?: Omit<Criteria, 'words'>;
  private key = '';
  private inputs: unknown[] = [];
  private exhausted = '';

  constructor(
    private readonly list: LogListHost,
    private readonly farm: Farm,
  ) {
    this.tasks = new Feed(farm, () => list.requestUpdate());
    this.newest = new Feed(farm, () => list.requestUpdate());
  }

  /** The feed that the rows come from. */
  get feed(): Feed {
    return isTaskStatus(this.list.status) ? this.tasks : this.newest;
  }

  /** The farm has been asked, and has nothing older for these filters. */
  get hasNoOlder(): boolean {
    return this.exhausted === this.scopeKey + this.key;
  }

  private get scope(): Conditions {
    const { type, asset, filter } = this.list;
    const types = wordsOf(type);
    return [
      ...(types.length ? [{ type: types }] : []),
      ...about(wordsOf(asset)),
      ...(filter ? [{ $or: [filter].flat() }] : []),
    ];
  }

  close(): void {
    this.tasks.close();
    this.newest.close();
  }

  /** Brings the rows up to date. Scrolling calls it often, and must not go through every log each time. */
  refresh(narrowed: Narrowed, now: number, nearEnd: boolean): void {
    const { scope, tasks, newest, marked, words } = this;
    const { status, from, to, search } = this.list;
    const criteria = (this.criteria = { ...narrowed, status, from, to });
    const [scopeKey, key] = [JSON.stringify(scope), JSON.stringify([criteria, search])];
    if (scopeKey !== this.scopeKey) this.close();
    if (scopeKey !== this.scopeKey || key !== this.key) {
      marked.clear();
      // The filters are applied here, so that typing needs no reading; for that they need every log, once.
      this.limit = search || from || to || narrowed.type || narrowed.assetId ? Infinity : FIRST_LOGS;
    } else if (newest.settled && !newest.complete && (nearEnd || !this.rows.length)) this.limit *= 4;
    Object.assign(this, { scopeKey, key });
    void this.followSearch(search ?? '');
    tasks.follow({ filter: { $and: [...scope, { status: 'pending' }] }, pass: { ids: [...marked] } });
    if (isTaskStatus(status)) newest.close();
    else newest.follow({ filter: { $and: scope }, limit: this.limit });

    const inputs = [key, tasks.logs, newest.logs, words, now];
    if (inputs.every((input, at) => input === this.inputs[at])) return;
    this.inputs = inputs;
    const select = ({ logs = [] }: Feed) => selectLogs(logs, { ...criteria, words }, marked, now);
    this.counts = select(tasks).counts;
    this.rows = select(this.feed).rows;
  }

  private async followSearch(search: string): Promise<void> {
    if (search === this.searched) return;
    this.searched = search;
    const { farm } = this;
    const words = (fold(search).match(/\S+/g) ?? []).map(async (text) => {
      const similar = (await farm.asset.search(text, { limit: MOST_ASSETS }).catch(logged('Searching assets'))) ?? [];
      // The asset search forgives typos, which here would list logs that show no sign of the word.
      const assets = similar.filter((asset) => fold([nameOf(asset), ...tagsOf(asset)].join()).includes(text));
      const types = farm.schema.list('log').filter(({ type }) => fold(typeLabel(farm, type)).includes(text));
      return { text, named: new Set([...assets.map(({ id }) => id), ...types.map(({ type }) => type)]) };
    });
    const found = await Promise.all(words);
    if (search !== this.searched) return;
    this.words = found;
    this.list.requestUpdate();
  }

  /** All that the filters let through, also what has not been scrolled to. */
  async all(): Promise<readonly Entity[]> {
    if (this.feed.complete || !this.criteria) return this.rows;
    const logs = await this.farm.log.load({ filter: { $and: this.scope } });
    return selectLogs(logs, { ...this.criteria, words: this.words }, this.marked, Date.now()).rows;
  }

  async toggleDone(log: Entity): Promise<Entity> {
    const { log: logs } = this.farm;
    this.marked.add(log.id);
    this.list.requestUpdate();
    const saved = await logs.save(logs.update(log, { status: log.attributes.status === 'done' ? 'pending' : 'done' }));
    for (const feed of [this.tasks, this.newest]) feed.replace(saved);
    return saved;
  }

  /** The device keeps only recent done logs. This asks the farm for the ones before those that are listed. */
  async pullOlder(): Promise<void> {
    if (!this.criteria) return;
    const { type, assetId, from, to } = this.criteria;
    const { logs = [] } = this.newest;
    const asked = this.scopeKey + this.key;
    const [first, last] = daySpan(from, to);
    const oldest = selectLogs(logs, { ...this.criteria, status: 'done', words: [] }, new Set(), 0).rows.at(-1);
    const bound = (time: number) => (Number.isFinite(time) ? new Date(time) : undefined);
    const timestamp = { $gte: bound(first), $lte: bound(oldest ? timeOf(oldest) : last) };
    const filter = { $and: [...this.scope, ...about(wordsOf(assetId)), { timestamp }, type ? { type } : {}] };
    const known = new Set(logs.map(({ id }) => id));
    const found = await this.farm.log.sync({ filter, sort: { timestamp: 'DESC' }, limit: OLDER_AT_A_TIME });
    if (this.farm.status.online && found.every(({ id }) => known.has(id))) this.exhausted = asked;
  }
}
