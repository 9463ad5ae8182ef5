/**
 * Joins units into words: Vietnamese syllables across spaces, and Korean letters and punctuation between spaces. It is
 * a semi-Markov model with features of whole words and of the joints inside them.
 */
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import * as z from 'zod/mini';
import { lookupForm, shapeOf } from '../../parser/linear/word-features';
import { type Unit, unitsOf } from './units';

/** For a sequence of syllables: how often it was one word, and how often it was not. */
export type Lexicon = ReadonlyMap<string, readonly [word: number, apart: number]>;

const Stored = z.object({
  formatVersion: z.literal(1),
  language: z.string(),
  weights: z.array(z.tuple([z.string(), z.number()])),
  lexicon: z.array(z.tuple([z.string(), z.tuple([z.number(), z.number()])])),
});

export const LONGEST_WORD = { ko: 16, vi: 5 };

export class Segmenter {
  constructor(
    readonly language: 'ko' | 'vi',
    readonly weights: ReadonlyMap<string, number>,
    readonly lexicon: Lexicon,
  ) {}

  static decode(bytes: Buffer): Segmenter {
    const { language, weights, lexicon } = Stored.parse(JSON.parse(brotliDecompressSync(bytes).toString()));
    return new Segmenter(language === 'ko' ? 'ko' : 'vi', new Map(weights), new Map(lexicon));
  }

  encode(): Buffer {
    return brotliCompressSync(
      JSON.stringify({
        formatVersion: 1,
        language: this.language,
        weights: [...this.weights],
        lexicon: [...this.lexicon],
      }),
    );
  }

  words(text: string): string[] {
    const units = unitsOf(text, this.language);
    const ends = bestEnds(new Candidates(this.language, units, this.lexicon), this.weights);
    return ends.map((end, i) =>
      text.slice(units[i === 0 ? 0 : ends[i - 1]].start, units[end - 1].start + units[end - 1].text.length),
    );
  }
}

/** The features of one sentence's possible words. */
export class Candidates {
  private readonly keys: string[];
  private readonly shapes: string[];
  /** For each unit, the features of joining it to the one before; undefined where that cannot be. */
  readonly joints: (string[] | undefined)[];

  constructor(
    readonly language: 'ko' | 'vi',
    readonly units: readonly Unit[],
    private readonly lexicon: Lexicon,
  ) {
    this.keys = units.map(({ text }) => lookupForm(text));
    this.shapes = units.map(({ text }) => shapeOf(text));
    const isSyllable = (i: number): boolean => /^[\p{L}\p{N}]/u.test(units[i].text);
    this.joints = units.map(({ isSpaced }, i) => {
      if (language === 'ko') return isSpaced ? undefined : this.koreanJoint(i);
      return i > 0 && isSpaced && isSyllable(i - 1) && isSyllable(i) ? this.vietnameseJoint(i) : undefined;
    });
  }

  /** The features of the units from `start` up to `end` as one word. */
  word(start: number, end: number): string[] {
    const length = end - start;
    if (this.language === 'ko' || length === 1)
      return length === 1 && this.language === 'vi' ? [`1 ${this.keys[start]}`, `1k ${this.known(start, end)}`] : [];
    const shape = this.shapes.slice(start, end).join(' ');
    return [
      `n ${length}`,
      `k ${length} ${this.known(start, end)}`,
      `s ${start === 0} ${shape}`,
      `f ${length} ${this.keys[start]}`,
      `l ${length} ${this.keys[end - 1]}`,
    ];
  }

  private known(start: number, end: number): string {
    const [word, apart] = (start >= 0 && end <= this.keys.length
      ? this.lexicon.get(this.keys.slice(start, end).join(' '))
      : undefined) ?? [0, 0];
    return word + apart === 0
      ? '?'
      : `${Math.round((4 * word) / (word + apart))}${Math.min(2, Math.floor(Math.log2(word + apart) / 1.5))}`;
  }

