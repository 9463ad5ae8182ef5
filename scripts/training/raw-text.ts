/** The raw text of a language, and the sentences of it that the teacher annotates. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { tally } from '../../server/src/base/tally';
import { sentencesOfText } from '../../server/src/formats/text/sentences';
import { sentencesIn } from '../../server/src/formats/text/splitter';
import type { BundledModel } from '../../server/src/parser/models/bundled';
import { Random } from '../../server/src/parser/models/random';
import { sharedPath } from '../paths';
import { cached } from './cache';
import { sized } from './size';
import { segmentedSplit, treebankModelsFor } from './treebanks';

export type Language = 'ko' | 'vi';

export const languageOf = (name: BundledModel): Language => (name === 'vi-vtb' ? 'vi' : 'ko');

interface Source {
  readonly file: string;
  /** How many pieces between spaces each part takes from the file. */
  readonly piecesInPart: number;
  /** The share of its sentences that may be taken: those whose words are most like the treebank's. */
  readonly share: number;
}

const SOURCES: Record<Language, Source[]> = {
  ko: [
    { file: 'ko-wikipedia.txt.gz', piecesInPart: 120_000, share: 0.4 },
    { file: 'ko-dictionary-sentences.txt.gz', piecesInPart: 50_000, share: 1 },
  ],
  vi: [{ file: 'vi-wikipedia.txt.gz', piecesInPart: 100_000, share: 0.1 }],
};
const FEWEST_PIECES = 4;
const MOST_PIECES: Record<Language, number> = { ko: 35, vi: 50 };

const piecesOf = (sentence: string): string[] => sentence.toLowerCase().split(' ');
const keyOf = (sentence: string): string => sentence.replaceAll(' ', '');

export function rawLines(language: Language): string[][] {
  return SOURCES[language].map(({ file }) =>
    sized(
      gunzipSync(readFileSync(sharedPath('text', file)))
        .toString()
        .split('\n'),
    ).map((line) => line.normalize()),
  );
}

function sentencesOf(lines: readonly string[]): string[] {
  return lines.flatMap((line) => Array.from(sentencesOfText(line, sentencesIn), ({ text }) => text));
}

/** Model-made reviews, talk and news, of which the outside text has little. */
export function everydaySentences(language: Language): string[] {
  const file = join(import.meta.dirname, 'text', `${language}-everyday.txt`);
  return sized(sentencesOf(readFileSync(file, 'utf8').split('\n')));
}

/** The parts share no sentence, and have none that is held out. */
export function rawPart(language: Language, part: number): string[] {
  const sources = SOURCES[language];
  const files = cached(`${language}.sentences`, [sources, MOST_PIECES, everydaySentences(language)], () =>
    candidateSentences(language),
  );
  return files.flatMap((sentences, file) => {
    let pieces = 0;
    return sentences.filter((sentence) => {
      pieces += piecesOf(sentence).length;
      return Math.floor(pieces / sources[file].piecesInPart) === part;
    });
  });
}

/** For each file, shuffled. */
function candidateSentences(language: Language): string[][] {
  const splits = treebankModelsFor(language).toSorted().map(segmentedSplit);
  const seen = new Set(splits.flatMap(({ heldOut }) => heldOut.map(({ text }) => keyOf(text))));
  const wanted = [
    ...splits.flatMap(({ training }) => training.map(({ text }) => text)),
    ...everydaySentences(language),
  ];
  return rawLines(language).map((lines, file) => {
    const prose = sentencesOf(lines).filter((sentence) => {
      const isNew = !seen.has(keyOf(sentence));
      seen.add(keyOf(sentence));
      return isNew && isProse(sentence, language);
    });
    return new Random(1).shuffled(mostAlike(prose, wanted, SOURCES[language][file].share));
  });
}

/** Lists, titles and references are no sentences. */
function isProse(sentence: string, language: Language): boolean {
  const pieces = sentence.split(' ');
  const plain = pieces.filter((piece) => /[가-힣]|^\p{Ll}/u.test(piece)).length;
  const hasLength = pieces.length >= FEWEST_PIECES && pieces.length <= MOST_PIECES[language];
  return hasLength && /[.?!"”]$/.test(sentence) && plain > 0.6 * pieces.length;
}

/** By the difference of cross-entropies (Moore and Lewis 2010), under unigram models. */
function mostAlike(sentences: string[], wanted: readonly string[], share: number): string[] {
  if (share === 1) return sentences;
  const lettersOf = (sentence: string): string[] => sentence.toLowerCase().match(/\p{L}+/gu) ?? [''];
  const frequenciesIn = (texts: readonly string[]): ((word: string) => number) => {
    const words = texts.flatMap(lettersOf);
    const counts = tally(words);
    return (word) => (counts.get(word) ?? 0) / words.length;
  };
  const inWanted = frequenciesIn(wanted);
  const inAll = frequenciesIn(sentences);
  const scored = sentences.map((sentence) => {
    const words = lettersOf(sentence);
    const sum = words.reduce((total, word) => total + Math.log(0.2 + (0.8 * inWanted(word)) / inAll(word)), 0);
    return { sentence, score: sum / words.length };
  });
  scored.sort((a, b) => b.score - a.score);
  return scored.slice(0, share * sentences.length).map(({ sentence }) => sentence);
}
