// One table under review: the user's choices, and the reading and the plan that follow from them.
import type { ReadTablesOptions } from '../tables/types.js';
import type { Destination } from './destination.js';
import { logged } from '../model/logger.js';
import { Pace } from '../tables/pace.js';
import { readSheet, type TableSheet } from '../tables/reader.js';
import type { ReadTable } from '../tables/reading.js';
import { FarmKnowledge } from './knowledge.js';
import { planAssets, type AssetPlan } from './plan/asset-plan.js';
import type { Choices } from './plan/choices.js';
import { filterFor } from './plan/earlier.js';
import { dayOf } from './plan/entries.js';
import type { Facts } from './plan/facts.js';
import { shortHash } from '../model/hash.js';
import { planLogs, type LogPlan } from './plan/log-plan.js';
import { recall, remember } from './plan/remembered.js';
import { indexTable, type IndexedTable } from './plan/ticks.js';
import { receiptList, resultOf } from './saving/receipts.js';
import { prepareSave } from './saving/save.js';
import type { Origin } from './source.js';
import type { ImportResult, ImportWorkOptions } from './types.js';
import type { ImportWords } from './words.js';

export interface ReviewOptions {
  readonly farm: Destination;
  readonly sheet: TableSheet;
  readonly origin: Origin;
  readonly reading: ReadTablesOptions;
  readonly words: ImportWords;
  /** What the site has set, for whatever is not remembered. */
  readonly defaults?: Choices;
  /** A program's choices, or those of a review that was left off. They take the place of those that are remembered. */
  readonly choices?: Choices;
  /** Given where a person reviews the table. The review then follows each sync, and saving remembers the choices. */
  readonly screen?: {
    /** There is something new to show. */
    changed(): void;
    /** The user has made a choice. */
    chose(choices: Choices): void;
  };
}

/** What a set of choices comes to. Its parts were worked out together. */
export interface Outcome {
  readonly choices: Choices;
  readonly table: IndexedTable;
  readonly facts: Facts;
  readonly plan: LogPlan | AssetPlan;
}

/** A hash of all the values, by which a table with no dates is known again. */
async function copyOf({ records }: ReadTable, pace: Pace): Promise<string | undefined> {
  if (records.some(({ timestamp }) => timestamp)) return undefined;
  const figures = await pace.map(records, ({ subject, quantities }) =>
    shortHash([subject, ...quantities.map(({ series, value, text }) => `${series} ${value ?? text}`)].join('\t')),
  );
  return shortHash(figures.sort().join());
}

export class Review {
  choices: Choices = {};
  outcome?: Outcome;
  error?: unknown;
  /** The choices came from an earlier import. */
  isRemembered = false;
  /** The table as it reads with no corrections. */
  plain?: ReadTable;
  readonly knowledge: FarmKnowledge;

  private copy?: string;
  private read?: { corrections: string; table: IndexedTable };
  private working = new AbortController();
  private latest: Promise<void>;
  private isClosed = false;
  private saving: Promise<unknown> = Promise.resolve();

  constructor(readonly options: ReviewOptions) {
    this.knowledge = new FarmKnowledge(options.farm, () => this.rework());
    if (options.screen) this.knowledge.followSyncs();
    this.latest = this.attempt((pace) => this.work(pace));
  }

  /** The day for rows that have none. */
  get day(): string {
    return this.choices.corrections?.date ?? dayOf(new Date());
  }

  get name(): string {
    const { origin } = this.options;
    return this.choices.name ?? this.plain?.title ?? origin.name.replace(/\.\w{2,4}$/, '');
  }

  choose(choices: Choices): void {
    this.choices = choices;
    this.options.screen?.chose(choices);
    this.rework();
  }

  /** Goes back to the table as it reads by itself. */
  startOver(): void {
    this.isRemembered = false;
    this.choose(this.firstChoices(this.plain!));
  }

  /** Gives the outcome once nothing is left to work out, and the farm has answered or failed to. */
  async settled(): Promise<Outcome> {
    let awaited;
    do {
      await (awaited = this.latest);
      await this.knowledge.answered;
    } while (awaited !== this.latest);
    if (this.error) throw this.error;
    return this.outcome!;
  }

