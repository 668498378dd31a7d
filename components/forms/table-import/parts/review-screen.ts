// Lays out one table's review: the grid beside what will be saved.
import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Farm } from '../../../../core/index.js';
import { button } from '../../../base/buttons.js';
import { getLocale } from '../../../base/locale.js';
import type { Outcome, Review } from '../../../../core/imports/index.js';
import { renderDialog } from './dialogs.js';
import { renderDoubts } from './doubts.js';
import { Grid } from './grid.js';
import type { Opened, Screen } from './screen.js';
import { renderSeries } from './series.js';
import { renderSettings } from './settings.js';
import { renderSubjects } from './subjects.js';
import { renderCheck, renderSummary } from './summary.js';

const MORE = 25;

export class ReviewScreen {
  private readonly grid;
  private opened?: Opened;
  private more: Readonly<Record<string, number>> = {};

  constructor(
    private readonly host: LitElement,
    private readonly farm: Farm,
    readonly review: Review,
  ) {
    this.grid = new Grid(host);
  }

  private screenFor(outcome: Outcome): Screen {
    const { review, host, farm } = this;
    return {
      ...outcome,
      farm,
      review,
      choices: review.choices,
      change: (change) => review.choose(change(review.choices)),
      set: (choices) => review.choose({ ...review.choices, ...choices }),
      open: (opened) => {
        this.opened = opened;
        host.requestUpdate();
      },
      show: ({ row, column }) => this.grid.show({ row, column }),
      shownOf: (list, first) => first + (this.more[list] ?? 0),
      showMore: (list) => {
        this.more = { ...this.more, [list]: (this.more[list] ?? 0) + MORE };
        host.requestUpdate();
      },
    };
  }

  render(outcome: Outcome): TemplateResult {
    const { review, opened } = this;
    const screen = this.screenFor(outcome);
    const { plan } = screen;
    // These go through every row, which is too much for each move of the focus or each step of a sync. They wait for
    // the plan, or a control that has just been changed would go back for a moment.
    // A language is chosen before its texts have arrived, so one of those stands for them all.
    const language = [getLocale(), msg('Start over')];
    const once = (render: () => unknown) => guard([plan, this.more, opened, ...language], render);
    const remembered = html`<p class="row hint">
      <span class="grow">${msg('Your choices from last time are filled in.')}</span>
      ${button(msg('Start over'), () => review.startOver(), 'quiet')}
    </p>`;
    return html`<div class="review">
        <div class="plan stack">
          ${once(() => renderSummary(screen))} ${review.isRemembered ? remembered : ''}
          ${once(() => (plan.as === 'logs' ? renderDoubts(screen) : ''))} ${once(() => renderSettings(screen))}
          ${once(() => (plan.as === 'logs' ? renderSubjects(screen, plan) : ''))} ${renderCheck(screen)}
        </div>
        ${this.grid.render(screen)}
        <div class="values">${once(() => (plan.as === 'logs' ? renderSeries(screen, plan) : ''))}</div>
      </div>
      ${opened ? renderDialog(screen, opened) : ''}`;
  }
}
