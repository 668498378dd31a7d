// Leads from a source through its review to saving, and to undoing that.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { hasRecords, likeliest, Review, type Choices, type Source } from '../../../core/imports/index.js';
import type { Farm, ImportResult, ImportWorkOptions, RecentImport, UndoResult } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { loading, notice } from '../../base/states.js';
import { keepInside, View } from '../../base/view.js';
import { SchemasController } from '../record-form/schemas-controller.js';
import type { ImportHost, ReviewState } from './host.js';
import type { Imported } from './imported-event.js';
import { renderActions, renderWork, type Work } from './parts/bar.js';
import { select } from './parts/inputs.js';
import { ReviewScreen } from './parts/review-screen.js';
import { renderSaved, renderUndone, renderUndoQuestion } from './parts/saved.js';
import { renderRecent, renderStart } from './parts/start.js';
import { openSource, readingOptions, sheetName, type OpenSource } from './sources.js';
import { importWords, refusalText } from './words.js';

export { styles } from './table-import.styles.js';

interface State {
  source?: OpenSource;
  table: number;
  screen?: ReviewScreen;
  /** What the user is waiting for. */
  work?: Work;
  saved?: ImportResult;
  /** The import that the user has asked to undo, and has yet to confirm. */
  undoing?: ImportResult;
  undone?: UndoResult;
  recent: readonly RecentImport[];
  /** A function, so that it follows a change of language. */
  message?: () => unknown;
}

const detailOf = ({ logs, assets, corrected }: ImportResult): Imported => ({ logs, assets, corrected });

export class ImportView extends View<ImportHost, State> {
  protected state: State = { table: 0, recent: [] };
  private readonly schemas;
  private hasLooked = false;
  private given?: Source;
  /** For each of the source's tables that the user has looked at. */
  private readonly choices = new Map<number, Choices | undefined>();

  constructor(
    host: ImportHost,
    private readonly farm: Farm,
  ) {
    super(host);
    void this.readRecent();
    this.schemas = new SchemasController(host);
    void farm.ready.then(() => {
      this.hasLooked = true;
      return farm.schema.list('log').length ? host.requestUpdate() : this.schemas.fetch(farm);
    });
  }

  close(): void {
    this.state.work?.stop.abort();
    this.state.screen?.review.close();
  }

  private follow(): void {
    const { source, resume } = this.host;
    if (source === this.given) return;
    this.given = source;
    if (source == null) this.reset();
    else void this.open(source, resume as ReviewState | undefined);
  }

  private reset(): void {
    this.close();
    this.choices.clear();
    this.state = { table: 0, recent: this.state.recent };
    this.set({});
  }

  private async readRecent(): Promise<void> {
    this.set({ recent: (await this.farm.imports.recent().catch(logged('Reading the recent imports'))) ?? [] });
  }

  /** Shows that a task is under way, and how it ended if it failed or was cancelled. */
  private async run<T>(
    text: string,
    task: (options: Required<ImportWorkOptions>) => Promise<T>,
    cancelled?: () => string,
  ): Promise<T | undefined> {
    const stop = new AbortController();
    const isOurs = () => this.state.work?.stop === stop;
    const progress = (share: number) => {
      if (isOurs() && share - (this.state.work?.share ?? 0) >= 0.01) this.set({ work: { text, stop, share } });
    };
    this.set({ work: { text, stop }, message: undefined, undone: undefined });
    try {
      return await task({ signal: stop.signal, progress });
    } catch (error) {
      if (!isOurs()) return undefined;
      const failed = () => notice('danger', refusalText(error, this.farm));
      this.set({ message: stop.signal.aborted ? cancelled && (() => notice('info', cancelled())) : failed });
      return undefined;
    } finally {
      if (isOurs()) this.set({ work: undefined });
    }
  }

  private async open(given: Source, resume?: ReviewState): Promise<void> {
    this.reset();
    const source = await this.run(msg('Reading the table…'), async ({ signal }) => {
      const opened = await openSource(this.host, this.farm, given, signal);
      signal.throwIfAborted();
      return opened;
    });
    if (!source) return;
    if (!source.sheets.length)
      return this.set({ message: () => notice('warning', msg('No table was found in this.')) });
    const isResumed = resume && source.sheets[resume.table];
    if (isResumed) this.choices.set(resume.table, resume.choices);
    this.set({ source });
    this.show(isResumed ? resume.table : likeliest(source.sheets));
  }

  private show(table: number): void {
    const { sheets, origin, defaults } = this.state.source!;
    this.state.screen?.review.close();
    const review = new Review({
      farm: this.farm,
      sheet: sheets[table]!,
      origin,
      defaults,
      reading: readingOptions(this.host),
      choices: this.choices.get(table),
      words: importWords,
      screen: {
        changed: () => this.host.requestUpdate(),
        chose: (choices) => {
          this.choices.set(table, choices);
          this.fire('farm-review', { resume: { table, choices } satisfies ReviewState });
        },
      },
    });
    this.set({ table, screen: new ReviewScreen(this.host, this.farm, review), saved: undefined });
  }

