/** Says which sentence of one file is which sentence of another. */
import { areAlike, shareLetters, wholeIdsOf } from './likeness';
import { type Origins, withSplitsAndJoins } from './sentence-borders';
import { LOOK_AHEAD, type Relation, type SentencePair, SentencePairing } from './sentence-pairing';
import type { SentenceSummary } from './summary';

type Sentences = readonly SentenceSummary[];

/** Where each sentence of a file's later version comes from. */
export function pairSentences(earlier: Sentences, later: Sentences): Origins {
  if (areSameSentences(earlier, later)) return { origins: [...later.keys()], runOn: new Set() };
  return withSplitsAndJoins(pairOneToOne(earlier, later, 'revision'));
}

/** The parts of a split sentence but one stay unpaired, and so do sentences that were joined to another. */
export function pairOneToOne(earlier: Sentences, later: Sentences, relation: Relation): SentencePairing {
  const pairing = new SentencePairing(earlier, later, relation);
  if (areSameSentences(earlier, later)) for (const index of later.keys()) pairing.pair(index, index);
  else if (relation === 'revision') pairRevision(pairing);
  else pairOverlap(pairing);
  return pairing;
}

function areSameSentences(earlier: Sentences, later: Sentences): boolean {
  return (
    earlier.length === later.length &&
    earlier.every(({ id, letters }, i) => id === later[i].id && letters === later[i].letters)
  );
}

const idOf = ({ id }: SentenceSummary): string | undefined => id;
const lettersOf = ({ letters }: SentenceSummary): string => letters;
const idAndLettersOf = ({ id, letters }: SentenceSummary): string | undefined => id && `${id} ${letters}`;

/** The same words count for more than the same id, because ids get renumbered. */
function pairRevision(pairing: SentencePairing): void {
  pairing.pairAll(pairing.pairsBy(lettersOf, 'unique'));
  pairing.pairAll(pairing.pairsBy(idAndLettersOf, 'unique'));
  // Repeated sentences are told apart by their neighbours.
  pairing.pairAll(pairing.pairsBy(lettersOf, 'equally many', 'between the same pairs'));
  pairing.pairAll(pairing.pairsBy(({ body }) => body, 'any', 'between the same pairs'));
  pairing.pairAll(pairing.pairsBy(lettersOf, 'any', 'between the same pairs'));
  pairing.pairAll(pairing.pairsBy(idOf, 'unique'));
  pairByPartIds(pairing);
  pairByLikeness(pairing);
}

/** Neighbours say nothing here, so the id and the words must both speak for a pair. */
function pairOverlap(pairing: SentencePairing): void {
  const { earlier, later, taken } = pairing;
  pairing.pairAll(pairing.pairsBy(idAndLettersOf, 'any'));
  // The same words under another id are a repeated sentence, unless so many are that the ids must have changed.
  const sameWords = pairing.pairsBy(lettersOf, 'any');
  const isRenumbered = 2 * sameWords.length >= Math.min(earlier.length, later.length) - taken.size;
  pairing.pairAll(sameWords.filter(([origin, index]) => isRenumbered || !earlier[origin].id || !later[index].id));
  const isAlike = ([origin, index]: SentencePair): boolean => areAlike(earlier[origin].letters, later[index].letters);
  pairing.pairAll(pairing.pairsBy(idOf, 'any').filter(isAlike));
}

/** Pairs what is left of a split sentence whose first part is gone. */
function pairByPartIds(pairing: SentencePairing): void {
  const { earlier, later } = pairing;
  const indexes = new Map(earlier.map(({ id }, index) => [id, index]));
  for (const [index, { id, letters }] of later.entries()) {
    if (!pairing.isFree('later', index)) continue;
    const origin = wholeIdsOf(id ?? '')
      .flatMap((whole) => indexes.get(whole) ?? [])
      .find((each) => pairing.isFree('earlier', each) && shareLetters(earlier[each].letters, letters));
    if (origin !== undefined) pairing.pair(origin, index);
  }
}

function pairByLikeness(pairing: SentencePairing): void {
  const ids = new Set(pairing.earlier.map(idOf));
  // A named part joins its whole later on.
  const isPart = (index: number): boolean => wholeIdsOf(pairing.later[index].id ?? '').some((id) => ids.has(id));
  for (const { earlier, later: all } of pairing.groups(() => '', true)) {
    const later = all.filter((index) => !isPart(index));
    let next = 0;
    for (const origin of earlier) {
      const found = later
        .slice(next, next + LOOK_AHEAD)
        .findIndex((index) => areAlike(pairing.earlier[origin].letters, pairing.later[index].letters));
      if (found < 0) continue;
      pairing.pair(origin, later[next + found]);
      next += found + 1;
    }
  }
}
