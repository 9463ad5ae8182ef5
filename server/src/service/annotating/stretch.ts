/** The stretch of a recording in which a sentence or a word is spoken. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { attribute } from '../../conllu/attributes';
import { commentValue } from '../../conllu/comments';
import type { Row } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import { BEGIN, END, SENTENCE_BEGIN, SENTENCE_END, SOUND, SPEAKER, WORDS_SPEAKER } from '../../conllu/times';
import type { Stretch } from '../../protocol/sentence';
import type { OpenFile } from '../document/open-file';

/** A long utterance may have been split into this many sentences. */
const MOST_NEIGHBOURS = 30;

export function hasTimes({ text }: Sentence): boolean {
  return [BEGIN, END, SENTENCE_BEGIN, SENTENCE_END, SOUND].some((name) => text.includes(name));
}

const numbersIn = (values: readonly (string | undefined)[]): number[] =>
  values.flatMap((value) => (value !== undefined && /^\d+(\.\d+)?$/.test(value) ? Number(value) : []));
const timesOf = (rows: readonly Row[], ...names: string[]): number[] =>
  numbersIn(rows.flatMap(({ misc }) => names.map((name) => attribute(misc, name))));
const timesIn = (sentence: Sentence): number[] => [
  ...numbersIn([SENTENCE_BEGIN, SENTENCE_END].map((name) => commentValue(sentence, name))),
  ...timesOf(sentence.rows, BEGIN, END),
];

/** Where a word has no time of its own, the stretch runs from the last time before it to the first time after it. */
export function stretchAt(file: OpenFile, line: number, scope: 'sentence' | 'word'): Stretch {
  const located = file.sentenceAt(line);
  if (!located?.sentence.words.length) throw new InputError(t('Put the cursor in a sentence.'));
  const { sentence, firstLine } = located;
  const selected =
    sentence.words.find(({ index }) => firstLine + index >= line) ?? sentence.words[sentence.words.length - 1];
  // In a sentence of two speakers, the other's times say nothing about a word.
  const speakerOf = ({ misc }: Row): string => attribute(misc, WORDS_SPEAKER);
  const words = sentence.words.filter((word) => scope === 'sentence' || speakerOf(word) === speakerOf(selected));
  const from = scope === 'word' ? words.indexOf(selected) : 0;
  const to = scope === 'word' ? from + 1 : words.length;
  const index = file.document.blockIndexAt(line);
  const inNeighbours = (step: 1 | -1): number[] =>
    neighbours(file, index, step)
      .map(timesIn)
      .find(({ length }) => length > 0) ?? [];
  const [ownBegin, ownEnd] = [SENTENCE_BEGIN, SENTENCE_END].map((name) => numbersIn([commentValue(sentence, name)]));
  const before = [timesOf([words[from]], BEGIN), timesOf(words.slice(0, from), BEGIN, END), ownBegin].find(
    ({ length }) => length > 0,
  );
  const after = [timesOf([words[to - 1]], END), timesOf(words.slice(to), BEGIN, END), ownEnd].find(
    ({ length }) => length > 0,
  );
  const within = timesOf(words.slice(from, to), BEGIN, END);
  const begins = before ?? inNeighbours(-1);
  const ends = after ?? inNeighbours(1);
  // Speakers may overlap, so the times of a joined sentence need not be in order.
  const begin = Math.min(...within, ...(begins.length > 0 ? [Math.max(...begins)] : []));
  const end = Math.max(...within, ...(ends.length > 0 ? [Math.min(...ends)] : []));
  if (!(end > begin)) throw new InputError(t('There are no times here, so there is nothing to play.'));
  return { begin, end, sound: soundOf(file, index) };
}

/** The same speaker's sentences on that side, within the document, the nearest first. */
function neighbours({ document }: OpenFile, index: number, step: 1 | -1): Sentence[] {
  const speaker = commentValue(document.sentence(index), SPEAKER);
  const found: Sentence[] = [];
  for (
    let i = index + step;
    i >= 0 && i < document.blocks.length && Math.abs(i - index) <= MOST_NEIGHBOURS;
    i += step
  ) {
    if (/^#\s*newdoc/m.test(document.blocks[step > 0 ? i : i + 1].text)) break;
    if (commentValue(document.sentence(i), SPEAKER) === speaker) found.push(document.sentence(i));
  }
  return found;
}

/** Some treebanks name the recording only at the start of its document. */
function soundOf({ document }: OpenFile, index: number): string | undefined {
  const naming = document.blocks
    .slice(0, index + 1)
    .findLastIndex(({ text }) => /^\ufeff?#\s*(sound_url|newdoc)/m.test(text));
  return naming < 0 ? undefined : commentValue(document.sentence(naming), SOUND);
}