  /** Gives undefined if there was nothing to save, or if it failed or was cancelled, which the element then shows. */
  async save(): Promise<Imported | undefined> {
    const { screen, work } = this.state;
    if (!screen || work) return undefined;
    const { review } = screen;
    const saving = this.run(
      msg('Saving…'),
      (options) => review.save(options),
      () => msg('Cancelled. Nothing was saved.'),
    );
    this.focus('.bar .cancel');
    const result = await saving;
    if (!result) return void this.focus('.bar .primary');
    review.close();
    if (this.state.screen === screen) this.set({ saved: result, screen: undefined });
    void this.readRecent();
    this.focus('.done h2');
    if (!hasRecords(result)) return undefined;
    this.fire('farm-imported', detailOf(result));
    return detailOf(result);
  }

  private async undo({ id }: ImportResult): Promise<void> {
    this.set({ undoing: undefined });
    const undoing = this.run(
      msg('Undoing…'),
      (options) => this.farm.imports.undo(id, options),
      () => msg('Cancelled. Nothing was undone.'),
    );
    this.focus('.bar .cancel');
    const undone = await undoing;
    if (undone) {
      if (this.state.saved) this.show(this.state.table);
      this.set({ undone, recent: this.state.recent.filter((it) => it.id !== id) });
      this.fire('farm-import-undone', detailOf(undone));
    }
    this.focus(undone ? '.undone' : '.message');
  }

  private readonly askToUndo = (undoing: ImportResult): void => {
    this.set({ undoing });
    this.focus('.question .danger');
  };

  private leave(): void {
    // So that the site can give the same source again.
    this.host.source = this.given = undefined;
    this.reset();
    this.focus('[type=file]');
  }

  private renderReview(screen: ReviewScreen, { sheets, origin }: OpenSource): TemplateResult {
    const { outcome, error } = screen.review;
    const tables = sheets.map((sheet, at) => [String(at), sheetName(sheet, at)] as const);
    const showTable = (at: string) => {
      this.show(Number(at));
      this.fire('farm-review', { resume: { table: Number(at), choices: this.choices.get(Number(at)) } });
    };
    return html`<header class="row">
        <div class="grow">
          <h2>${msg('Check the table')}</h2>
          <p class="hint source">${origin.name}</p>
        </div>
        <slot name="tools"></slot>
        ${sheets.length > 1 ? select(msg(str`Tables found: ${sheets.length}`), String(this.state.table), tables, showTable) : ''}
      </header>
      ${error ? notice('danger', refusalText(error)) : ''}
      ${outcome ? keyed(screen, screen.render(outcome)) : error ? '' : loading(msg('Reading the table…'))}`;
  }

  private renderBody(): unknown {
    const { source, screen, saved, work, recent } = this.state;
    if (saved)
      return renderSaved(saved, this.farm, {
        leave: () => this.leave(),
        back: source!.sheets.length > 1 ? () => this.show(this.state.table) : undefined,
        undo: () => this.askToUndo(saved),
      });
    if (screen && source) return this.renderReview(screen, source);
    return html`<div class="stack" ?hidden=${!!work}>
      ${renderStart((given) => void this.open(given))} ${renderRecent(recent, this.askToUndo)}
    </div>`;
  }

  render(): TemplateResult {
    if (!this.farm.schema.list('log').length) return this.schemas.renderLack(this.farm, this.hasLooked);
    this.follow();
    const { screen, saved, work, message, undoing, undone } = this.state;
    const said = message ? html`<div class="message" tabindex="-1">${message()}</div>` : '';
    const actions = work
      ? renderWork(work, screen?.review.knowledge)
      : screen && renderActions(screen.review, { save: () => this.save(), leave: () => this.leave() });
    const question =
      undoing &&
      renderUndoQuestion(undoing, { undo: () => this.undo(undoing), keep: () => this.set({ undoing: undefined }) });
    // The review is long, and its button is at the bottom, so that is where its messages go.
    return html`<div class="card" part="card" @input=${keepInside} @change=${keepInside}>
      ${screen ? '' : said}
      ${undone ? html`<div class="undone stack tight" tabindex="-1">${renderUndone(undone)}</div>` : ''}
      <div class="stack" ?inert=${!!work}>${this.renderBody()}</div>
      ${question ?? ''}
      ${actions ? html`<div class="bar row" part="actions">${screen ? said : ''}${actions}</div>` : ''}
      ${actions || saved ? '' : html`<slot name="actions"></slot>`}
    </div>`;
  }
}
