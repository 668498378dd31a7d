import { configureLocalization, type LocaleModule } from '@lit/localize';
import type { ErrorInfo, FieldDescriptor } from '../../core/index.js';
import { translated } from './stock-words.js';
import { translatedError } from './errors.js';

const LANGUAGES: Record<string, () => Promise<LocaleModule>> = {
  de: () => import('./generated/de.js'),
  es: () => import('./generated/es.js'),
};

function configure() {
  try {
    return configureLocalization({
      sourceLocale: 'en',
      targetLocales: Object.keys(LANGUAGES),
      loadLocale: async (language) => (await LANGUAGES[language]?.()) ?? { templates: {} },
    });
  } catch {
    // An application that shares this copy of @lit/localize has configured it, and decides the language.
    return undefined;
  }
}

const localization = configure();
let wanted = 'en';

export async function translateTo(tag: string): Promise<void> {
  const [language = ''] = tag.split('-');
  wanted = Object.hasOwn(LANGUAGES, language) ? language : 'en';
  // @lit/localize never tries a failed load again, so it is told only of a language that has arrived.
  await LANGUAGES[wanted]?.();
  if (wanted === language || wanted === 'en') await localization?.setLocale(wanted);
}

/** Undefined in English, where core's own message is the more exact. */
export const translateError = (error: Partial<ErrorInfo>): string | undefined =>
  localization && localization.getLocale() !== 'en' ? translatedError(error) : undefined;

/** Tries the word as the name of a field, then as that of a type or an option. */
export function translateWord(word: string): string | undefined {
  const options: FieldDescriptor['options'] = [{ value: word, label: word }];
  const field = translated({ label: word, options } as FieldDescriptor);
  return field.label === word ? field.options?.[0]?.label : field.label;
}
