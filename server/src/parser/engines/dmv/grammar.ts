/** The dependency model with valence (Klein and Manning 2004), over UPOS tags. */
import { type Heads, NO_HEAD } from '../../../tree/heads';
import { TAGS } from '../../../ud/universal';
import { type Choices, expectations, noChoices, valenceAt } from './chart';
import { priorOf } from './prior';

/** Stored models depend on this order. */
const NAMES = [...TAGS].sort();
const COUNT = NAMES.length;
/** By head, with the root first, and then by dependent. */
const PRIORS = [undefined, ...NAMES].map((head) => NAMES.map((dependent) => priorOf(head, dependent)));
/** A word's other heads are not ruled out, since the given ones may cross. */
/** In a longer sentence, the chart skips longer arcs, which saves most of its cubic time. */
const LONG_SENTENCE = 150;
const LONGEST_ARC = 40;
const AGAINST_GIVEN = 1e-6;
const MOST_RESCALINGS = 20;

/** Each is a row of probabilities after another, or of counts. */
export interface Tables {
  /** A row for the root, and one for each head's tag and side; a column for each tag. */
  readonly dependents: Float64Array;
  /** A row for each head's tag, side and valence; the columns are stopping and going on. */
  readonly decisions: Float64Array;
}

export const ROW_LENGTHS = { dependents: COUNT, decisions: 2 } as const;

export function tablesOf(value: number): Tables {
  return {
    dependents: new Float64Array((1 + 2 * COUNT) * COUNT).fill(value),
    decisions: new Float64Array(8 * COUNT).fill(value),
  };
}

/** By position. A tag that UD does not have counts as X. */
export function tagNumbers(tags: readonly string[]): number[] {
  return [-1, ...tags.map((tag) => NAMES.indexOf(TAGS.has(tag) ? tag : 'X'))];
}

function dependentAt(tags: readonly number[], head: number, word: number): number {
  return (head === 0 ? 0 : 1 + 2 * tags[head] + Number(word > head)) * COUNT + tags[word];
}

function forEachDecision(tags: readonly number[], work: (choice: number, stopAt: number) => void): void {
  for (let word = 1; word < tags.length; word++)
    for (let kind = 0; kind < 4; kind++) work(valenceAt(word, false, false) + kind, 2 * (4 * tags[word] + kind));
}

/** The prior weighs each arc by its tags and its length. It never changes, so EM still raises the weighted likelihood. */
export function weightsOf({ dependents, decisions }: Tables, tags: readonly number[], given?: Heads): Choices {
  const weights = noChoices(tags.length);
  for (let word = 1; word < tags.length; word++) {
    const wanted = given?.[word] ?? NO_HEAD;
    for (let head = 0; head < tags.length; head++) {
      const isTooFar = tags.length > LONG_SENTENCE && head > 0 && Math.abs(head - word) > LONGEST_ARC;
      if (head === word || (isTooFar && head !== wanted)) continue;
      const prior = PRIORS[tags[head] + 1][tags[word]] / (head === 0 ? 1 : Math.abs(head - word));
      const weight = prior * dependents[dependentAt(tags, head, word)];
      weights.arcs.set(head, word, wanted === NO_HEAD ? weight : head === wanted ? 1 : AGAINST_GIVEN * weight);
    }
  }
  forEachDecision(tags, (choice, stopAt) => {
    weights.stops[choice] = decisions[stopAt];
    weights.goes[choice] = decisions[stopAt + 1];
  });
  return weights;
}

/** Every word has one head, so scaling a word's arcs changes no expectation. It keeps a long sentence's sums in range. */
export function scaledExpectations(weights: Choices): { logTotal: number; counts: Choices } {
  const { size, values } = weights.arcs;
  let logScale = 0;
  const scale = (factorOf: (row: Float64Array) => number): void => {
    for (let word = 1; word < size; word++) {
      const row = values.subarray(word * size, (word + 1) * size);
      const factor = factorOf(row);
      row.set(row.map((weight) => weight * factor));
      logScale += Math.log(factor);
    }
  };
  scale((row) => 2 / Math.max(...row));
  for (let tries = 0; ; tries++) {
    const { total, counts } = expectations(weights);
    if ((total > 1e-200 && total < 1e200) || tries === MOST_RESCALINGS)
      return { logTotal: Math.log(total) - logScale, counts };
    scale(() => 10 ** ((total <= 1e-200 ? 200 : -200) / size));
  }
}

export function addCounts({ dependents, decisions }: Tables, tags: readonly number[], counts: Choices): void {
  for (let word = 1; word < tags.length; word++)
    for (let head = 0; head < tags.length; head++)
      dependents[dependentAt(tags, head, word)] += counts.arcs.get(head, word);
  forEachDecision(tags, (choice, stopAt) => {
    decisions[stopAt] += counts.stops[choice];
    decisions[stopAt + 1] += counts.goes[choice];
  });
}
