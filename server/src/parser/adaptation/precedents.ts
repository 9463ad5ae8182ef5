/** What the annotator made of the same suggestion before: for the same word, and in the same construction. */

import type { Prediction } from '../suggestions/prediction';
import { isHangul } from '../linear/word-features';
import { CELL_COLUMNS, rank, type Ranked, type TagColumn } from '../models/model';
import type { Example } from '../models/tokens';
import { addCount, type Counts, countsAt, totalOf } from './counts';
import type { BaseAnalysis } from './base-analysis';
import { ConstructionRules, type Observation } from './construction-rules';

export interface Situation {
  readonly word: string;
  readonly construction?: string;
}

/** What was written in a situation. */
export interface Outcome extends Situation {
  readonly value: string;
  /** 1 unless given. */
  readonly weight?: number;
  /** For a head or a label. */
  readonly observation?: Observation;
}

/** The model's own view counts for so many precedents. One precedent for the same word outweighs it. */
const MODEL_AGAINST_WORD = 0.9;
const MODEL_AGAINST_CONSTRUCTION = 4;
/** A correction that has just been made counts for so many. */
const FRESH_CONSTRUCTION = 5;
const CONCEIVABLE = 0.002;
/** Less than one precedent in all counts for nothing: the model has seen an ambiguous word in far more contexts. */
const AMBIGUITY = 0.25;

export function cellSituation({ key, guesses, xpos }: BaseAnalysis, column: TagColumn): Situation {
  return { word: `${column} ${key} ${column === 'feats' ? xpos : (guesses[column].at(0)?.value ?? '')}` };
}

export function labelSituation(
  analyses: readonly BaseAnalysis[],
  word: number,
  head: number,
  suggested: string,
): Situation {
  const { key, kind } = analyses[word - 1];
  const arc = `${head === 0 ? 'root' : `${analyses[head - 1].upos} ${Math.sign(head - word)}`} ${suggested}`;
  return { word: `label ${key} ${arc}`, construction: `labels ${kind} ${arc}` };
}

export function headSituation(analyses: readonly BaseAnalysis[], word: number, suggested: number): Situation {
  const { key, kind } = analyses[word - 1];
  const around = [word - 2, word].map((index) => (index < 0 ? '' : (analyses.at(index)?.kind ?? '')));
  const place = `${placeOf(analyses, word, suggested)} ${Math.min(3, Math.abs(suggested - word))}`;
  return { word: `head ${key} ${around[1]} ${place}`, construction: `heads ${kind} ${around.join(' ')} ${place}` };
}

/** A head as it can be found in another sentence: the second verb to the right, say. */
export function placeOf(analyses: readonly BaseAnalysis[], word: number, head: number): string {
  if (head === 0) return 'root';
  const { kind } = analyses[head - 1];
  const between = analyses.slice(Math.min(word, head), Math.max(word, head) - 1);
  return `${Math.sign(head - word) * (1 + between.filter((other) => other.kind === kind).length)} ${kind}`;
}

/**
 * A finished sentence's outcomes. `prediction` is from before it was learnt. In the `fitting` columns the model has been
 * shown to know the conventions, so its mistakes on ambiguous words were a matter of context, and count for little.
 */
export function outcomesOf(
  { tokens, heads, labels }: Example,
  analyses: readonly BaseAnalysis[],
  prediction: Prediction | undefined,
  fitting: readonly (TagColumn | 'arcs')[],
): Outcome[] {
  return analyses.flatMap((analysis, i) => {
    const word = i + 1;
    const weightOf = (column: TagColumn | 'arcs', probability: number, isSuggested: boolean): number => {
      const isContextual = probability > CONCEIVABLE || (column !== 'lemma' && isLikelyHomograph(analysis.key));
      return !isSuggested && isContextual && fitting.includes(column) ? AMBIGUITY : 1;
    };
    const weighed = (
      column: TagColumn | 'arcs',
      ranked: readonly Ranked[],
      value: string,
    ): Pick<Outcome, 'value' | 'weight'> => {
      const probability = ranked.find((each) => each.value === value)?.probability ?? 0;
      return { value, weight: weightOf(column, probability, ranked.at(0)?.value === value) };
    };
    const outcomes: Outcome[] = CELL_COLUMNS.map((column) => ({
      ...cellSituation(analysis, column),
      ...weighed(column, analysis.guesses[column], tokens[i][column]),
    }));
    if (!prediction) return outcomes;
    const { head, heads: probabilities, labels: suggested } = prediction[i];
    const weight = weightOf('arcs', probabilities[heads[word]] ?? 0, head === heads[word]);
    outcomes.push({ ...headSituation(analyses, word, head), value: placeOf(analyses, word, heads[word]), weight });
    if (head !== heads[word]) return outcomes;
    return [
      ...outcomes,
      { ...labelSituation(analyses, word, head, suggested[0].value), ...weighed('arcs', suggested, labels[word]) },
    ];
  });
}