  private vietnameseJoint(i: number): string[] {
    const [before, left, right, after] = [-2, -1, 0, 1].map((offset) => this.keys[i + offset] ?? '');
    const shapes = [-2, -1, 0, 1].map((offset) => this.shapes[i + offset] ?? '');
    const [leftAlone, rightAlone, pair] = [this.known(i - 1, i), this.known(i, i + 1), this.known(i - 1, i + 1)];
    const [leftPair, rightPair] = [this.known(i - 2, i), this.known(i, i + 2)];
    const [a, b] = [left, right].map(
      (syllable) =>
        /^([^aeiouy]*)(.*)$/s.exec(syllable.normalize('NFD').replace(/[\u0300\u0301\u0303\u0309\u0323]/g, '')) ?? [],
    );
    const echo = `${a[1] === b[1]} ${a[2] === b[2]}`;
    return [
      ...[
        `a ${left}`,
        `b ${right}`,
        `c ${before}`,
        `d ${after}`,
        `ab ${left} ${right}`,
        `ca ${before} ${left}`,
        `bd ${right} ${after}`,
      ],
      ...[
        `p ${pair}`,
        `pl ${pair[0]} ${leftPair[0]} ${rightPair[0]}`,
        `la ${pair[0]} ${leftAlone}`,
        `ra ${pair[0]} ${rightAlone}`,
        `lr ${pair === '?'} ${leftAlone[0]} ${rightAlone[0]}`,
      ],
      ...[
        `ar ${left} ${rightAlone[0]}`,
        `lb ${leftAlone[0]} ${right}`,
        `e ${echo} ${pair === '?'}`,
        `h ${shapes[1]} ${shapes[2]} ${i === 1}`,
        `hh ${shapes.join(' ')}`,
        `ah ${left} ${shapes[1]} ${shapes[2]}`,
      ],
    ];
  }

  private koreanJoint(i: number): string[] {
    const { units } = this;
    const kind = (index: number, end: 0 | -1): string => {
      const character = [...(units[index]?.text ?? '')].at(end) ?? '';
      return /[\p{L}\p{N}]/u.test(character) ? shapeOf(character) : character;
    };
    const [left, right] = [kind(i - 1, -1), kind(i, 0)];
    const before = units[i - 1].isSpaced ? '' : kind(i - 2, -1);
    const after = units[i + 1]?.isSpaced === false ? kind(i + 1, 0) : '';
    const broad = (character: string): string =>
      /[\p{P}\p{S}]/u.test(character) ? (/\p{P}/u.test(character) ? 'P' : 'S') : character;
    const place = String(units.length - i <= 1);
    return [
      ...[
        '',
        `l ${left}`,
        `r ${right}`,
        `lr ${left} ${right}`,
        `blr ${before} ${left} ${right}`,
        `lra ${left} ${right} ${after}`,
        `all ${before} ${left} ${right} ${after}`,
      ],
      ...[
        `e ${left} ${right} ${place}`,
        `k ${broad(left)} ${broad(right)} ${left === right}`,
        `K ${[before, left, right, after].map(broad).join(' ')}`,
      ],
      ...[
        `w ${left} ${this.keys[i].slice(0, 2)}`,
        `v ${this.keys[i - 1].slice(-2)} ${right}`,
        `n ${left} ${right} ${Math.min(units[i - 1].text.length, 4)} ${Math.min(units[i + 1]?.text.length ?? 0, 4)}`,
      ],
    ];
  }
}

/** Where each word of the best segmentation ends. */
export function bestEnds(
  candidates: Candidates,
  weights: ReadonlyMap<string, number>,
  bonus?: (start: number, end: number) => number,
): number[] {
  const { units, joints, language } = candidates;
  const score = (features: readonly string[]): number =>
    features.reduce((sum, feature) => sum + (weights.get(feature) ?? 0), 0);
  const jointScores = joints.map((features) => (features ? score(features) : -Infinity));
  const [best, starts] = [[0], [0]];
  for (let end = 1; end <= units.length; end++) {
    best[end] = -Infinity;
    for (
      let start = end - 1, inside = 0;
      start >= Math.max(0, end - LONGEST_WORD[language]) && inside > -Infinity;
      inside += jointScores[start--]
    ) {
      const total = best[start] + inside + score(candidates.word(start, end)) + (bonus?.(start, end) ?? 0);
      if (total > best[end]) [best[end], starts[end]] = [total, start];
    }
  }
  const ends: number[] = [];
  for (let end = units.length; end > 0; end = starts[end]) ends.push(end);
  return ends.reverse();
}
