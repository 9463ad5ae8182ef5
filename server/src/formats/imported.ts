/** What every reader of another format yields, and how that becomes CoNLL-U. */
import { attribute, joinItems } from '../conllu/attributes';
import { isPadding, LineScanner } from '../conllu/blocks';
import type { Sentence } from '../conllu/sentence';
import { REVIEW_MARK } from '../rules/review-rules';
import type { SchemeName } from '../ud/schemes';

/** An empty string is written as `_`. */
export interface Word {
  form: string;
  lemma: string;
  upos: string;
  xpos: string;
  feats: string;
  /** A position; -1 for none. */
  head: number;
  label: string;
  glued: boolean;
  misc: string[];
  /** On the first word of a multiword token. Its last word says whether it is glued. */
  token?: { readonly form: string; readonly words: number };
}

export interface Imported {
  /** In the source, from 1. */
  readonly line: number;
  readonly id?: string;
  /** The source's own text, if it has one. */
  readonly text?: string;
  readonly comments?: readonly string[];
  readonly words: readonly Word[];
  readonly scheme?: SchemeName;
}

/** A part of the source that was not converted. */
export interface Failure {
  readonly line: number;
  readonly cause: string;
}

/** Something that the user should know, though no sentence has failed. */
export interface Notice {
  readonly line: number;
  readonly notice: string;
}

/** A block that is CoNLL-U already. */
export interface Verbatim {
  readonly line: number;
  readonly sentence: Sentence;
}

/** `markup` is a line that is skipped on purpose. */
export type Item = Imported | Verbatim | Failure | Notice | 'markup';

export function wordOf(form: string, cells: Partial<Word> = {}): Word {
  return { form, lemma: '', upos: '', xpos: '', feats: '', head: -1, label: '', glued: false, misc: [], ...cells };
}

export function markForReview(word: Word, what: 'head' | 'label' | 'form'): void {
  if (!word.misc.some((item) => item.startsWith(`${REVIEW_MARK}=`))) word.misc.push(`${REVIEW_MARK}=${what}`);
}

/** Keeps a value from breaking up its MISC cell. */
export function miscItem(name: string, value: string): string {
  return `${name}=${value.replace(/[%| ]/g, encodeURIComponent)}`;
}

export function miscValue(misc: string, name: string): string {
  return attribute(misc, name).replace(/%(25|7C|20)/g, decodeURIComponent);
}

export interface SourceLine {
  readonly number: number;
  readonly text: string;
}

/** In NFC, whatever the line ends. */
export function* linesOf(text: string): Generator<SourceLine> {
  const lines = new LineScanner(text);
  for (let number = 1; lines.advance(); number++) {
    yield {
      number,
      text: text.slice(lines.start, lines.end).normalize(),
    };
  }
}

/** Runs of lines between blank ones. */
export function* paragraphsOf(text: string): Generator<SourceLine[]> {
  let lines: SourceLine[] = [];
  for (const line of linesOf(text)) {
    if (line.text.trim() !== '') lines.push(line);
    else if (lines.length > 0) {
      yield lines;
      lines = [];
    }
  }
  if (lines.length > 0) yield lines;
}

/** Sets each word's `glued` from the text, and says whether the forms spell it. */
export function alignWith(text: string, words: readonly Word[]): boolean {
  let at = 0;
  const glued = words.map(({ form }) => {
    const end = text.startsWith(form, at) ? at + form.length : NaN;
    for (at = end; at < text.length && isPadding(text[at]);) at++;
    return at === end && at < text.length;
  });
  if (at === text.length) for (const [i, word] of words.entries()) word.glued = glued[i];
  return at === text.length;
}

/** The stretch in which the forms and the text differ by more than spaces, and the index of its first word. */
export function misspellingIn(
  text: string,
  words: readonly Word[],
): { index: number; inWords: string; inText: string } | undefined {
  const tokens = tokensOf(words);
  const forms = tokens.map(({ form }) => form.replace(/\s/g, ''));
  let rest = text.replace(/\s/g, '');
  if (forms.join('') === rest) return undefined;
  let first = 0;
  let end = forms.length;
  for (; first < end - 1 && rest.startsWith(forms[first]); first++) rest = rest.slice(forms[first].length);
  for (; end > first + 1 && rest.endsWith(forms[end - 1]); end--)
    rest = rest.slice(0, rest.length - forms[end - 1].length);
  // A form that has lost its end still starts the text, and the difference then shows only before the next word.
  if (first > 0 && end === first + 1 && rest.endsWith(forms[first])) {
    const inText = forms[first - 1] + rest.slice(0, rest.length - forms[first].length);
    return { index: tokens[first - 1].first, inWords: forms[first - 1], inText };
  }
  return { index: tokens[first].first, inWords: forms.slice(first, end).join(''), inText: rest };
}

/** A text that the forms do not spell is kept as `text_orig`. */
export function toConllu({ text, comments = [], words }: Imported, id: string): string {
  const given = text?.trim();
  const isSpelled = given !== undefined && alignWith(given, words);
  const spelled = isSpelled
    ? given
    : tokensOf(words)
        .map(({ form, glued }) => (glued ? form : `${form} `))
        .join('')
        .trimEnd();
  const lines = [
    ...comments,
    `# sent_id = ${id}`,
    `# text = ${spelled}`,
    ...(given === undefined || isSpelled ? [] : [`# text_orig = ${given}`]),
  ];
  const addRow = (cells: readonly string[], misc: readonly string[], glued: boolean): void => {
    const filled = Array.from({ length: 9 }, (_, column) => cells.at(column) || '_');
    lines.push([...filled, joinItems(glued ? ['SpaceAfter=No', ...misc] : misc) || '_'].join('\t'));
  };
  for (const { first, last, form: surface, glued } of tokensOf(words)) {
    if (last > first) addRow([`${first + 1}-${last + 1}`, surface], [], glued);
    for (let i = first; i <= last; i++) {
      const { form, lemma, upos, xpos, feats, head, label, misc } = words[i];
      addRow(
        [String(i + 1), form, lemma, upos, xpos, feats, head < 0 ? '' : String(head), label],
        misc,
        glued && last === first,
      );
    }
  }
  return `${lines.join('\n')}\n\n`;
}

/** What the text is spelt from, with the indexes of each one's first and last word. */
function tokensOf(words: readonly Word[]): { first: number; last: number; form: string; glued: boolean }[] {
  const tokens: ReturnType<typeof tokensOf> = [];
  for (let first = 0; first < words.length; first = tokens[tokens.length - 1].last + 1) {
    const { token, form } = words[first];
    const last = Math.min(words.length, first + Math.max(1, token?.words || 1)) - 1;
    tokens.push({ first, last, form: token?.form ?? form, glued: words[last].glued });
  }
  return tokens;
}
