import { configureLocalization, type LocaleModule } from '@lit/localize';
import type { ErrorCode } from '../../core/index.js';

const LANGUAGES: Record<string, () => Promise<LocaleModule>> = {};

const { setLocale } = configureLocalization({
  sourceLocale: 'en',
  targetLocales: Object.keys(LANGUAGES),
  loadLocale: (language) => LANGUAGES[language]!(),
});

export function translateTo(tag: string): Promise<void> {
  const [language = ''] = tag.split('-');
  return setLocale(language in LANGUAGES ? language : 'en');
}

const ERRORS: Partial<Record<ErrorCode, () => string>> = {};

export const translateError = (code: ErrorCode): string | undefined => ERRORS[code]?.();
