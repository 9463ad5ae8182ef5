/** Ways to get around a file: to heads and dependents, and from sentence to sentence. */
import {
  type DocumentSymbol,
  type FoldingRange,
  type Location,
  type Position,
  SymbolKind,
} from 'vscode-languageserver';
import { hasGap } from '../../conllu/finished';
import { isToDo } from '../../rules/facts';
import { childrenOf, readHeads } from '../../tree/heads';
import { leastCertainWord, nextOpenWord } from '../annotating/next-word';
import type { Suggester } from '../annotating/suggester';
import { nextDifference } from '../comparing/next-difference';
import { cursorAt } from '../document/cursor';
import { type LocatedSentence, type OpenFile, rangeOf } from '../document/open-file';
import type { Destination, SentenceEntry } from '../../protocol/sentence';

const LONGEST_TEXT = 80;

export function related(file: OpenFile, position: Position, relation: 'head' | 'dependents'): Location[] {
  const cursor = cursorAt(file, position);
  if (!cursor?.row.position) return [];
  const { sentence, row, firstLine } = cursor;
  const heads = readHeads(sentence);
  const words =
    relation === 'head' ? [heads[row.position]].filter((head) => head > 0) : childrenOf(heads)[row.position];
  return words.map((word) => ({ uri: file.uri, range: rangeOf(firstLine, sentence.words[word - 1].span('form')) }));
}

/** Looks only at the comments, so that listing a large file is quick. */
export function listSentences({ document }: OpenFile): SentenceEntry[] {
  const entries: SentenceEntry[] = [];
  document.blocks.forEach(({ text, lineEnds }, index) => {
    const rows = text.search(/^\d/m);
    if (rows < 0) return;
    const comment = (pattern: RegExp): string | undefined =>
      pattern.exec(text.slice(0, rows))?.[1].slice(0, LONGEST_TEXT).trim();
    const line = document.firstLine(index);
    const lastLine = line + lineEnds - (/[\r\n]\s*$/.exec(text.slice(-40))?.[0].match(/\r\n|\r|\n/g)?.length ?? 0);
    entries.push({
      id: comment(/^\W?#\s*sent_id\s*=(.*\S)/m) ?? `#${entries.length + 1}`,
      text: comment(/^\W?#\s*text\s*=(.*)/m) ?? '',
      line,
      lastLine,
    });
  });
  return entries;
}

export function outline(file: OpenFile): DocumentSymbol[] {
  return listSentences(file).map(({ id, text, line, lastLine }) => {
    const start = { line, character: 0 };
    return {
      name: id || '…',
      detail: text,
      kind: SymbolKind.String,
      range: { start, end: { line: lastLine + 1, character: 0 } },
      selectionRange: { start, end: start },
    };
  });
}

export function foldingRanges(file: OpenFile): FoldingRange[] {
  return listSentences(file).flatMap(({ line, lastLine }) =>
    lastLine > line ? { startLine: line, endLine: lastLine } : [],
  );
}

/** The line to go to, or null if there is none. The search for unfinished work wraps around the end of the file. */
export async function navigate(
  file: OpenFile,
  line: number,
  to: Destination,
  suggester: Suggester,
): Promise<number | null> {
  const reports = file.reports();
  const here = Math.max(0, file.document.blockIndexAt(line));
  const lineOf = (located: LocatedSentence | undefined, row = located?.sentence.words.at(0)): number | null =>
    located && row ? located.firstLine + row.index : null;
  if (to === 'difference') return nextDifference(file, here, line);
  if (to === 'nextSentence')
    return lineOf(file.sentence(reports.findIndex(({ facts }, index) => index > here && facts.wordCount > 0)));
  if (to === 'previousSentence')
    return lineOf(file.sentence(reports.findLastIndex(({ facts }, index) => index < here && facts.wordCount > 0)));
  if (to === 'openWord' || to === 'doubtfulWord') {
    const own = file.sentence(here);
    const row =
      own &&
      (await (to === 'openWord' ? nextOpenWord(file, own, line, suggester) : leastCertainWord(file, own, suggester)));
    return row ? lineOf(own, row) : line;
  }

  const current = here in reports && isToDo(reports[here].facts) ? file.sentence(here) : undefined;
  const later = current?.sentence.words.find(
    (row) => hasGap(row, file.options) && current.firstLine + row.index > line,
  );
  if (to === 'unfinishedWord' && later) return lineOf(current, later);
  const after = reports.findIndex(({ facts }, index) => index > here && isToDo(facts));
  const target =
    (to === 'leastCertain' ? current : undefined) ??
    file.sentence(after >= 0 ? after : reports.findIndex(({ facts }) => isToDo(facts)));
  if (!target) return null;
  const firstGap = target.sentence.words.find((row) => hasGap(row, file.options));
  return lineOf(target, to === 'leastCertain' ? await leastCertainWord(file, target, suggester) : firstGap);
}
