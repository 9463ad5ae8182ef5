/**
 * Weighs a second opinion against a treebank. Nobody says which of the two is right, so the parser's strong doubts serve as a
 * sample of the real mistakes: a kind of dissent that the parser often confirms is trusted where the parser is unsure, too.
 */
import { groupBy, tally } from '../../base/tally';
import type { Sentence } from '../../conllu/sentence';
import { type Heads, possibleHeads, readHeads } from '../../tree/heads';
import { baseOf } from '../../ud/universal';
import type { Prediction } from './prediction';
import { type Doubt, HEAD_SUSPICION, LABEL_SUSPICION, UNLISTED } from './review';

/** An entry for each word, from the first on. It is undefined where the opinion has other words. */
export type OpinionArcs = readonly ({ readonly head: number; readonly label: string } | undefined)[];

/** A word on which the opinion differs from the annotation. */
interface Dissent {
  readonly word: number;
  readonly head: number;
  readonly label: string;
  /** Where the opinion's head stands to the annotated one, or that only the label differs. */
  readonly kind: 'higher' | 'lower' | 'elsewhere' | 'label';
  /** How much likelier the parser finds the opinion's value, in nats. */
  readonly odds: number;
  /** The annotated label. */
  readonly has: string;
}

/** What the parser and the opinion say of one sentence. */
export interface Testimony {
  readonly doubts: readonly Doubt[];
  /** Kept where there is something to mend, so that the mended sentence can be judged by the same prediction. */
  readonly prediction?: Prediction;
  readonly dissents: readonly Dissent[];
  /** The annotated label of each word that the opinion has. It is empty for the others. */
  readonly labels: readonly string[];
  readonly sameHeads: number;
  /** For each word on which the parser leans to another head without a strong doubt: whether the opinion has that head too. */
  readonly echoes: readonly boolean[];
}

/** For each mistake that the parser is sure of, it misses about so many. */
const MISSED_FOR_EACH_FOUND = 0.9;
/** Few dissents of a kind say little, so this many unconfirmed ones are added. */
const CAUTION = 5;
/** The parser is overconfident, so its odds count for this much. */
const WEIGHT_OF_ODDS = 0.4;
const LEAST_LOG_ODDS = 0.2;
/** Where the opinion differs in the same way on this share of a label's words, it follows another convention. */
const STEADY_SHARES = { head: 0.4, label: 0.2 };

function isAbove(heads: Heads, upper: number, lower: number): boolean {
  for (let word = lower; word > 0; word = heads[word]) if (heads[word] === upper) return true;
  return false;
}

/** The sentence is a finished tree. A label of another scheme gives way to the annotated one. */
export function testimonyOn(
  sentence: Sentence,
  prediction: Prediction,
  doubts: readonly Doubt[],
  arcs: OpinionArcs,
  known: ReadonlySet<string>,
): Testimony {
  const heads = readHeads(sentence);
  const oddsOf = (theirs: number | undefined, own: number | undefined): number =>
    Math.log(theirs || UNLISTED) - Math.log(own || UNLISTED);
  const dissents = sentence.words.flatMap(({ position: word, deprel: has }): Dissent[] => {
    const arc = arcs.at(word - 1);
    if (!arc) return [];
    const { head } = arc;
    const label = known.has(arc.label) ? arc.label : has;
    const { heads: chances, labels, head: best } = prediction[word - 1];
    if (head === heads[word]) {
      const chanceOf = (wanted: string): number =>
        best === head
          ? labels.reduce((sum, each) => sum + (baseOf(each.value) === baseOf(wanted) ? each.probability : 0), 0)
          : 0;
      return baseOf(label) === baseOf(has)
        ? []
        : [{ word, head, label, has, kind: 'label', odds: oddsOf(chanceOf(label), chanceOf(has)) }];
    }
    if (head === 0 || !possibleHeads(heads, word).includes(head)) return [];
    const kind = isAbove(heads, head, heads[word]) ? 'higher' : heads[head] === heads[word] ? 'lower' : 'elsewhere';
    return [{ word, head, label, has, kind, odds: oddsOf(chances[head], chances[heads[word]]) }];
  });
  const echoes = prediction.flatMap(({ head }, i) => {
    const isLeaning = head !== heads[i + 1] && !doubts.some(({ word }) => word === i + 1);
    return isLeaning && arcs.at(i) ? arcs[i]?.head === head : [];
  });
  const sameHeads = arcs.filter((arc, i) => arc?.head === heads[i + 1]).length;
  return {
    prediction: doubts.length + dissents.length > 0 ? prediction : undefined,
    doubts,
    dissents,
    echoes,
    sameHeads,
    labels: sentence.words.map(({ deprel }, i) => (arcs.at(i) ? deprel : '')),
  };
}

const patternOf = ({ has, kind, label, head, word }: Dissent): string =>
  `${has} ${kind} ${kind === 'label' ? label : Math.sign(head - word)}`;

function confirms({ word, rule, alternative }: Doubt, dissent: Dissent): boolean {
  if (word !== dissent.word || alternative?.head !== dissent.head) return false;
  return rule === 'unlikely-head' || baseOf(alternative.label) === baseOf(dissent.label);
}

