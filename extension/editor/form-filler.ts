import { refsOf } from '../../components/base/records.js';
import type { FarmLogForm } from '../../components/forms/log-form/log-form.js';
import { htmlToText, type Ref } from '../../core/index.js';
import type { Capture, Clip } from '../capture/capture.js';
import { filesOf, notesWith } from '../capture/log-values.js';
import { phrase } from '../phrase.js';

export const plainText = (notes: unknown): string =>
  typeof notes === 'string' ? notes : htmlToText((notes as { value?: string } | null)?.value ?? '');

/** These need nothing from the user, and can go into the form as they are. */
export const isReady = ({ kind }: Clip): boolean => ['quote', 'link', 'file', 'missing-image'].includes(kind);

// Each of these leaves out what the form has already, since a view can close between adding and noting that it did.

export function addClips(form: FarmLogForm, capture: Capture, clips: readonly Clip[]): void {
  const before = plainText(form.value.notes);
  const notes = notesWith(before, capture, clips, phrase);
  const images = [form.value.image ?? []].flat() as File[];
  const files = filesOf(clips).filter(({ name }) => !images.some((image) => image.name === name));
  if (notes !== before) form.value = { notes };
  if (files.length) form.value = { image: [...images, ...files] };
}

export const hasAsset = (form: FarmLogForm | undefined, { id }: Ref): boolean =>
  refsOf(form?.value.asset).some((asset) => asset.id === id);

export function addAsset(form: FarmLogForm, { type, id }: Ref): void {
  if (!hasAsset(form, { type, id })) form.value = { asset: [...refsOf(form.value.asset), { type, id }] };
}
