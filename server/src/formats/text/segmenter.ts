/**
 * Joins units into words: Vietnamese syllables across spaces, and Korean letters and punctuation between spaces. It is
 * a semi-Markov model with features of whole words and of the joints inside them.
 */
import * as z from 'zod/mini';
import { host } from '#host';
import { InputError } from '../../base/input-error';
import type { LanguageSupport } from '../../languages/support';
import { supportFor } from '../../languages/table';
import type { Candidates, Dictionary, Lexicon, Segmentation } from '../../languages/segmentation';
import { unitsOf } from '../../languages/units';

const Stored = z.object({
  formatVersion: z.literal(2),
  language: z.string(),
  weights: z.array(z.tuple([z.string(), z.number()])),
  lexicon: z.array(z.tuple([z.string(), z.tuple([z.number(), z.number()])])),
  /** For each entry of the dictionary, the sequences that have it, one a line. */
  dictionary: z.record(z.string(), z.string()),
  isInformal: z.optional(z.boolean()),
});

export class Segmenter {
  constructor(
    readonly language: LanguageSupport,
    readonly weights: ReadonlyMap<string, number>,
    readonly lexicon: Lexicon,
    readonly dictionary: Dictionary,
    readonly isInformal = false,
  ) {}

  static decode(bytes: Buffer): Segmenter {
    const stored = Stored.parse(JSON.parse(host.decompress(bytes).toString()));
    const { language, weights, lexicon, dictionary, isInformal } = stored;
    const entries = new Map<string, string>();
    for (const [entry, sequences] of Object.entries(dictionary))
      for (const sequence of sequences.split('\n')) entries.set(sequence, entry);
    const support = supportFor(language);
    if (!support) throw new InputError(`this segmenter is for the language "${language}"; update Headway`);
    return new Segmenter(support, new Map(weights), new Map(lexicon), entries, isInformal);
  }

  encode(): Buffer {
    const byEntry: Record<string, string[]> = {};
    for (const [sequence, entry] of this.dictionary) {
      byEntry[entry] ??= [];
      byEntry[entry].push(sequence);
    }
    return host.compress(
      JSON.stringify({
        formatVersion: 2,
        language: this.language.code,
        weights: [...this.weights],
        lexicon: [...this.lexicon],
        dictionary: Object.fromEntries(Object.entries(byEntry).map(([entry, all]) => [entry, all.sort().join('\n')])),
        ...(this.isInformal && { isInformal: true }),
      }),
    );
  }

  words(text: string): string[] {
    const segmentation = segmentationOf(this.language, this.isInformal);
    const units = unitsOf(text, segmentation.units);
    const candidates = segmentation.candidates(units, this.lexicon, this.dictionary);
    const ends = bestEnds(candidates, segmentation.longestWord, this.weights);
    return ends.map((end, i) =>
      text.slice(units[i === 0 ? 0 : ends[i - 1]].start, units[end - 1].start + units[end - 1].text.length),
    );
  }
}

export function segmentationOf(language: LanguageSupport, isInformal: boolean): Segmentation {
  return (isInformal ? language.informalSegmentation : undefined) ?? language.segmentation;
}

/** Where each word of the best segmentation ends. */
export function bestEnds(
  candidates: Candidates,
  longestWord: number,
  weights: ReadonlyMap<string, number>,
  bonus?: (start: number, end: number) => number,
): number[] {
  const { units, joints } = candidates;
  const score = (features: readonly string[]): number =>
    features.reduce((sum, feature) => sum + (weights.get(feature) ?? 0), 0);
  const jointScores = joints.map((features) => (features ? score(features) : -Infinity));
  const best = [0];
  const starts = [0];
  for (let end = 1; end <= units.length; end++) {
    best[end] = -Infinity;
    let inside = 0;
    for (let start = end - 1; start >= Math.max(0, end - longestWord) && inside > -Infinity; start--) {
      const total = best[start] + inside + score(candidates.word(start, end)) + (bonus?.(start, end) ?? 0);
      if (total > best[end]) [best[end], starts[end]] = [total, start];
      inside += jointScores[start];
    }
  }
  const ends: number[] = [];
  for (let end = units.length; end > 0; end = starts[end]) ends.push(end);
  return ends.reverse();
}
