/** Chooses a word's lemma and XPOS together, so that their morphemes match and are ones the treebank knows. */
import { morphemesOf } from '../../languages/korean/morphemes';
import { isHangul } from '../linear/word-features';
import { type Ranked, softmax } from '../models/model';
import type { Token } from '../models/tokens';
import { segmentations } from '../morphology/lattice';
import type { Morphemes } from '../morphology/morphemes';
import type { Lexicon } from './lexicon';
import type { Network } from './network';
import { type Shortlist, type TagScores, WINDOW } from './inference';

const MOST_CANDIDATES = 6;
const UNKNOWN_MORPHEME = 2;
const UNEQUAL_COUNTS = 3;
/** The network is far too sure of itself, so the morpheme model's nats count for more, and its own only so far. */
const MORPHEME_MODEL_WEIGHT = 3;
const LOWEST_LEMMA_SCORE = -5;
const LOWEST_XPOS_SCORE = -6;
const LAST_TAG_WEIGHT = 0.5;

export type Analysis = Record<'xpos' | 'lemma', Ranked[]>;

export interface Words {
  readonly lexicon: Lexicon;
  readonly morphemes?: Morphemes;
}

interface Candidate {
  readonly value: string;
  /** Relative to the best. */
  readonly score: number;
}

interface Pair {
  readonly lemma: string;
  readonly xpos: string;
  readonly score: number;
}

interface JudgedPair extends Pair {
  /** Whether the treebank has all its morphemes. */
  readonly isKnown: boolean;
}

function leaders({ indexes, scores }: Shortlist, nameOf: (index: number) => string): Candidate[] {
  const near: number[] = [];
  let floor = -Infinity;
  for (let index = 0; index < scores.length; index++) {
    if (scores[index] <= floor) continue;
    let place = Math.min(near.length, MOST_CANDIDATES - 1);
    for (; place > 0 && scores[near[place - 1]] < scores[index]; place--) near[place] = near[place - 1];
    near[place] = index;
    floor = Math.max(
      scores[near[0]] - WINDOW,
      near.length === MOST_CANDIDATES ? scores[near[MOST_CANDIDATES - 1]] : floor,
    );
  }
  const best = scores[near[0]];
  return near
    .filter((index) => scores[index] > best - WINDOW)
    .map((index) => ({ value: nameOf(indexes[index]), score: scores[index] - best }));
}

export function analyse({ vocabulary, scripts }: Network, words: Words, token: Token, scores: TagScores): Analysis {
  const orGiven = (given: string, candidates: Candidate[]): Candidate[] =>
    given === '' && candidates.length > 0 ? candidates : [{ value: given, score: 0 }];
  const lemmas = orGiven(
    token.lemma,
    leaders(scores.scripts, (i) => scripts.apply(i, token.form)),
  );
  const tags = orGiven(
    token.xpos,
    leaders(scores.xpos, (i) => vocabulary.xpos[i]),
  );
  const own = pairsOf(words.lexicon, lemmas, tags);
  const isDoubtful = !own[0].isKnown && isHangul(token.form);
  const pairs = words.morphemes && isDoubtful ? rescored(words.morphemes, token, own, lemmas, tags) : own;
  const shares = softmax(pairs.map(({ score }) => score));
  const ranked = (column: 'lemma' | 'xpos'): Ranked[] => {
    const totals: { value: string; probability: number }[] = [];
    pairs.forEach(({ [column]: value }, i) => {
      const known = totals.find((each) => each.value === value);
      if (known) known.probability += shares[i];
      else if (value !== '') totals.push({ value, probability: shares[i] });
    });
    return totals;
  };
  return { xpos: ranked('xpos'), lemma: ranked('lemma') };
}

/** Best first. */
function pairsOf(lexicon: Lexicon, lemmas: readonly Candidate[], tags: readonly Candidate[]): JudgedPair[] {
  const pairs: JudgedPair[] = [];
  const splitTags = tags.map(({ value }) => morphemesOf(value));
  let best = -Infinity;
  for (const { value: lemma, score: lemmaScore } of lemmas) {
    const known = morphemesOf(lemma).map((morpheme) => lexicon.tagsOf(morpheme, true));
    for (let i = 0; i < tags.length; i++) {
      const { value: xpos, score: xposScore } = tags[i];
      if (lemmaScore + xposScore < best - WINDOW) break;
      const isEqual = known.length === splitTags[i].length;
      const unknown = isEqual
        ? known.reduce((count, own, place) => count + Number(!own.includes(splitTags[i][place])), 0)
        : Number(!lexicon.tagsOf(lemma, false).includes(xpos));
      const isUnequal = unknown > 0 && !isEqual;
      const score = lemmaScore + xposScore - UNKNOWN_MORPHEME * unknown - UNEQUAL_COUNTS * Number(isUnequal);
      pairs.push({ lemma, xpos, score, isKnown: unknown === 0 });
      best = Math.max(best, score);
    }
  }
  return pairs.sort((a, b) => b.score - a.score);
}

/** The network's scripts cannot spell every lemma, so the morpheme model adds its own and judges them all. */
function rescored(
  model: Morphemes,
  token: Token,
  pairs: readonly JudgedPair[],
  lemmas: readonly Candidate[],
  tags: readonly Candidate[],
): Pair[] {
  const found = segmentations(model, token.form).filter(
    ({ lemma, xpos }) => [lemma, ''].includes(token.lemma) && [xpos, ''].includes(token.xpos),
  );
  if (found.length === 0) return [...pairs];
  const others = pairs
    .slice(0, MOST_CANDIDATES)
    .filter((pair) => !found.some(({ lemma, xpos }) => lemma === pair.lemma && xpos === pair.xpos))
    .flatMap((pair) => {
      const morphemes = morphemesOf(pair.lemma);
      const ownTags = morphemesOf(pair.xpos);
      if (morphemes.length === ownTags.length) return { ...pair, cost: model.cost(morphemes, ownTags) };
      // Such as an auxiliary, whose lemma is its stem alone.
      return pair.isKnown ? { ...pair, cost: found[0].cost } : [];
    });
  const lastOf = (xpos: string): string => xpos.slice(xpos.lastIndexOf('+') + 1);
  const lastTags = tags.map(({ value, score }) => ({ value: lastOf(value), score }));
  const scoreOf = (candidates: readonly Candidate[], wanted: string, lowest: number): number =>
    Math.max(lowest, candidates.find(({ value }) => value === wanted)?.score ?? lowest);
  return [...found, ...others]
    .map(({ lemma, xpos, cost }) => ({
      lemma,
      xpos,
      score:
        scoreOf(lemmas, lemma, LOWEST_LEMMA_SCORE) +
        scoreOf(tags, xpos, LOWEST_XPOS_SCORE) +
        LAST_TAG_WEIGHT * scoreOf(lastTags, lastOf(xpos), -WINDOW) -
        MORPHEME_MODEL_WEIGHT * cost,
    }))
    .sort((a, b) => b.score - a.score);
}
