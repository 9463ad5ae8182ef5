/** Reads one Sejong tree. Brackets and slashes in its leaves are not escaped, so the place decides what they mean. */
import { t } from '@vscode/l10n';
import { clip } from '../rules/words';
import { unclosed } from './brackets';
import type { Phrase } from './head-rules';
import type { Failure, SourceLine } from './imported';

export interface Leaf {
  readonly morphemes: string[];
  readonly tags: string[];
}

const OPENING = /\s*\(([A-Z]+)(?:[_-]([A-Z]+))?(?:;\w+)?(?=[\s(])\s*/y;
const MORPHEME = /(\S{1,200}?)\/([A-Z]{2,4}|[QUW])(?:(\s*\+\s*)|(?=\s*\)))/y;
const CONTINUATION = /\+\s+/y;
const CLOSING = /\s*\)/y;

export function readSejongTree(lines: readonly SourceLine[]): { top: Phrase; leaves: Leaf[] } | Failure {
  const text = lines
    .map((line) => line.text)
    .join('\n')
    .trimEnd();
  const open: Phrase[] = [];
  const leaves: Leaf[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const failure = (cause: string): Failure => {
    const index = text.slice(0, at + Math.max(0, text.slice(at).search(/\S/))).split('\n').length - 1;
    return { line: lines[index].number, cause };
  };
  const rest = (): string => clip(text.slice(at).trimStart().split('\n')[0]);

  for (;;) {
    const current = open.at(-1);
    const opening = current?.word ? null : take(OPENING);
    if (opening) {
      const phrase = { category: opening[1], role: opening.at(2) ?? '', children: [], word: 0 };
      current?.children.push(phrase);
      open.push(phrase);
    } else if (at >= text.length) return failure(unclosed(open.length));
    else if (current && current.children.length === 0 && current.word === 0) {
      // A leaf that goes on from the one before may start with a plus.
      take(CONTINUATION);
      const leaf: Leaf = { morphemes: [], tags: [] };
      for (let goesOn = true; goesOn;) {
        const match = take(MORPHEME);
        if (!match) return failure(t('Expected morpheme/TAG, but found "{0}".', rest()));
        leaf.morphemes.push(match[1]);
        leaf.tags.push(match[2]);
        goesOn = match.at(3) !== undefined;
      }
      current.word = leaves.push(leaf);
    } else if (!current || !take(CLOSING)) return failure(t('Expected a bracket, but found "{0}".', rest()));
    else if (open.length > 1) open.pop();
    else
      return at < text.length
        ? failure(t('The tree is complete, but "{0}" follows it.', rest()))
        : { top: current, leaves };
  }
}
