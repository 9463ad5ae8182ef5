/** Trains a language's sentence splitter, on its treebanks' sentences and its raw text run together. */
import { chunksOf, gapsOf } from '../../server/src/formats/text/gaps';
import { gapFeatures, sentencesIn, Splitter } from '../../server/src/formats/text/splitter';
import { Random } from '../../server/src/parser/models/random';
import { type Language, rawLines } from './raw-text';
import { segmentedSplit, treebankModelsFor } from './treebanks';

export const SENTENCES_PER_PARAGRAPH = 8;
const MOST_PER_TREEBANK = 8000;
/** From each file of raw text: how many sentences, and the share of them that lose their final punctuation. */
const RAW: Record<Language, { sentences: number; stripped: number }[]> = {
  ko: [
    { sentences: 12_000, stripped: 0.1 },
    { sentences: 40_000, stripped: 0.5 },
  ],
  vi: [{ sentences: 3000, stripped: 0 }],
};
const EPOCHS = 5;
const RATE = 0.3;
const LEAST_WEIGHT = 0.1;
const PRECISION = 20;

export function paragraphsFrom(sentences: readonly string[]): string[][] {
  const count = Math.ceil(sentences.length / SENTENCES_PER_PARAGRAPH);
  return Array.from({ length: count }, (_, i) =>
    sentences.slice(i * SENTENCES_PER_PARAGRAPH, (i + 1) * SENTENCES_PER_PARAGRAPH),
  );
}

export function trainSplitter(language: Language): Splitter {
  const random = new Random(1);
  const treebanks = treebankModelsFor(language)
    .toSorted()
    .map((name) =>
      segmentedSplit(name)
        .training.slice(-MOST_PER_TREEBANK)
        .map(({ text }) => text),
    );
  const raw = rawLines(language).map((lines, file) => {
    const { sentences, stripped } = RAW[language][file];
    const some = random
      .shuffled(lines)
      .slice(0, sentences)
      .flatMap((line) => sentencesIn(line.trim()));
    const finished = some.filter((sentence) => /\p{L}[.?!]$/u.test(sentence)).slice(0, sentences);
    return finished.map((sentence) => (random.next() < stripped ? sentence.slice(0, -1) : sentence));
  });
  // In another order the same sentences meet other neighbours, and count twice.
  const again = treebanks.map((sentences) => random.shuffled(sentences));
  // The Vietnamese treebank has spaces around its punctuation, which other text has not.
  const tightened =
    language === 'vi' ? treebanks.map((sentences) => sentences.map((text) => text.replace(/ ([.,!?:;)])/g, '$1'))) : [];
  return fit([...treebanks, ...again, ...tightened, ...raw].flatMap(paragraphsFrom), random);
}

/** Logistic regression by AdaGrad. */
export function fit(paragraphs: readonly (readonly string[])[], random: Random): Splitter {
  const numbers = new Map<string, number>();
  const numberOf = (feature: string): number => {
    if (!numbers.has(feature)) numbers.set(feature, numbers.size);
    return numbers.get(feature) ?? 0;
  };
  const cases = paragraphs.flatMap((sentences) =>
    casesOf(sentences).map(({ features, isBoundary }) => ({ features: features.map(numberOf), isBoundary })),
  );
  const weights = new Float64Array(numbers.size);
  const squares = new Float64Array(numbers.size).fill(0.1);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const { features, isBoundary } of random.shuffled(cases)) {
      const score = features.reduce((sum, feature) => sum + weights[feature], 0);
      const error = Number(isBoundary) - 1 / (1 + Math.exp(-score));
      for (const feature of features) {
        squares[feature] += error * error;
        weights[feature] += (RATE * error) / Math.sqrt(squares[feature]);
      }
    }
  }
  const kept = [...numbers].filter(([, number]) => Math.abs(weights[number]) >= LEAST_WEIGHT);
  return new Splitter(new Map(kept.map(([feature, number]) => [feature, Math.round(PRECISION * weights[number])])));
}

function casesOf(sentences: readonly string[]): { features: string[]; isBoundary: boolean }[] {
  const text = sentences.join(' ');
  const starts = new Set(
    sentences.map((_, i) => sentences.slice(0, i).reduce((sum, { length }) => sum + length + 1, 0)),
  );
  const chunks = chunksOf(text);
  let first = 0;
  return gapsOf(text, chunks).flatMap((gap, i) => {
    const isBoundary = starts.has(chunks[i + 1].start);
    const found = gap.isBoundary === undefined ? [{ features: gapFeatures(chunks, i, gap, first), isBoundary }] : [];
    if (isBoundary) first = i + 1;
    return found;
  });
}
