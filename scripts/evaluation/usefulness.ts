/** What a model's probabilities are worth to an annotator. All results are percentages. */
import { fitOf } from '../../server/src/parser/adaptation/fit';
import { ConstrainedDecoder } from '../../server/src/parser/suggestions/constrained-decoder';
import { predictionOf } from '../../server/src/parser/suggestions/prediction';
import { review } from '../../server/src/parser/suggestions/review';
import type { Arc } from '../../server/src/parser/suggestions/suggestions';
import { sentenceOf } from '../../server/src/parser/models/sentence-of';
import { countWords } from '../../server/src/parser/models/tokens';
import { Random } from '../../server/src/parser/models/random';
import { type Heads, NO_HEAD, possibleHeads } from '../../server/src/tree/heads';
import type { Case } from './held-out';

const SURE = 0.9;
const MOVED_SHARE = 0.05;
/** The damage is drawn this many times, to steady the figures. */
const ROUNDS = 3;

function suggested({ distribution, tokens, options }: Case, given: Heads = []): readonly Arc[] {
  return new ConstrainedDecoder(distribution, sentenceOf(tokens, given), options).suggestions().arcs;
}

export function confidence(cases: readonly Case[]): { right: number; covered: number } {
  const sure = cases.flatMap((each) =>
    suggested(each)
      .filter(({ headProbability }) => headProbability >= SURE)
      .map(({ word, head }) => head === each.heads[word]),
  );
  return { right: (100 * sure.filter(Boolean).length) / sure.length, covered: (100 * sure.length) / countWords(cases) };
}

/** Moves one head in twenty to a grandparent or a sibling. */
export function withMovedHeads(heads: Heads, random: Random): Heads {
  const damaged = [...heads];
  for (let word = 1; word < heads.length; word++) {
    if (random.next() >= MOVED_SHARE || heads[word] === 0) continue;
    const parent = damaged[word];
    const near = possibleHeads(damaged, word).filter(
      (head) => head > 0 && (head === damaged[parent] || damaged[head] === parent),
    );
    const [grandparents, siblings] = [true, false].map((isAbove) =>
      near.filter((head) => (head === damaged[parent]) === isAbove),
    );
    const pool = siblings.length === 0 || (grandparents.length > 0 && random.next() < 0.5) ? grandparents : siblings;
    damaged[word] = random.shuffled(pool).at(0) ?? parent;
  }
  return damaged;
}

/** Only a flag on a moved word counts as real. */
export function reviewQuality(cases: readonly Case[]): { precision: number; recall: number } {
  const random = new Random(1);
  let moved = 0;
  let flagged = 0;
  let found = 0;
  for (const { distribution, tokens, heads, labels, options } of Array.from({ length: ROUNDS }, () => cases).flat()) {
    const damaged = withMovedHeads(heads, random);
    const flags = review(predictionOf(distribution, options.labels), sentenceOf(tokens, damaged, labels), options, {
      info: distribution.model.info,
      fit: fitOf([]),
      confidence: distribution.confidence,
    }).filter(({ rule }) => rule === 'unlikely-head');
    moved += damaged.filter((head, word) => head !== heads[word]).length;
    flagged += flags.length;
    found += flags.filter(({ word }) => damaged[word] !== heads[word]).length;
  }
  return { precision: (100 * found) / flagged, recall: (100 * found) / moved };
}

/** Corrections per 100 words of an annotator who always fixes the least certain wrong head. */
export function corrections(cases: readonly Case[]): { plain: number; reparsed: number } {
  let plain = 0;
  let reparsed = 0;
  for (const each of cases) {
    const given = each.heads.map(() => NO_HEAD);
    const wrongArcs = (): Arc[] => suggested(each, given).filter(({ word, head }) => head !== each.heads[word]);
    let wrong = wrongArcs();
    plain += wrong.length;
    for (; wrong.length > 0; wrong = wrongArcs(), reparsed++) {
      const [{ word }] = wrong.sort((a, b) => a.probability - b.probability);
      given[word] = each.heads[word];
    }
  }
  return { plain: (100 * plain) / countWords(cases), reparsed: (100 * reparsed) / countWords(cases) };
}
