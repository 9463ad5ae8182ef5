/** Finds where sentences end, with or without punctuation: a logistic model of each gap that no rule settles. */
import * as z from 'zod/mini';
import { host } from '#host';
import { lookupForm, shapeOf } from '../../languages/word-shapes';
import { finalConsonant } from '../../languages/korean/morphemes';
import { type Chunk, chunksOf, type Gap, gapsOf, hasStop } from './gaps';

const Stored = z.object({ formatVersion: z.literal(1), weights: z.array(z.tuple([z.string(), z.number()])) });
const NOTHING: Chunk = { start: 0, text: '', word: '', marks: '', isAdorned: false };

export class Splitter {
  constructor(readonly weights: ReadonlyMap<string, number>) {}

  static decode(bytes: Buffer): Splitter {
    return new Splitter(new Map(Stored.parse(JSON.parse(host.decompress(bytes).toString())).weights));
  }

  encode(): Buffer {
    return host.compress(JSON.stringify({ formatVersion: 1, weights: [...this.weights].sort() }));
  }

  endsSentence(features: readonly string[]): boolean {
    return features.reduce((sum, feature) => sum + (this.weights.get(feature) ?? 0), 0) > 0;
  }
}

/** Without a splitter, a sentence ends at a stop that no small letter follows. */
export function sentencesIn(text: string, splitter?: Splitter): string[] {
  const chunks = chunksOf(text);
  const firsts = [0];
  gapsOf(text, chunks).forEach((gap, i) => {
    const predict = (): boolean =>
      splitter?.endsSentence(gapFeatures(chunks, i, gap, firsts[firsts.length - 1])) ??
      (hasStop(chunks[i]) && !gap.isQuoted && !/^\p{Ll}/u.test(chunks[i + 1].text));
    if (gap.isBoundary ?? predict()) firsts.push(i + 1);
  });
  return firsts.map((first, i) => text.slice(chunks.at(first)?.start, chunks[firsts[i + 1]]?.start).trim());
}

/** Of the gap after chunk `index`, in a sentence that starts with chunk `first`. Stored splitters depend on these strings. */
export function gapFeatures(chunks: readonly Chunk[], index: number, { isQuoted }: Gap, first: number): string[] {
  // Marks may stand apart from the word that they close.
  let last = index;
  while (last > first && last > index - 4 && chunks[last].word === '') last--;
  const closing = chunks.slice(last, index + 1);
  const marks = closing
    .map((chunk) => chunk.marks)
    .join('')
    .replace(/(.)\1{2,}/g, '$1$1')
    .slice(-3);
  const next = chunks[index + 1];
  const later = chunks.at(index + 2) ?? NOTHING;
  const [before, left, right, after] = [chunks[last - 1] ?? NOTHING, chunks[last], next, later].map(({ word }) =>
    lookupForm(word),
  );
  const opening = /^[^\p{L}\p{N}]?/u.exec(next.text)?.[0] ?? '';
  const shape = `${opening} ${shapeOf((next.word || later.word).replace(/^\P{L}/u, '').slice(0, 2))}`;
  const length = Math.min(6, Math.round(1.5 * Math.log2(index + 1 - first)));
  const ahead = chunks.slice(index + 1, index + 5).findIndex(hasStop);
  const isBare = marks === '';
  const features = [
    `m ${marks}`,
    `ms ${marks} ${shape}`,
    `mq ${marks} ${isQuoted}`,
    `msq ${marks} ${shape} ${isQuoted}`,
    `mn ${marks} ${length}`,
    `mS ${marks} ${shapeOf(chunks[last].word.slice(-2))} ${shape}`,
    `ma ${isBare} ${ahead} ${index + 2 === chunks.length}`,
    `a ${closing.some(({ isAdorned }) => isAdorned)} ${isBare}`,
    `p ${isBare} ${first > 0 && hasStop(chunks[first - 1])}`,
    `L ${marks} ${left}`,
    `R ${marks} ${right} ${shape}`,
  ];
  if (!/[가-힣]/.test(left + right))
    return [
      ...features,
      `rs ${isBare} ${right} ${after} ${shape}`,
      `SS ${marks} ${shape} ${shapeOf(later.word)} ${later.marks}`,
    ];
  const ending = left.slice(-1);
  return [
    ...features,
    ...[1, 2, 3, 4].map((size) => `l${size} ${isBare} ${left.slice(-size)}`),
    ...[1, 2].flatMap((size) => [
      `r${size} ${isBare} ${right.slice(0, size)}`,
      `lr${size} ${isBare} ${ending} ${right.slice(0, size)}`,
      `e${size} ${isBare} ${right.slice(-size)}`,
      `bl${size} ${isBare} ${before.slice(-1)} ${left.slice(-size)}`,
    ]),
    `lc ${isBare} ${finalConsonant(left.slice(-2, -1))} ${ending}`,
    `ln ${isBare} ${ending} ${length}`,
    `lq ${isBare} ${ending} ${isQuoted}`,
    `la ${isBare} ${ending} ${ahead}`,
    `le ${isBare} ${ending} ${right.slice(-1)}`,
  ];
}
