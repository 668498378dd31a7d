import { msg } from '@lit/localize';
import type { ReactiveControllerHost, TemplateResult } from 'lit';
import type { Farm } from '../../../core/index.js';
import { loading, notice } from '../../base/states.js';
import { schemaNotice } from './notices.js';

/** Fetches the farm's schemas for a form that has none yet, and says why it could not. */
export class SchemasController {
  private error?: unknown;
  private isFetching = false;

  constructor(private readonly host: ReactiveControllerHost) {}

  async fetch(farm: Farm): Promise<void> {
    this.error = undefined;
    this.isFetching = true;
    this.host.requestUpdate();
    try {
      this.error = (await farm.schema.fetch()).rejected[0]?.reason;
    } catch (error) {
      this.error = error;
    }
    this.isFetching = false;
    this.host.requestUpdate();
  }

  /** What to show while there is no schema. */
  renderLack(farm: Farm, hasLooked: boolean): TemplateResult {
    if (this.error) return schemaNotice(this.error, () => this.fetch(farm));
    return hasLooked && !this.isFetching
      ? notice('warning', msg('This farm offers no types of this record.'))
      : loading();
  }
}
