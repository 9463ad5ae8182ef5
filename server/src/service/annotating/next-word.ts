/** Where the cursor goes on to after an action on one word. It never leaves the sentence, which may not have been read. */
import { logFailure } from '../../base/failure-log';
import { hasGap } from '../../conllu/finished';
import type { Row } from '../../conllu/row';
import type { Suggestions } from '../../parser/suggestions/suggestions';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import { isOpen, type Suggester } from './suggester';

async function pendingIn(
  file: OpenFile,
  located: LocatedSentence,
  suggester: Suggester,
): Promise<Suggestions['arcs' | 'guesses'][number][]> {
  const pending = isOpen(file, located) && (await suggester.pending(file, located).catch(logFailure));
  return pending ? [...pending.arcs, ...pending.guesses] : [];
}

/** The next word with a gap or a suggestion. After the last word, the search goes on from the first. */
export async function nextOpenWord(
  file: OpenFile,
  located: LocatedSentence,
  line: number,
  suggester: Suggester,
): Promise<Row | undefined> {
  const suggested = new Set((await pendingIn(file, located, suggester)).map(({ word }) => word));
  const open = located.sentence.words.filter((row) => hasGap(row, file.options) || suggested.has(row.position));
  return open.find(({ index }) => located.firstLine + index > line) ?? open.at(0);
}

export async function leastCertainWord(
  file: OpenFile,
  located: LocatedSentence,
  suggester: Suggester,
): Promise<Row | undefined> {
  const { words } = located.sentence;
  const doubtful = (await pendingIn(file, located, suggester)).sort((a, b) => a.probability - b.probability).at(0);
  return doubtful ? words[doubtful.word - 1] : words.find((row) => hasGap(row, file.options));
}
