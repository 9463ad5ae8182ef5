import { isRegistered, UNIVERSAL } from '../ud/language';
import { LANGUAGES, supportFor } from './table';

/** Language codes that also start ordinary file names, as in `my-notes.conllu`. */
const EVERYDAY_WORDS = new Set(['ab', 'am', 'an', 'as', 'be', 'id', 'is', 'it', 'my', 'no', 'or', 'so', 'to']);
const SAMPLE_LENGTH = 20_000;

/** The language of a file, from UD's naming scheme, a prefix of its name or folder, or its script. */
export function detectLanguage(path: string, text: string): string {
  const [name = '', folder = ''] = path.toLowerCase().split(/[\\/]/).reverse();
  const official = /^([a-z]{2,3})_[a-z\d]+-ud-/.exec(name)?.[1];
  if (official && isRegistered(official)) return official;
  const prefix = [name, folder]
    .map((part) => /^([a-z]{2})[-_.]/.exec(part)?.[1])
    .find((code) => code !== undefined && isRegistered(code) && !EVERYDAY_WORDS.has(code));
  return supportFor(prefix)?.code ?? languageOfScript(text) ?? prefix ?? UNIVERSAL;
}

export function languageOfScript(text: string): string | undefined {
  // Comments may hold translations, so only the forms count.
  const rows = text
    .slice(0, SAMPLE_LENGTH)
    .normalize('NFC')
    .matchAll(/^\W?\d[^\t ]*[\t ]+([^\t\r\n]+)/gm);
  return languageOfWords(Array.from(rows, (row) => row[1]));
}

export function languageOfWords(forms: readonly string[]): string | undefined {
  const share = (pattern: RegExp): number => forms.filter((form) => pattern.test(form)).length / forms.length;
  return LANGUAGES.find(({ script }) => share(script.letters) >= script.share)?.code;
}
