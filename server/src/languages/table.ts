/** The languages that have models and checks of their own. */
import { KOREAN } from './korean/support';
import type { LanguageSupport } from './support';
import { VIETNAMESE } from './vietnamese/support';

export const LANGUAGES: readonly LanguageSupport[] = [KOREAN, VIETNAMESE];

export function supportFor(code: string | undefined): LanguageSupport | undefined {
  return LANGUAGES.find((language) => language.code === code);
}
