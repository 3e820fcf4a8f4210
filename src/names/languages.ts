// Countries' names in other languages come from the runtime's Intl, so they cost no bytes.
import { describe } from '../checks/describe.js';
import type { Country } from '../format/metadata.js';

/** The most used languages, by speakers and on the web. A name in any of them needs no `locale`. */
const COMMON_LOCALES =
  'en zh zh-TW hi es ar fr bn pt pt-PT ru id ur de ja pcm mr vi te ha tr pa sw fil ta yue fa ko ' +
  'th jv it gu am kn ms pl uk nl';

const hasDisplayNames = (): boolean => typeof Intl !== 'undefined' && 'DisplayNames' in Intl;

/** Those of the common languages that this runtime has. */
export const commonLocales = (): string[] =>
  hasDisplayNames() ? Intl.DisplayNames.supportedLocalesOf(COMMON_LOCALES.split(' ')) : [];

/** Throws unless the runtime has names in this locale. Intl alone would use another in silence. */
export function checkLocale(locale: unknown): asserts locale is string {
  const rule = `locale must be a language tag such as "de" or "pt-BR", got ${describe(locale)}.`;
  if (typeof locale !== 'string') throw new TypeError(rule);
  if (!hasDisplayNames()) throw new Error('locale needs Intl.DisplayNames, which is missing here.');
  try {
    if (Intl.DisplayNames.supportedLocalesOf(locale).length > 0) return;
  } catch {
    throw new RangeError(rule);
  }
  throw new RangeError(`This runtime's Intl has no names in the locale ${describe(locale)}.`);
}

/** Names countries in a locale. One that it does not know, as in custom data, gets undefined. */
export function namesIn(
  locale: string,
  style: 'long' | 'short' = 'long',
): (country: Country) => string | undefined {
  const names = new Intl.DisplayNames(locale, { type: 'region', style, fallback: 'none' });
  return ({ iso2 }) => (iso2 && /^[A-Z]{2}$/.test(iso2) ? names.of(iso2) : undefined);
}
