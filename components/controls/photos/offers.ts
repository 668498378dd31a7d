import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { joinWkt } from '../../../core/places/index.js';
import { getLocale } from '../../base/locale.js';
import { isBlank, isTyped, type Control, type FormContext } from '../fields/field.js';
import { readFacts, type PhotoFacts } from './facts.js';

/** A photo that was taken a moment ago says nothing new about the time. */
const JUST_NOW_MS = 300_000;

/** Offers a photo's own time and place for the log. Each offer is a button, and a second press takes it back. */
export class PhotoOffers {
  private readonly facts: PhotoFacts;
  private readonly isOld: boolean;
  /** By field: what it held, and what it got. */
  private readonly taken = new Map<string, { before: unknown; after: unknown }>();

  constructor(bytes: ArrayBuffer) {
    this.facts = readFacts(bytes);
    this.isOld = Math.abs(Date.now() - Number(this.facts.taken)) > JUST_NOW_MS;
  }

  private offer(control: Control | undefined, label: string, valueFor: (held: unknown) => unknown): unknown {
    if (!control) return '';
    const step = this.taken.get(control.path);
    const isTaken = !!step && step.after === control.value;
    const press = () => {
      const after = isTaken ? step.before : valueFor(control.value);
      if (isTaken) this.taken.delete(control.path);
      else this.taken.set(control.path, { before: control.value, after });
      control.set(after ?? null);
    };
    return html`<button type="button" class="button" aria-pressed=${isTaken} @click=${press}>${label}</button>`;
  }

  render(form: FormContext): TemplateResult | '' {
    const { taken, place } = this.facts;
    const when = taken?.toLocaleString(getLocale(), { dateStyle: 'medium', timeStyle: 'short' });
    const geometry = form.other('geometry');
    const shapeOf = (held: unknown) => ((isTyped(held) ? held.means : held) as { value?: string } | null)?.value;
    const withPoint = (held: unknown) => ({
      value: joinWkt([shapeOf(held) ?? '', `POINT (${place?.longitude} ${place?.latitude})`]),
    });
    // The point joins a shape that is there. Text that is still being typed is left alone.
    const canAdd = isBlank(geometry?.value) || shapeOf(geometry?.value);
    const offers = [
      this.isOld &&
        this.offer(form.other('timestamp'), msg(str`Use its time: ${when}`), () =>
          taken?.toISOString().replace('.000Z', '+00:00'),
        ),
      place && canAdd && this.offer(geometry, msg('Use its place'), withPoint),
    ].filter(Boolean);
    return offers.length ? html`<div class="row photo-offers">${offers}</div>` : '';
  }
}
