/**
 * Rules that are learnt from a word's arc being corrected the same way twice: "대한 after a particle depends on the word
 * before it, as `case`". A precedent holds only where the model suggests the same again. A rule holds whatever it suggests.
 */
import { tally } from '../../base/tally';
import { type Example, wordsKey } from '../models/tokens';
import type { Prediction } from '../suggestions/prediction';
import type { BaseAnalysis } from './base-analysis';

/** What was written in one cell of one sentence. */
export interface Observation {
  /** A correction and its finished sentence name the same cell, and count once. */
  readonly cell: string;
  readonly contexts: readonly string[];
  /** The values that a rule could give and be right. */
  readonly right: readonly string[];
  /** Those of them that the model did not give. */
  readonly missed: readonly string[];
}

/** Where a head can be, as seen from its dependent. The narrowest come first. */
export const POSITIONS = {
  previous: (word, head) => head === word - 1 && head > 0,
  next: (word, head) => head === word + 1,
  left: (word, head) => head < word && head > 0,
  'not left': (word, head) => head > word || head === 0,
} satisfies Record<string, (word: number, head: number) => boolean>;

export type Position = keyof typeof POSITIONS;

const POSITION_NAMES = Object.keys(POSITIONS) as Position[];
const LEAST_CORRECTIONS = 2;
/** A rule must mend more than so many suggestions for each one that it would spoil. */
const MENDED_FOR_SPOILT = 2;

/** The narrowest first. The last one is for a construction whose fixed part is the next word, as in 먹고 있다. */
function contextsOf(analyses: readonly BaseAnalysis[], word: number): string[] {
  const { key, upos, morphemes, tags } = analyses[word - 1];
  const before = word > 1 ? analyses[word - 2].tags.at(-1) : 'start';
  const next = analyses.at(word);
  if (upos === 'PUNCT') return [];
  return [
    `form ${key} ${before ?? ''}`,
    `form ${key} as ${upos}`,
    ...(morphemes.length > 1 && upos !== 'NOUN' ? [`stem ${morphemes[0]} ${tags[0]} ${before ?? ''}`] : []),
    `form ${key}`,
    ...(next && next.upos !== 'PUNCT' ? [`before ${next.key} ${tags.at(-1) ?? ''}`] : []),
  ];
}

const headContexts = (analyses: readonly BaseAnalysis[], word: number): string[] =>
  contextsOf(analyses, word).map((context) => `head ${context}`);

function labelContexts(analyses: readonly BaseAnalysis[], word: number, head: number): string[] {
  if (head === 0) return [];
  return contextsOf(analyses, word)
    .filter((context) => head === word + 1 || !context.startsWith('before'))
    .map((context) => `label ${Math.sign(head - word)} ${context}`);
}

/** `sentence` is the key of its words. */
export function headObservation(
  analyses: readonly BaseAnalysis[],
  sentence: number,
  word: number,
  head: number,
  suggested: number,
): Observation {
  const right = POSITION_NAMES.filter((name) => POSITIONS[name](word, head));
  const missed = right.filter((name) => !POSITIONS[name](word, suggested));
  return { cell: `${sentence} ${word}`, contexts: headContexts(analyses, word), right, missed };
}

/** `isSuggested` says that the model gave both the head and the label. */
export function labelObservation(
  analyses: readonly BaseAnalysis[],
  sentence: number,
  { word, head, label }: { word: number; head: number; label: string },
  isSuggested: boolean,
): Observation {
  const contexts = labelContexts(analyses, word, head);
  return { cell: `${sentence} ${word}`, contexts, right: [label], missed: isSuggested ? [] : [label] };
}

/** What a finished sentence says for or against rules. `prediction` is by a model that had not learnt it. */
export function observationsOf(
  { tokens, heads, labels }: Example,
  analyses: readonly BaseAnalysis[],
  prediction: Prediction,
): Observation[] {
  const sentence = wordsKey(tokens);
  return prediction.flatMap((suggested, i) => {
    const arc = { word: i + 1, head: heads[i + 1], label: labels[i + 1] };
    const isSuggested = suggested.head === arc.head && suggested.labels[0].value === arc.label;
    return [
      headObservation(analyses, sentence, arc.word, arc.head, suggested.head),
      labelObservation(analyses, sentence, arc, isSuggested),
    ];
  });
}

type ByContext = Map<string, Set<Observation>>;

export class ConstructionRules {
  private readonly finished: ByContext = new Map();
  private corrected: ByContext = new Map();

  /** An amount of -1 takes them back. */
  count(observations: readonly Observation[], amount = 1): void {
    for (const observation of observations) {
      if (amount > 0) addTo(this.finished, observation);
      else for (const context of observation.contexts) this.finished.get(context)?.delete(observation);
    }
  }

  setCorrections(observations: readonly Observation[]): void {
    this.corrected = new Map();
    for (const observation of observations) addTo(this.corrected, observation);
  }

  positionFor(analyses: readonly BaseAnalysis[], word: number): Position | undefined {
    const values = this.valuesFor(headContexts(analyses, word));
    return POSITION_NAMES.find((name) => values.includes(name));
  }

  labelFor(analyses: readonly BaseAnalysis[], word: number, head: number): string | undefined {
    return this.valuesFor(labelContexts(analyses, word, head)).at(0);
  }

  /** The values that have earned a rule, in the narrowest context that has any. */
  private valuesFor(contexts: readonly string[]): string[] {
    for (const context of contexts) {
      const all = [...(this.finished.get(context) ?? []), ...(this.corrected.get(context) ?? [])];
      if (all.length < LEAST_CORRECTIONS) continue;
      const observations = [...new Map(all.map((each) => [each.cell, each])).values()];
      const earned = [...tally(observations.flatMap(({ missed }) => missed))].filter(([value, mended]) => {
        const spoilt = observations.filter(({ right }) => !right.includes(value)).length;
        return mended >= LEAST_CORRECTIONS && mended > MENDED_FOR_SPOILT * spoilt;
      });
      if (earned.length > 0) return earned.map(([value]) => value);
    }
    return [];
  }
}

function addTo(byContext: ByContext, observation: Observation): void {
  for (const context of observation.contexts)
    byContext.set(context, (byContext.get(context) ?? new Set()).add(observation));
}
