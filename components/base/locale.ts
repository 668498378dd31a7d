import type { ReactiveElement } from 'lit';
import type { ErrorInfo } from '../../core/index.js';
import { logError } from '../../core/model/index.js';
import { pageSettings } from './farms.js';
import { pageWide } from './page-wide.js';

/** `followers` has one entry for each loaded copy of the script. */
const page = () => pageWide('locale', () => ({ chosen: '', followers: new Set<() => Promise<void>>() }));
const elements = new Set<ReactiveElement>();
let translations: typeof import('../locales/translations.js') | undefined;
let current: string | undefined;

/** Browsers pass on whatever the system calls its language, such as `C` or `en_US.UTF-8`, and `Intl` throws at that. */
function validTag(given: string | undefined): string[] {
  try {
    return Intl.getCanonicalLocales(given?.replace(/[.@].*/, '').replaceAll('_', '-'));
  } catch {
    // The next choice of language is taken.
    return [];
  }
}

function pageLocale(): string {
  const users = [navigator.language, ...navigator.languages].flatMap(validTag);
  const [tag] = validTag(page().chosen || pageSettings()?.language || document.documentElement.lang);
  // A page in plain `en` says nothing of dates and numbers, so the user's own region does.
  return (!page().chosen && users.find((own) => own.startsWith(`${tag}-`))) || (tag ?? users[0] ?? 'en');
}

async function applyLocale(): Promise<void> {
  current = pageLocale();
  try {
    if (translations || !isEnglish()) {
      translations ??= await import('../locales/translations.js');
      await translations.translateTo(current);
    }
  } finally {
    for (const element of elements) element.requestUpdate();
  }
}

/** Where a language cannot be fetched, the elements stay as they are until the connection is back. */
const tryLocale = (): void =>
  void applyLocale().catch((error: unknown) => {
    logError('Loading a language', error);
    addEventListener('online', tryLocale, { once: true });
  });

/** The language tag for dates and numbers, such as `de-CH`. */
export const getLocale = (): string => current ?? pageLocale();

export const isEnglish = (): boolean => /^en\b/.test(getLocale());

/**
 * Sets the language of every element. English, German (`de`) and Spanish (`es`) are built in; any other tag gives
 * English with that region's dates and numbers. With no argument the elements follow the page's `lang` again.
 */
export async function setLocale(tag = ''): Promise<void> {
  page().chosen = tag;
  await Promise.all([...new Set([applyLocale, ...page().followers])].map((apply) => apply()));
}

/** Renders an element again whenever the language changes. */
export function followLocale(element: ReactiveElement): void {
  const { followers } = page();
  if (!followers.has(applyLocale)) {
    followers.add(applyLocale);
    new MutationObserver(tryLocale).observe(document.documentElement, { attributeFilter: ['lang'] });
    tryLocale();
  }
  element.addController({
    hostConnected: () => elements.add(element),
    hostDisconnected: () => elements.delete(element),
  });
}

/** An error or a field's issue, for a farmer: in their language where it has a translation, else as core words it. */
export function errorText(error: unknown): string {
  const info = (error ?? {}) as Partial<ErrorInfo>;
  return translations?.translateError(info) || info.message || String(error);
}

/** A name from the farm's schemas, translated if it is worded as farmOS ships it. */
export const farmWord = (word: string): string => (isEnglish() ? word : (translations?.translateWord(word) ?? word));
