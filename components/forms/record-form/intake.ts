import type { FurtherControls } from '../../controls/fields/controls.js';
import { holdsFiles, listOf, type FormField } from '../../controls/fields/field.js';
import type { Entry } from './entry.js';

interface Host {
  readonly further: FurtherControls;
  readonly longestSide: () => number | undefined;
  /** A file was converted, or refused for this reason. */
  readonly done: (entry: Entry, field: string, refusal?: string) => void;
}

/** The field for a file that was dropped or pasted on the form. */
export function fieldFor(file: File, fields: readonly FormField[]): FormField | undefined {
  const [image, other] = ['image', 'file'].map((kind) => fields.find((field) => field.kind === kind));
  const extension = file.name.split('.').pop()?.toLowerCase() ?? '';
  const isPhoto = file.type.startsWith('image/') || /^hei[cf]$/.test(extension);
  return isPhoto && !other?.extensions?.includes(extension) ? (image ?? other) : (other ?? image);
}

/**
 * Checks and converts each file that enters a form, by whatever way. The original is in the entry and its draft from
 * the first moment, so a reload during a slow conversion loses nothing.
 */
export class Intake {
  private readonly seen = new WeakMap<Entry, WeakSet<Blob>>();
  /** One at a time: a phone has no memory for several decoded photos. */
  private queue: Promise<void> = Promise.resolve();

  constructor(private readonly host: Host) {}

  take(entry: Entry, fields: readonly FormField[]): void {
    const seen = this.seen.get(entry) ?? new WeakSet();
    this.seen.set(entry, seen);
    for (const field of fields.filter(holdsFiles)) {
      for (const file of listOf(entry.values[field.name])) {
        if (!(file instanceof Blob) || seen.has(file)) continue;
        seen.add(file);
        this.queue = this.queue.then(() => this.prepare(entry, field, file as File, seen));
      }
    }
  }

  async finished(): Promise<void> {
    for (let awaited; awaited !== this.queue;) await (awaited = this.queue);
  }

  private async prepare(entry: Entry, field: FormField, file: File, seen: WeakSet<Blob>): Promise<void> {
    const { further, longestSide, done } = this.host;
    const isWanted = () => entry.isOpen && listOf(entry.values[field.name]).includes(file);
    const code = await further.load();
    if (!isWanted()) return;
    // Without the code, as offline on a first visit, the file goes as it is and the server is the judge.
    const result = await (code?.prepareFile(file, field, longestSide() || 0).catch(() => file) ?? file);
    if (!isWanted()) return;
    const refusal = typeof result === 'string' ? result : undefined;
    if (typeof result !== 'string') seen.add(result);
    if (result !== file) entry.replaceFile(field.name, file, refusal ? undefined : (result as File));
    done(entry, field.name, refusal);
  }
}
