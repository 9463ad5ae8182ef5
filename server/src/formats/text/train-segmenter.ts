/** Trains a segmenter with passive-aggressive updates and averaged weights. */
import type { LanguageSupport } from '../../languages/support';
import { lookupForm } from '../../languages/word-shapes';
import { Random } from '../../parser/models/random';
import type { Candidates, Dictionary, Lexicon } from '../../languages/segmentation';
import { bestEnds, segmentationOf, Segmenter } from './segmenter';
import { unitsOf } from '../../languages/units';

export interface Segmented {
  readonly text: string;
  readonly forms: readonly string[];
}

const EPOCHS = 8;
const FOLDS = 10;
const PRECISION = 1000;

/** The offset at which each form ends. */
export function formEnds({ text, forms }: Segmented): number[] {
  let at = 0;
  return forms.map((form) => {
    at = text.indexOf(form, at) + form.length;
    return at;
  });
}

export function trainSegmenter(
  language: LanguageSupport,
  sentences: readonly Segmented[],
  dictionary: Dictionary = new Map(),
  isInformal = false,
): Segmenter {
  const segmentation = segmentationOf(language, isInformal);
  const { longestWord, usesLexicon } = segmentation;
  const lexiconOf = (some: readonly Segmented[]): Lexicon =>
    usesLexicon ? countSequences(some, longestWord) : new Map();
  // A sentence is learnt with a lexicon made without it, or the model would trust the lexicon far too much.
  const foldOf = (index: number): number => Math.floor((index * FOLDS) / sentences.length);
  const lexicons = Array.from({ length: FOLDS }, (_, fold) =>
    lexiconOf(sentences.filter((_, i) => foldOf(i) !== fold)),
  );
  const instances = sentences.map((sentence, i) => {
    const candidates = segmentation.candidates(
      unitsOf(sentence.text, segmentation.units),
      lexicons[foldOf(i)],
      dictionary,
    );
    const offsets = new Set(formEnds(sentence));
    const ends = candidates.units.flatMap(({ start, text }, unit) =>
      offsets.has(start + text.length) || !candidates.joints[unit + 1] ? unit + 1 : [],
    );
    return { candidates, ends };
  });

  const weights = new Map<string, number>();
  const weighted = new Map<string, number>();
  const random = new Random(1);
  let step = 1;
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const { candidates, ends } of random.shuffled(instances)) {
      const startOf = new Map(ends.map((end, i) => [end, ends[i - 1] ?? 0]));
      const cost = (start: number, end: number): number => Number(startOf.get(end) !== start);
      const rival = bestEnds(candidates, longestWord, weights, cost);
      const difference = new Map<string, number>();
      for (const [path, sign] of [
        [ends, 1],
        [rival, -1],
      ] as const) {
        for (const feature of featuresOf(candidates, path))
          difference.set(feature, (difference.get(feature) ?? 0) + sign);
      }
      let loss = rival.reduce((sum, end, i) => sum + cost(rival[i - 1] ?? 0, end), 0);
      let norm = 0;
      for (const [feature, count] of difference)
        [loss, norm] = [loss - count * (weights.get(feature) ?? 0), norm + count * count];
      for (const [feature, count] of loss > 0 && norm > 0 ? difference : []) {
        const change = count * Math.min(0.1, loss / norm);
        weights.set(feature, (weights.get(feature) ?? 0) + change);
        weighted.set(feature, (weighted.get(feature) ?? 0) + change * step);
      }
      step++;
    }
  }
  const averaged = Array.from(
    weights,
    ([feature, weight]) => [feature, Math.round(PRECISION * (weight - (weighted.get(feature) ?? 0) / step))] as const,
  );
  return new Segmenter(
    language,
    new Map(averaged.filter(([, weight]) => weight !== 0)),
    lexiconOf(sentences),
    dictionary,
    isInformal,
  );
}

function featuresOf(candidates: Candidates, ends: readonly number[]): string[] {
  return ends.flatMap((end, i) => {
    const start = ends[i - 1] ?? 0;
    return [
      ...candidates.word(start, end),
      ...candidates.joints.slice(start + 1, end).flatMap((features) => features ?? []),
    ];
  });
}

/** Counts every syllable, every pair, and every longer sequence that is a word somewhere. */
function countSequences(sentences: readonly Segmented[], longestWord: number): Lexicon {
  const words = new Set(sentences.flatMap(({ forms }) => forms.map(lookupForm)));
  const lexicon = new Map<string, [number, number]>();
  for (const { forms } of sentences) {
    const syllables = forms.flatMap((form) =>
      lookupForm(form)
        .split(' ')
        .map((text, i, all) => ({ text, lengthFromHere: i === 0 ? all.length : 0 })),
    );
    syllables.forEach(({ lengthFromHere }, start) => {
      for (let length = 1; length <= Math.min(longestWord, syllables.length - start); length++) {
        const key = syllables
          .slice(start, start + length)
          .map(({ text }) => text)
          .join(' ');
        if (length > 2 && !words.has(key)) continue;
        const counts = lexicon.get(key) ?? [0, 0];
        counts[Number(length !== lengthFromHere)]++;
        lexicon.set(key, counts);
      }
    });
  }
  return lexicon;
}
