import { msg } from '@lit/localize';
import { CSSResult, html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { loadWhenIdle, logError } from '../../core/model/index.js';
import { loading, notice } from './states.js';

/**
 * Loads part of an element when it is first rendered, or before that while the page is idle.
 * If the module exports `styles`, they join the element's own.
 * A load that fails is tried again on request, and when the connection comes back.
 */
export class Lazy<Module extends object> implements ReactiveController {
  module?: Module;
  private failures = 0;
  private pending?: Promise<Module | undefined>;

  constructor(
    private readonly host: LitElement,
    private readonly importModule: () => Promise<Module>,
  ) {
    host.addController(this);
    loadWhenIdle(importModule);
  }

  hostConnected(): void {
    addEventListener('online', this.retry);
  }

  hostDisconnected(): void {
    removeEventListener('online', this.retry);
  }

  /** Gives undefined if the module could not be fetched. */
  load(): Promise<Module | undefined> {
    return (this.pending ??= this.importModule()
      .then(
        (module) => {
          if ('styles' in module && module.styles instanceof CSSResult) this.adopt(module.styles);
          return (this.module = module);
        },
        (error: unknown) => {
          logError('Loading part of an element', error);
          this.failures += 1;
          return (this.pending = undefined);
        },
      )
      .finally(() => this.host.requestUpdate()));
  }

  private adopt({ styleSheet }: CSSResult): void {
    const root = this.host.shadowRoot;
    if (root && styleSheet) root.adoptedStyleSheets = [...root.adoptedStyleSheets, styleSheet];
  }

  private readonly retry = (): void => {
    if (!this.failures) return;
    void this.load();
    this.host.requestUpdate();
  };

  render(body: (module: Module) => TemplateResult): TemplateResult {
    if (this.module) return body(this.module);
    if (!this.failures) void this.load();
    if (this.pending) return loading();
    // Some browsers remember a failed import for as long as the page lives.
    const text =
      this.failures > 1 && navigator.onLine
        ? msg('This part still could not be loaded. Reload the page.')
        : msg('This part could not be loaded. Check your connection.');
    return notice(
      'warning',
      text,
      html`<button type="button" class="button" @click=${this.retry}>${msg('Try again')}</button>`,
    );
  }
}
