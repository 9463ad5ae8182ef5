/** Chooses a word's lemma and XPOS together, so that their morphemes match and are ones the treebank knows. */
import { morphemesOf } from '../../ud/korean';
import { rank, type Ranked, softmax, type TAG_COLUMNS } from '../models/model';
import type { Token } from '../models/tokens';
import type { Network } from './network';
import type { TagScores } from './reader';
import { taggedMorphemes } from './vocabulary';

const MOST_CANDIDATES = 6;
/** Candidates further behind than this, in nats, are not worth pairing. */
const WINDOW = 7;
const [UNKNOWN_MORPHEME, UNEQUAL_COUNTS] = [2, 3];

export type Analysis = Record<(typeof TAG_COLUMNS)[number], Ranked[]>;

function leaders(scores: ArrayLike<number>, nameOf: (index: number) => string): { value: string; score: number }[] {
  let best = -Infinity;
  for (let i = 0; i < scores.length; i++) if (scores[i] > best) best = scores[i];
  const near: number[] = [];
  for (let i = 0; i < scores.length; i++) if (scores[i] > best - WINDOW) near.push(i);
  return near
    .sort((a, b) => scores[b] - scores[a])
    .slice(0, MOST_CANDIDATES)
    .map((index) => ({ value: nameOf(index), score: scores[index] }));
}

export function analyse(
  { vocabulary, scripts }: Network,
  lexicon: ReadonlySet<string>,
  token: Token,
  scores: TagScores,
): Analysis {
  const orGiven = (given: string, candidates: { value: string; score: number }[]): typeof candidates =>
    given === '' && candidates.length > 0 ? candidates : [{ value: given, score: 0 }];
  const lemmas = orGiven(
    token.lemma,
    leaders(scores.scriptScores, (i) => scripts.apply(scores.scripts[i], token.form)),
  );
  const tags = orGiven(
    token.xpos,
    leaders(scores.xpos, (i) => vocabulary.xpos[i]),
  );
  const pairs = lemmas.flatMap((lemma) =>
    tags.map((xpos) => {
      const pair = { lemma: lemma.value, xpos: xpos.value };
      if (lemmas.length * tags.length === 1) return { ...pair, score: 0 };
      const unknown = taggedMorphemes(pair).filter((entry) => !lexicon.has(entry)).length;
      const isUnequal = unknown > 0 && morphemesOf(pair.lemma).length !== morphemesOf(pair.xpos).length;
      return {
        ...pair,
        score: lemma.score + xpos.score - UNKNOWN_MORPHEME * unknown - UNEQUAL_COUNTS * Number(isUnequal),
      };
    }),
  );
  pairs.sort((a, b) => b.score - a.score);
  const shares = softmax(pairs.map(({ score }) => score));
  const ranked = (column: 'lemma' | 'xpos'): Ranked[] => {
    const totals = new Map<string, number>();
    pairs.forEach((pair, i) => totals.set(pair[column], (totals.get(pair[column]) ?? 0) + shares[i]));
    return Array.from(totals, ([value, probability]) => ({ value, probability })).filter(({ value }) => value !== '');
  };
  return { upos: rank(vocabulary.upos, softmax(scores.upos)), xpos: ranked('xpos'), lemma: ranked('lemma') };
}
