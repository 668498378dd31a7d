import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { getLocale } from '../../components/base/locale.js';
import { notice } from '../../components/base/states.js';
import type { Props } from '../../core/index.js';
import type { Clip } from '../capture/capture.js';
import { readTable, type TableReading } from '../tables/quantities.js';
import type { EditorHost } from './host.js';
import './table-review.js';

type TableClip = Clip & { kind: 'table' };

/** Shows a capture's tables for correction, one after the other, before the form. */
export class TableStep {
  private readonly readings = new Map<string, TableReading>();

  constructor(private readonly editor: EditorHost) {}

  private tables(): { clip: TableClip; reading: TableReading }[] {
    return this.editor.capture.clips.flatMap((clip) => {
      if (clip.kind !== 'table' || clip.applied) return [];
      if (!this.readings.has(clip.id)) this.readings.set(clip.id, readTable(clip.table));
      return { clip, reading: this.readings.get(clip.id)! };
    });
  }

  notices(): unknown[] {
    const limit = (1000).toLocaleString(getLocale());
    const text = msg(
      str`A table can give quantities for at most ${limit} rows. This one is kept as text; select fewer rows to get its quantities.`,
    );
    return this.tables().flatMap(({ reading }) => ('tooLong' in reading ? notice('warning', text) : []));
  }

  /** Gives undefined once no table is left to check. */
  render(done: ReadonlySet<string>): TemplateResult | undefined {
    const { editor } = this;
    for (const { clip, reading } of this.tables()) {
      if (done.has(clip.id) || 'tooLong' in reading || !reading.candidates.length) continue;
      const onEdit = ({ detail: edits }: CustomEvent<TableClip['edits']>) =>
        editor.change(({ clips }) => ({
          clips: clips.map((other) => (other.id === clip.id ? { ...clip, edits } : other)),
        }));
      return html`${keyed(
        clip.id,
        html`<extension-table-review
          .caption=${reading.title}
          .candidates=${reading.candidates}
          .edits=${guard([], () => clip.edits ?? {})}
          @edit=${onEdit}
          @done=${({ detail }: CustomEvent<Props[]>) => editor.takeTable(clip, detail)}
        ></extension-table-review>`,
      )}`;
    }
    return undefined;
  }
}