const clamped = (value: number): number => Math.max(0, Math.min(1, value));

/** An opinion that has under half of the treebank's heads counts for nothing, and from two thirds on in full. */
function competenceAt(agreement: number): number {
  return clamped(6 * (agreement - 0.5));
}

/** An opinion that repeats the parser's every leaning adds nothing to it. */
function independenceOf(testimonies: readonly Testimony[]): number {
  const echoes = testimonies.flatMap((each) => each.echoes);
  return clamped(2 * (1 - echoes.filter(Boolean).length / Math.max(1, echoes.length)));
}

export class OpinionWeights {
  private readonly conventions = new Set<string>();
  /** For the dissents that the parser does not confirm: the log odds that one is right, at the kind's usual odds of the parser. */
  private readonly kinds = new Map<string, { readonly trust: number; readonly usualOdds: number }>();
  /** How much a doubt loses when the opinion sides with the annotation. An opinion that always does so takes nothing away. */
  private readonly comfort: number;

  constructor(testimonies: readonly Testimony[]) {
    const labels = tally(testimonies.flatMap((each) => each.labels.filter((label) => label !== '')));
    const all = testimonies.flatMap(({ doubts, dissents }) =>
      dissents.map((dissent) => ({ ...dissent, isConfirmed: doubts.some((doubt) => confirms(doubt, dissent)) })),
    );
    for (const [pattern, own] of groupBy(all, patternOf)) {
      const share = STEADY_SHARES[own[0].kind === 'label' ? 'label' : 'head'];
      if (own.length - 3 > share * (labels.get(own[0].has) ?? 0)) this.conventions.add(pattern);
    }
    const words = [...labels.values()].reduce((sum, count) => sum + count, 0);
    const agreement = testimonies.reduce((sum, each) => sum + each.sameHeads, 0) / Math.max(1, words);
    const worth = Math.min(competenceAt(agreement), independenceOf(testimonies));
    for (const [kind, own] of groupBy(
      all.filter((each) => !this.conventions.has(patternOf(each))),
      (each) => each.kind,
    )) {
      const odds = own.flatMap((each) => (each.isConfirmed ? [] : each.odds)).sort((a, b) => a - b);
      const right =
        worth * Math.min(0.9, (MISSED_FOR_EACH_FOUND * (own.length - odds.length)) / (odds.length + CAUTION));
      this.kinds.set(kind, { trust: Math.log(right / (1 - right)), usualOdds: odds.at(odds.length / 2) ?? 0 });
    }
    const doubted = testimonies.flatMap((each) =>
      each.doubts
        .filter(({ word, alternative }) => alternative && each.labels[word - 1])
        .map((doubt) => agrees(each, doubt)),
    );
    const usualShare = 1 - all.length / Math.max(1, words);
    const doubtedShare = (doubted.filter(Boolean).length + CAUTION * usualShare) / (doubted.length + CAUTION);
    this.comfort = worth > 0 && usualShare > 0 ? worth * Math.max(0, Math.log(usualShare / doubtedShare)) : 0;
  }

  doubtsIn(testimony: Testimony): Doubt[] {
    const dissents = testimony.dissents.filter((dissent) => !this.conventions.has(patternOf(dissent)));
    const ofParser = testimony.doubts.flatMap((doubt): Doubt[] => {
      if (!doubt.alternative) return [doubt];
      if (dissents.some((dissent) => confirms(doubt, dissent)))
        return [{ ...doubt, suspicion: doubt.suspicion + 2 * this.comfort, opinion: 'agrees' }];
      const suspicion = doubt.suspicion - (agrees(testimony, doubt) ? 2 * this.comfort : 0);
      return suspicion >= thresholdOf(doubt.rule) ? [{ ...doubt, suspicion }] : [];
    });
    const ofOpinion = dissents.flatMap(({ word, head, label, kind, odds }): Doubt[] => {
      const { trust, usualOdds } = this.kinds.get(kind) ?? { trust: -Infinity, usualOdds: 0 };
      const logOdds = trust + WEIGHT_OF_ODDS * (odds - usualOdds);
      if (logOdds < LEAST_LOG_ODDS || ofParser.some((doubt) => doubt.word === word && doubt.alternative)) return [];
      const rule = kind === 'label' ? 'unlikely-label' : 'unlikely-head';
      const probability = 1 / (1 + Math.exp(-logOdds));
      return [
        {
          rule,
          word,
          suspicion: thresholdOf(rule) + logOdds,
          opinion: 'alone',
          alternative: { word, head, label, probability, headProbability: probability },
        },
      ];
    });
    return [...ofParser, ...ofOpinion];
  }
}

const thresholdOf = (rule: Doubt['rule']): number => (rule === 'unlikely-head' ? HEAD_SUSPICION : LABEL_SUSPICION);

/** Whether the opinion has what the annotation has, on the word that the parser doubts. */
function agrees({ dissents, labels }: Testimony, { word, rule }: Doubt): boolean {
  return (
    labels[word - 1] !== '' &&
    !dissents.some((each) => each.word === word && (rule === 'unlikely-label' || each.kind !== 'label'))
  );
}
