import { html, type LitElement, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';

const BLOCK = 20;
const USUAL_ROW_HEIGHT = 64;

/**
 * Renders a long list in blocks, of which only those on the screen and their neighbours hold rows. The others keep
 * their height, so it scrolls with the page or any ancestor, and rows may differ in height.
 *
 * `@lit-labs/virtualizer` 2.1 does worse in this list's tests. It removes the row that has the focus once that scrolls
 * away, and it raises "ResizeObserver loop" errors on the window, which belongs to someone else's site.
 */
export class RowWindow {
  private readonly visible = new Set<number>();
  private readonly observed = new Set<Element>();
  private readonly heights = new Map<number, number>();
  private focused?: { row: string; control: string };
  private count = 0;

  private readonly observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      const at = Number((target as HTMLElement).dataset.block);
      if (isIntersecting) this.visible.add(at);
      else this.visible.delete(at);
    }
    this.host.requestUpdate();
  });

  constructor(private readonly host: LitElement) {}

  private get blocks(): HTMLElement[] {
    return [...this.host.renderRoot.querySelectorAll<HTMLElement>('[data-block]')];
  }

  /** The last rows are about to come into view. */
  get nearEnd(): boolean {
    return [...this.visible].some((at) => (at + 3) * BLOCK > this.count);
  }

  close(): void {
    this.observer.disconnect();
  }

  render<Row extends { id: string }>(
    rows: readonly Row[],
    renderRow: (row: Row, at: number) => unknown,
  ): TemplateResult {
    if (rows.length !== this.count) this.heights.delete(Math.floor(this.count / BLOCK));
    else
      for (const [at, block] of this.blocks.entries())
        if (block.childElementCount) this.heights.set(at, block.offsetHeight);
    this.count = rows.length;
    const active = this.host.shadowRoot?.activeElement as HTMLElement | null;
    const row = active?.closest<HTMLElement>('[data-row]')?.dataset.row;
    this.focused = row ? { row, control: active?.dataset.control ?? '' } : undefined;
    // The row with the focus stays, or a keyboard would lose its place; so do the rows that Tab goes to next.
    const centres = [...this.visible, row ? Math.floor(rows.findIndex(({ id }) => id === row) / BLOCK) : -1];
    const blocks = Array.from({ length: Math.ceil(rows.length / BLOCK) }, (_, at) => {
      const start = at * BLOCK;
      const held = centres.some((centre) => Math.abs(centre - at) <= 1) ? rows.slice(start, start + BLOCK) : [];
      return html`<div data-block=${at}>
        ${repeat(
          held,
          ({ id }) => id,
          (item, offset) => renderRow(item, start + offset),
        )}
      </div>`;
    });
    return html`${blocks}`;
  }

  /** Call it after each render. */
  updated(): void {
    for (const block of this.observed) {
      if (block.isConnected) continue;
      this.observer.unobserve(block);
      this.observed.delete(block);
      this.visible.delete(Number((block as HTMLElement).dataset.block));
    }
    for (const [at, block] of this.blocks.entries()) {
      const estimate = Math.min(BLOCK, this.count - at * BLOCK) * USUAL_ROW_HEIGHT;
      block.style.height = block.childElementCount ? '' : `${this.heights.get(at) ?? estimate}px`;
      if (!this.observed.has(block)) this.observer.observe(block);
      this.observed.add(block);
    }
    // A row that moves to another block is made anew.
    if (!this.focused || this.host.shadowRoot?.activeElement) return;
    const selector = `[data-row="${CSS.escape(this.focused.row)}"] [data-control="${this.focused.control}"]`;
    this.host.renderRoot.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
  }
}
