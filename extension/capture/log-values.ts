import { textToHtml, type Filter, type Props, type Ref } from '../../core/index.js';
import type { SiteRule } from '../settings/settings.js';
import type { Capture, Clip } from './capture.js';
import { toWkt } from './coordinates.js';
import type { Fact } from './things.js';

/** Gives the user's word for a detail in the notes. */
export type Wording = (word: Fact | 'image') => string;

const MAX_NAME = 255;
const ISO_TIME = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/;

/** A browser gives a tab without a title, as a PDF's often is, its address for one. */
const isUntitled = ({ title, url }: Capture): boolean =>
  [url, url.replace(/^\w+:\/\//, ''), url.replace(/^\w+:\/\/www\./, '')].includes(title);
const sourceOf = (capture: Capture): string =>
  capture.url && (capture.title && !isUntitled(capture) ? `— ${capture.title}\n${capture.url}` : `— ${capture.url}`);
const paragraphs = (...parts: string[]): string => parts.filter(Boolean).join('\n\n');
const bare = ({ type, id }: Ref): Ref => ({ type, id });

function eventTime(written = ''): Props {
  // A date alone is that day here, and not midnight in Greenwich.
  const time = new Date(written.length === 10 ? `${written}T00:00` : written);
  if (!ISO_TIME.test(written) || !(time.getFullYear() > 1970 && time.getFullYear() < 2038)) return {};
  return { timestamp: time, status: time.getTime() > Date.now() ? 'pending' : 'done' };
}

/** What the form starts with, before any clip. */
export function startingValues(capture: Capture, wording: Wording, rule?: SiteRule): Props {
  const { id, subject, point, pageFile } = capture;
  const title = pageFile && isUntitled(capture) ? pageFile.name : capture.title;
  const facts = Object.entries(subject?.facts ?? {}).map(([fact, text]) => `${wording(fact as Fact)}: ${text}`);
  return {
    id,
    name: [...(subject?.name ?? title)].slice(0, MAX_NAME).join(''),
    notes: paragraphs(facts.join('\n'), sourceOf(capture)),
    ...eventTime(subject?.facts.starts),
    ...(point && { geometry: { value: toWkt(point) } }),
    ...(rule?.asset.length && { asset: rule.asset.map(bare) }),
    ...(rule?.category.length && { category: rule.category.map(bare) }),
  };
}

export function clipText(clip: Clip, wording: Wording): string {
  if (clip.kind === 'quote') return `“${clip.text}”`;
  if (clip.kind === 'link') return clip.text && clip.text !== clip.url ? `${clip.text}\n${clip.url}` : clip.url;
  return clip.kind === 'missing-image' && /^https?:/.test(clip.url) ? `${wording('image')}: ${clip.url}` : '';
}

/** Puts the clips' text above the line that names the source. Text that the notes already have is not put in again. */
export function notesWith(notes: string, capture: Capture, clips: readonly Clip[], wording: Wording): string {
  const added = clips.map((clip) => clipText(clip, wording)).filter((text) => !`${notes}\n`.includes(`${text}\n`));
  if (!added.some(Boolean)) return notes;
  const at = capture.url ? notes.lastIndexOf(sourceOf(capture)) : -1;
  return at < 0
    ? paragraphs(notes.trimEnd(), ...added)
    : paragraphs(notes.slice(0, at).trimEnd(), ...added, notes.slice(at));
}

export const filesOf = (clips: readonly Clip[]): File[] =>
  clips.flatMap((clip) => (clip.kind === 'file' && clip.file ? [clip.file] : []));

/** A filter for logs whose notes name this page, and not one whose address only starts the same. */
export function citing(url: string): Filter {
  // An anchor is a place on a page, but `#/orders/7` is a page of its own.
  const address = textToHtml(url.replace(/#(?![!/]).*/, ''));
  const followed = ['\n', '\r', ' ', '<', '#'].map((next) => ({ $contains: address + next }));
  return { $or: [{ $endsWith: address }, ...followed].map((condition) => ({ 'notes.value': condition })) };
}