/** One syllable, or two of Hangul. */
function isLikelyHomograph(form: string): boolean {
  return isHangul(form) ? form.length <= 2 : !form.includes(' ') && form.length <= 6;
}

export class Precedents {
  readonly rules = new ConstructionRules();
  /** The latest correction in each situation. */
  private fresh = new Map<string, string>();
  private corrections: readonly Outcome[] = [];

  constructor(readonly counts: Counts = new Map()) {}

  get isEmpty(): boolean {
    return this.counts.size + this.fresh.size === 0;
  }

  knows({ word, construction = word }: Situation): boolean {
    return [word, construction].some((key) => this.counts.has(key) || this.fresh.has(key));
  }

  /** What this very word was last corrected to in this situation. */
  latestFor({ word }: Situation): string | undefined {
    return this.fresh.get(word);
  }

  /** An amount of -1 takes them back. */
  count(outcomes: readonly Outcome[], amount = 1): void {
    for (const { word, construction, value, weight = 1 } of outcomes) {
      addCount(this.counts, word, value, amount * weight);
      if (construction !== undefined) addCount(this.counts, construction, value, amount * weight);
    }
  }

  /** The latest last. */
  setCorrections(outcomes: readonly Outcome[]): void {
    if (outcomes === this.corrections) return;
    this.corrections = outcomes;
    this.rules.setCorrections(outcomes.flatMap(({ observation }) => observation ?? []));
    this.fresh = new Map(
      outcomes.flatMap(({ word, construction = word, value }) => [
        [word, value] as const,
        [construction, value] as const,
      ]),
    );
  }

  /** `ranked` as it is, unless the precedents put another value first. */
  revise(situation: Situation, ranked: Ranked[], isPossible: (value: string) => boolean): Ranked[] {
    if (!this.knows(situation)) return ranked;
    const { word, construction = '' } = situation;
    const forWord = countsAt(this.counts, word);
    const alike = countsAt(this.counts, construction);
    const steps = [
      { seen: this.withFresh(alike, construction, FRESH_CONSTRUCTION), weight: MODEL_AGAINST_CONSTRUCTION },
      { seen: this.withFresh(forWord, word, totalOf(forWord) + 2), weight: MODEL_AGAINST_WORD },
    ];
    const shares = new Map(ranked.map(({ value, probability }) => [value, probability]));
    for (const { seen, weight } of steps) {
      const counted = [...seen].filter(([value, count]) => count >= 1 && isPossible(value));
      // Ties must not depend on the order in which sentences came and went.
      const possible = new Map(counted.sort(([a], [b]) => (a < b ? -1 : 1)));
      const total = totalOf(possible) + weight;
      for (const value of new Set([...shares.keys(), ...possible.keys()]))
        shares.set(value, ((possible.get(value) ?? 0) + weight * (shares.get(value) ?? 0)) / total);
    }
    const revised = rank([...shares.keys()], [...shares.values()]);
    return revised.at(0)?.value === ranked.at(0)?.value ? ranked : revised;
  }

  private withFresh(seen: ReadonlyMap<string, number>, key: string, weight: number): ReadonlyMap<string, number> {
    const value = this.fresh.get(key);
    return value === undefined ? seen : new Map(seen).set(value, (seen.get(value) ?? 0) + weight);
  }
}