  /** Saves what the choices come to by now. Gives undefined if that is nothing. */
  save(options: ImportWorkOptions = {}): Promise<ImportResult | undefined> {
    const saved = this.saving.then(() => this.saveNow(options));
    // The caller gets the failure. The next save only waits for its turn.
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  private async saveNow({ signal, progress }: ImportWorkOptions): Promise<ImportResult | undefined> {
    const { farm, origin, screen } = this.options;
    signal?.addEventListener('abort', () => this.knowledge.stopAsking());
    for (;;) {
      // Another tab may have saved these very rows since the review began, or may do so while they are worked through.
      const imports = await receiptList(farm);
      this.knowledge.refresh();
      const { plan, choices, facts } = await this.settled();
      signal?.throwIfAborted();
      if (!plan.fresh.length && !(plan.as === 'logs' && plan.corrected.length)) return undefined;
      const given = { plan, choices, facts, origin, signature: this.plain!.signature, name: this.name };
      const save = await prepareSave({ farm, signal, progress }, given);
      if (imports !== (await receiptList(farm))) continue;
      const receipt = await save();
      if (screen) await remember(farm, this.plain!, origin.url, choices).catch(logged('Remembering a table’s choices'));
      return resultOf(receipt);
    }
  }

  close(): void {
    this.isClosed = true;
    this.working.abort();
    this.knowledge.close();
  }

  private rework(): void {
    if (this.isClosed || !this.plain) return;
    this.working.abort();
    this.working = new AbortController();
    this.latest = this.attempt((pace) => this.work(pace));
    this.options.screen?.changed();
  }

  private async attempt(task: (pace: Pace) => Promise<void>): Promise<void> {
    const { signal } = this.working;
    try {
      await task(new Pace(signal));
      this.error = undefined;
    } catch (error) {
      if (!signal.aborted) this.error = error;
    }
    this.options.screen?.changed();
  }

  private firstChoices({ records, columns }: ReadTable): Choices {
    // Rows that begin with a date are a diary, also where no number could be read in them.
    const areAssets = !records.length && columns.find(({ why }) => why !== 'empty')?.role !== 'date';
    return { ...this.options.defaults, as: areAssets ? 'assets' : 'logs' };
  }

  private async begin(pace: Pace): Promise<void> {
    const { farm, sheet, origin, reading, choices } = this.options;
    const plain = await readSheet(sheet, { ...reading, signal: this.working.signal });
    const kept = choices
      ? undefined
      : await recall(farm, plain, origin.url).catch(logged('Recalling a table’s choices'));
    this.read = { corrections: '{}', table: await indexTable(plain, pace) };
    this.copy = await copyOf(plain, pace);
    this.isRemembered = Boolean(kept);
    const first = this.firstChoices(plain);
    this.choices = choices ? { ...choices, as: choices.as ?? first.as } : { ...first, ...kept };
    this.plain = plain;
  }

  private async work(pace: Pace): Promise<void> {
    const { signal } = this.working;
    if (!this.plain) await this.begin(pace);
    const { choices, day, copy, options } = this;
    const corrections = JSON.stringify(choices.corrections ?? {});
    if (this.read?.corrections !== corrections) {
      const reading = await readSheet(options.sheet, { ...options.reading, signal }, choices.corrections);
      this.read = { corrections, table: await indexTable(reading, pace) };
    }
    const { table } = this.read;
    const { reading } = table;
    const asAssets = choices.as === 'assets';
    signal.throwIfAborted();
    const known = await this.knowledge.read({
      assets:
        asAssets || reading.records.some(({ subject }) => subject) ? 'all' : (choices.asset ?? []).map(({ id }) => id),
      logs: asAssets || !reading.records.length ? undefined : filterFor(reading, day, copy),
    });
    signal.throwIfAborted();
    const { words } = options;
    const facts = { ...known, words, language: options.sheet.language ?? options.reading.language ?? words.locale };
    const plan = asAssets
      ? await planAssets(reading, choices, facts, pace)
      : await planLogs({ reading, day, copy }, choices, facts, pace);
    signal.throwIfAborted();
    this.outcome = { choices, table, facts, plan };
  }
}
