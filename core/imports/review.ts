// One table under review: the user's choices, and the reading and the plan that follow from them.
import type { Farm, ReadTablesOptions } from '../index.js';
import { logged } from '../model/logger.js';
import { Pace } from '../tables/pace.js';
import { readSheet, type TableSheet } from '../tables/reader.js';
import type { ReadTable } from '../tables/reading.js';
import { getLocale } from '../../components/base/locale.js';
import { FarmKnowledge } from './knowledge.js';
import { planAssets, type AssetPlan } from './plan/asset-plan.js';
import type { Choices } from './plan/choices.js';
import { filterFor } from './plan/earlier.js';
import { dayOf } from './plan/entries.js';
import type { Facts } from './plan/facts.js';
import { shortHash } from './plan/hash.js';
import { planLogs, type LogPlan } from './plan/log-plan.js';
import { recall } from './plan/remembered.js';
import { place, type Placed } from './plan/ticks.js';
import type { Origin } from './saving/log-props.js';

export interface ReviewOptions {
  readonly farm: Farm;
  readonly sheet: TableSheet;
  readonly origin: Origin;
  readonly reading: ReadTablesOptions;
  /** What the site has set, for whatever is not remembered. */
  readonly defaults: Choices;
  /** From a review that was left off. They take the place of those that are remembered. */
  readonly choices?: Choices;
  /** There is something new to show. */
  changed(): void;
  /** The user has made a choice. */
  chose(choices: Choices): void;
}

/** What is on the screen. Its parts were worked out together. */
export interface Outcome {
  readonly choices: Choices;
  readonly placed: Placed;
  readonly facts: Facts;
  readonly plan: LogPlan | AssetPlan;
}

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
  private read?: { corrections: string; placed: Placed };
  private working = new AbortController();
  private latest: Promise<void>;
  private isClosed = false;

  constructor(readonly options: ReviewOptions) {
    this.knowledge = new FarmKnowledge(options.farm, () => this.rework());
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
    this.options.chose(choices);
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
    this.options.changed();
  }

  private async attempt(task: (pace: Pace) => Promise<void>): Promise<void> {
    const { signal } = this.working;
    try {
      await task(new Pace(signal));
      this.error = undefined;
    } catch (error) {
      if (!signal.aborted) this.error = error;
    }
    this.options.changed();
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
    this.read = { corrections: '{}', placed: await place(plain, pace) };
    this.copy = await copyOf(plain, pace);
    this.isRemembered = Boolean(kept);
    this.choices = choices ?? { ...this.firstChoices(plain), ...kept };
    this.plain = plain;
  }

  private async work(pace: Pace): Promise<void> {
    const { signal } = this.working;
    if (!this.plain) await this.begin(pace);
    const { choices, day, copy, options } = this;
    const corrections = JSON.stringify(choices.corrections ?? {});
    if (this.read?.corrections !== corrections) {
      const reading = await readSheet(options.sheet, { ...options.reading, signal }, choices.corrections);
      this.read = { corrections, placed: await place(reading, pace) };
    }
    const { placed } = this.read;
    const { reading } = placed;
    const asAssets = choices.as === 'assets';
    const known = await this.knowledge.read({
      assets:
        asAssets || reading.records.some(({ subject }) => subject) ? 'all' : (choices.asset ?? []).map(({ id }) => id),
      logs: asAssets || !reading.records.length ? undefined : filterFor(reading, day, copy),
    });
    signal.throwIfAborted();
    const facts = { ...known, language: options.sheet.language ?? options.reading.language ?? getLocale() };
    const plan = asAssets
      ? await planAssets(reading, choices, facts, pace)
      : await planLogs({ reading, day, copy }, choices, facts, pace);
    signal.throwIfAborted();
    this.outcome = { choices, placed, facts, plan };
  }
}
