import type { Owner } from '../farms/owner.js';
import type { PageTables, Snapshot } from '../page/snapshot.js';
import { pointInAddress, pointInMeta, type Point } from './coordinates.js';
import { stemOf } from './image-file.js';
import { pageDates, type PageDate } from './page-dates.js';
import { isTabbed, quoteOf, type FirstTableClip, type TablesClip } from './tables.js';
import { pointInThings, subjectOf, type Subject } from './things.js';

/** `not-invoked`: the browser opens a tab to the extension only once the user has called it up there. */
export type Unreadable = 'browser-page' | 'store' | 'pdf' | 'file' | 'not-invoked' | 'refused' | 'closed-frame';

export type ClipContent =
  | { readonly kind: 'quote'; readonly text: string }
  | { readonly kind: 'link'; readonly url: string; readonly text: string }
  | TablesClip
  | FirstTableClip
  /** `file` goes once the form's draft holds it. `copyOf` marks a screenshot that stands in for an image. */
  | { readonly kind: 'file'; readonly name: string; readonly file?: File; readonly copyOf?: string }
  /** An image on its way. It becomes a `file` or a `missing-image`. */
  | { readonly kind: 'image'; readonly url: string; readonly tabId?: number; readonly frameId?: number }
  | { readonly kind: 'missing-image'; readonly url: string }
  | { readonly kind: 'missing-screenshot' };

/** One thing taken from the page. `applied` says that the form's draft has it. */
export type Clip = ClipContent & { readonly id: string; readonly applied?: boolean };

/**
 * The page itself as an attachment: the PDF that it is, or its text. It stays with the capture until the log is saved.
 * A PDF is fetched only once the capture is more than a glance.
 */
export interface PageFile {
  readonly name: string;
  readonly file?: File;
  readonly url?: string;
  readonly tabId?: number;
  /** Firefox gives it only once the user has allowed its site. Until then it is `left`. */
  readonly needsAccess?: boolean;
  /** The user is being asked for that, which may close the popup. */
  readonly asked?: boolean;
  /** The user does not want it. */
  readonly left?: boolean;
  /** It could not be fetched. */
  readonly missing?: boolean;
}

/** What was taken from one page for one log. It is stored before anything else is tried. */
export interface Capture {
  /** The log gets the same id, so a capture that is saved twice is still one log. */
  readonly id: string;
  readonly createdAt: number;
  /** The farm and user that it is for. One made before there were any goes to the first. */
  readonly host?: string;
  readonly userId?: string;
  /** Empty where there was no page to speak of. */
  readonly url: string;
  readonly title: string;
  readonly unreadable?: Unreadable;
  readonly farmos?: string;
  readonly point?: Point;
  readonly subject?: Subject;
  readonly dates?: readonly PageDate[];
  /** The page has text that could be taken whole. */
  readonly hasText?: boolean;
  readonly pageFile?: PageFile;
  readonly clips: readonly Clip[];
  /** A `glance` was only looked at, and gives way to the next selection. A `queued` one is saved with no form. */
  readonly state: 'glance' | 'draft' | 'queued' | 'saved';
  /** Why a queued capture needs the form after all. */
  readonly problem?: string;
  /** The draft has been given the asset whose farmOS page this is, and the user may since have taken it out. */
  readonly assetPicked?: boolean;
}

export type PageReading = Partial<Snapshot> & {
  readonly tables?: PageTables;
  readonly unreadable?: Unreadable;
  /** The tab, if it shows a PDF. */
  readonly pdf?: Pick<PageFile, 'tabId' | 'needsAccess'>;
};

export const newClip = (content: ClipContent): Clip => ({ ...content, id: crypto.randomUUID() });

export const draftKey = ({ id }: Pick<Capture, 'id'>): string => `capture:${id}`;

export const belongsTo = (capture: Capture, { host, userId }: Owner): boolean =>
  (!capture.host || capture.host === host) && (!capture.userId || capture.userId === userId);

export const isOpen = ({ state }: Capture): boolean => state === 'glance' || state === 'draft';

export const awaitsPdf = ({ state, pageFile }: Capture): boolean =>
  state !== 'glance' && !!pageFile && !pageFile.file && !pageFile.left && !pageFile.missing;

/** An address fit for a log: on the web or on disk, and without the password that some carry. */
export function citable(address = ''): string {
  if (!/^(?:https?|file):/.test(address) || !URL.canParse(address)) return '';
  return Object.assign(new URL(address), { username: '', password: '' }).href;
}

export function selectionClips({ selection = '', tables = { sheets: [] } }: PageReading): Clip[] {
  const text = quoteOf(selection, tables)
    .replace(/\r\n?/g, '\n')
    .replace(/[\0\u00ad\ufeff]/g, '')
    .replace(/\n\s*\n/g, '\n\n')
    .trim();
  const { sheets, refusal } = tables;
  const source = sheets.length ? { sheets } : isTabbed(selection) && selection;
  const table = refusal ? { refusal } : source && { source };
  return [
    ...(text ? [newClip({ kind: 'quote', text })] : []),
    ...(table ? [newClip({ kind: 'tables', ...table })] : []),
  ];
}

export function newCapture(page: PageReading, owner: Owner): Capture {
  const url = citable(page.url);
  const title = url && (page.title ?? '').replace(/\s+/g, ' ').trim().slice(0, 1000);
  const things = page.things ?? [];
  const subject = subjectOf(things, title, { ...page, url });
  const pdf = page.pdf && { ...page.pdf, url: url || page.url, left: page.pdf.needsAccess };
  return {
    id: crypto.randomUUID(),
    createdAt: Date.now(),
    ...owner,
    url,
    title,
    unreadable: page.unreadable ?? (page.closedFrame && !page.selection ? 'closed-frame' : undefined),
    farmos: page.farmos,
    point: pointInAddress(url) ?? pointInThings(things) ?? pointInMeta(page.meta ?? {}),
    subject,
    // An event has its own time, and the dates on a product's page are those of its reviews.
    dates: subject ? [] : pageDates(page),
    hasText: !!url && !!page.opening,
    pageFile: pdf && { ...pdf, name: `${stemOf(url) || 'document'}.pdf` },
    clips: selectionClips(page),
    state: 'glance',
  };
}

/** Adds clips, leaving out a selection that the capture already has. */
export function withClips(capture: Capture, clips: readonly Clip[]): Capture {
  const key = ({ id, applied, ...content }: Clip) => JSON.stringify({ ...content, resume: undefined });
  const known = new Set(capture.clips.map(key));
  return { ...capture, clips: [...capture.clips, ...clips.filter((clip) => !known.has(key(clip)))] };
}

export const quotedText = ({ clips }: Capture): string =>
  clips.flatMap((clip) => (clip.kind === 'quote' ? [clip.text] : [])).join('\n');
