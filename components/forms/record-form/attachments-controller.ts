import { msg, str } from '@lit/localize';
import type { LitElement } from 'lit';
import { logged } from '../../../core/model/index.js';
import type { LazyControls } from '../../controls/fields/controls.js';
import { holdsFiles, listOf, type FormField } from '../../controls/fields/field.js';
import type { DraftController } from './draft-controller.js';
import type { Entry } from './entry.js';
import type { FormSubject } from './subject.js';
import type { ValidationController } from './validation-controller.js';

export interface AttachmentsHost extends LitElement {
  readonly maxPhotoSize?: number;
}

export interface AttachmentsOptions {
  readonly subject: FormSubject;
  readonly draft: DraftController;
  readonly validation: ValidationController;
  readonly lazyControls: LazyControls;
}

/** The field for a file that was dropped or pasted on the form. */
function fieldFor(file: File, fields: readonly FormField[]): FormField | undefined {
  const [image, other] = ['image', 'file'].map((kind) => fields.find((field) => field.kind === kind));
  const extension = file.name.split('.').pop()?.toLowerCase() ?? '';
  const isPhoto = file.type.startsWith('image/') || /^hei[cf]$/.test(extension);
  return isPhoto && !other?.extensions?.includes(extension) ? (image ?? other) : (other ?? image);
}

/**
 * Takes, checks and converts each file that enters a form, by whatever way. The original is in the entry and its draft
 * from the first moment, so a reload during a slow conversion loses nothing.
 */
export class AttachmentsController {
  /** Files are being held over the form. */
  dragging = false;

  private readonly seen = new WeakMap<Entry, WeakSet<Blob>>();
  /** One at a time: a phone has no memory for several decoded photos. */
  private queue: Promise<void> = Promise.resolve();

  constructor(
    private readonly host: AttachmentsHost,
    private readonly options: AttachmentsOptions,
  ) {}

  readonly onDrag = (event: DragEvent): void => {
    const hasFiles = !!event.dataTransfer?.types.includes('Files');
    if (hasFiles) event.preventDefault();
    const dragging = hasFiles && event.type === 'dragover';
    if (dragging !== this.dragging) this.host.requestUpdate();
    this.dragging = dragging;
  };

  /** Adds the files of a drop or a paste. Gives true if one went to a field behind "More". */
  receive(event: DragEvent & ClipboardEvent): boolean {
    const { draft, subject, validation } = this.options;
    const [entry, schema] = [draft.entry, subject.schema()];
    const data = event.dataTransfer ?? event.clipboardData;
    // Cells copied from a spreadsheet come with a picture of themselves.
    const isText = event.clipboardData?.getData('text/html') && data?.getData('text/plain');
    if (!entry || !schema || !data?.files.length || isText) return false;
    event.preventDefault();
    const { first, more } = subject.layout(schema);
    let isOutOfSight = false;
    for (const file of data.files) {
      const field = fieldFor(file, [...first, ...more]);
      if (field) draft.change(entry, field.name, (held: unknown) => [...listOf(field.multiple ? held : []), file]);
      else validation.set({ '': msg(str`${file.name} was not added: this form takes no attachments.`) });
      isOutOfSight ||= !!field && more.includes(field);
    }
    return isOutOfSight;
  }

  /** Starts on the entry's files that have not been seen yet. */
  check(): void {
    const { draft, subject } = this.options;
    const [entry, schema] = [draft.entry, subject.schema()];
    if (!entry || !schema) return;
    const seen = this.seen.get(entry) ?? new WeakSet();
    this.seen.set(entry, seen);
    for (const field of subject.fields(schema).filter(holdsFiles)) {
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
    const isWanted = () => entry.isOpen && listOf(entry.values[field.name]).includes(file);
    const code = await this.options.lazyControls.load();
    if (!isWanted()) return;
    const preparing = code?.prepareFile(file, field, this.host.maxPhotoSize || 0).catch(logged('Preparing a file'));
    // Without the code, as offline on a first visit, the file goes as it is and the server is the judge.
    const result = (await preparing) ?? file;
    if (!isWanted()) return;
    if (typeof result === 'string') {
      entry.replaceFile(field.name, file);
      this.options.validation.refuse(field.name, result);
    } else if (result !== file) {
      seen.add(result);
      entry.replaceFile(field.name, file, result);
    }
    this.host.requestUpdate();
  }
}
