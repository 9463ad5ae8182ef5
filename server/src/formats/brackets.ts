/** Reads trees in Penn-style brackets, whose leaves are a tag and a word. */
import { t } from '@vscode/l10n';
import { clip } from '../rules/words';
import type { Phrase } from './head-rules';
import type { Failure, Imported, Item, SourceLine, Word } from './imported';
import { bodyLines } from './markup';
import type { Sample } from './sample';

export interface Dialect {
  readonly wordsHaveSpaces: boolean;
  phraseOf(label: string): Pick<Phrase, 'category' | 'role' | 'isHead'>;
  /** Undefined for a trace. */
  wordOf(tag: string, text: string): Word | undefined;
  sentenceOf(top: Phrase, words: Word[], line: number): Imported;
}

/** Such as `*pro*` and `*T*-1`. */
export const TRACE = /^\*((\w*|\?)\*)?(-\d+)?$/;

/** The label and the word of each leaf that is no trace, if the input has trees at all. */
export function leavesIn({ text }: Sample): { label: string; word: string }[] {
  if (!/^\s*(<s\b[^<>]*>\s*)?\(\s*(?:[A-Z][\w=-]*\s*)?\([A-Z]/m.test(text)) return [];
  const leaves = Array.from(text.matchAll(/\(([A-Z][\w$-]*) ([^()\n\t]+)\)/g), ([, label, word]) => ({ label, word }));
  return leaves.filter(({ word }) => !TRACE.test(word));
}

/** A tree starts with a bracket at the start of a line, so a broken one does not take the next with it. */
export function* readBrackets(source: string, dialect: Dialect): Generator<Item> {
  let lines: SourceLine[] = [];
  let depth = 0;
  for (const line of bodyLines(source)) {
    const { text, hadTags } = line;
    const startsTree = depth <= 0 ? text.trimStart().startsWith('(') : /^\((ROOT|TOP|\s*\(|\s*$)/.test(text);
    if (startsTree || (hadTags && (text === '' || text.startsWith('(S')))) {
      yield* treesOf(lines, dialect);
      lines = [];
      depth = 0;
    }
    if (text === '' ? hadTags : lines.length === 0 && text.startsWith('*x*')) yield 'markup';
    else if (text.trim() !== '') lines.push(line);
    depth += text.split('(').length - text.split(')').length;
  }
  yield* treesOf(lines, dialect);
}

function* treesOf(lines: readonly SourceLine[], dialect: Dialect): Generator<Imported | Failure> {
  const open: { phrase: Phrase; texts: string[] }[] = [];
  let words: Word[] = [];
  let start = 0;
  let isLabelNext = false;
  for (const { number: line, text } of lines) {
    for (const [token] of text.matchAll(/[()]|[^\s()]+/g)) {
      const current = open.at(-1);
      if (token === '(' && !current?.texts.length) {
        if (!current) {
          start = line;
          words = [];
        }
        open.push({ phrase: { category: '', role: '', children: [], word: 0 }, texts: [] });
      } else if (token === ')' && current) {
        open.pop();
        const { phrase, texts } = current;
        const word = texts.length > 0 ? dialect.wordOf(phrase.category, texts.join(' ')) : undefined;
        if (word) phrase.word = words.push(word);
        const isEmpty = !word && phrase.children.length === 0;
        if (open.length === 0)
          yield isEmpty
            ? { line: start, cause: t('This tree has no words.') }
            : dialect.sentenceOf(phrase, words, start);
        else if (!isEmpty) open[open.length - 1].phrase.children.push(phrase);
      } else if (current && isLabelNext) current.phrase = { ...current.phrase, ...dialect.phraseOf(token) };
      else if (
        current?.phrase.children.length === 0 &&
        token !== '(' &&
        (dialect.wordsHaveSpaces || current.texts.length === 0)
      )
        current.texts.push(token);
      else {
        yield { line, cause: t('Expected a bracket, but found "{0}".', clip(token)) };
        return;
      }
      isLabelNext = token === '(';
    }
  }
  if (open.length > 0) yield { line: start, cause: unclosed(open.length) };
}

export function unclosed(count: number): string {
  return count === 1
    ? t('The tree ends with 1 bracket still open.')
    : t('The tree ends with {0} brackets still open.', count);
}
