/** Says which sentence of one file is which sentence of another. */
import { areAlike, areNearlySame, letterDistance, shareLetters, wholeIdsOf } from './likeness';
import { type Origins, withSplitsAndJoins } from './sentence-borders';
import { LOOK_AHEAD, type Relation, SentencePairing } from './sentence-pairing';
import type { SentenceSummary } from './summary';

type Sentences = readonly SentenceSummary[];

/** About a second's work. */
const MOST_COMPARISONS = 1_000_000;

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
  else if (relation === 'part') pairPart(pairing);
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
  pairMoved(pairing);
}

/** A sentence that has been both moved and respelled has no neighbour to go by. */
function pairMoved(pairing: SentencePairing): void {
  const { earlier, later } = pairing;
  const gone = [...earlier.keys()].filter((origin) => pairing.isFree('earlier', origin));
  const added = [...later.keys()].filter((index) => pairing.isFree('later', index));
  for (const origin of gone.length * added.length <= MOST_COMPARISONS ? gone : []) {
    const alike = added.filter(
      (index) => pairing.isFree('later', index) && areNearlySame(earlier[origin].letters, later[index].letters),
    );
    if (alike.length === 1) pairing.pair(origin, alike[0]);
  }
}

/** Neighbours say nothing here, so the id and the words must both speak for a pair. */
function pairOverlap(pairing: SentencePairing): void {
  const { earlier, later, taken } = pairing;
  pairing.pairAll(pairing.pairsBy(idAndLettersOf, 'any'));
  // The same words under another id are a repeated sentence, unless so many are that the ids must have changed.
  const sameWords = pairing.pairsBy(lettersOf, 'any');
  const isRenumbered = 2 * sameWords.length >= Math.min(earlier.length, later.length) - taken.size;
  if (isRenumbered && sameWords.length > 0) pairRenumbered(pairing);
  else pairing.pairAll(sameWords.filter(([origin, index]) => !earlier[origin].id || !later[index].id));
  pairAlikeById(pairing);
}

/** Starts again, because a repeated sentence may have the id that its twin had. */
function pairRenumbered(pairing: SentencePairing): void {
  pairing.clear();
  pairing.pairAll(pairing.pairsBy(lettersOf, 'unique'));
  pairing.pairAll(pairing.pairsBy(lettersOf, 'equally many', 'between the same pairs'));
  pairing.pairAll(pairing.pairsBy(idAndLettersOf, 'any'));
  pairing.pairAll(pairing.pairsBy(lettersOf, 'any', 'between the same pairs'));
  pairing.pairAll(pairing.pairsBy(lettersOf, 'any'));
}

/** Each sentence of the part should be in the whole, so the same words are enough even where the ids have changed. */
function pairPart(pairing: SentencePairing): void {
  pairing.pairAll(pairing.pairsBy(idAndLettersOf, 'any'));
  if (pairing.taken.size === pairing.earlier.length) return;
  if (pairing.pairsBy(lettersOf, 'any').length > 0) pairRenumbered(pairing);
  pairByParts(pairing);
  pairRespelled(pairing);
  pairByLikeness(pairing, areNearlySame);
}

/** Sentences that were split or joined, and have got other ids since, are paired by their first parts. */
function pairByParts(pairing: SentencePairing): void {
  const { earlier, later } = pairing;
  const [gone, added] = (['earlier', 'later'] as const).map((version) =>
    [...pairing[version].keys()].filter((index) => pairing.isFree(version, index)),
  );
  const spellsOut = (version: 'earlier' | 'later', start: number, whole: string): boolean => {
    let letters = '';
    for (let index = start; pairing.isFree(version, index) && letters !== whole && whole.startsWith(letters); index++)
      letters += pairing[version][index].letters;
    return letters === whole;
  };
  for (const origin of gone.length * added.length <= MOST_COMPARISONS ? gone : []) {
    const index = added.find(
      (each) =>
        spellsOut('later', each, earlier[origin].letters) ||
        (pairing.isFree('later', each) && spellsOut('earlier', origin, later[each].letters)),
    );
    if (index !== undefined) pairing.pair(origin, index);
  }
}

/** A sentence whose id is still there goes with that one, unless the ids have moved and another has more of its letters. */
function pairRespelled(pairing: SentencePairing): void {
  const { earlier, later } = pairing;
  const ids = new Set(later.map(idOf));
  for (const [origin, { id, letters }] of earlier.entries()) {
    if (!pairing.isFree('earlier', origin) || id === undefined || !ids.has(id)) continue;
    const cost = (index: number): number =>
      letterDistance(letters, later[index].letters) + (later[index].id === id ? 0 : 0.5);
    const candidates = [...later.keys()].filter(
      (index) =>
        pairing.isFree('later', index) &&
        (later[index].id === id ? areAlike : areNearlySame)(letters, later[index].letters),
    );
    const nearest = candidates.sort((a, b) => cost(a) - cost(b)).at(0);
    if (nearest !== undefined) pairing.pair(origin, nearest);
  }
}

/** Ids may start again in each file, so several sentences can have one. */
function pairAlikeById(pairing: SentencePairing): void {
  const { earlier, later } = pairing;
  for (const group of pairing.groups(idOf, false)) {
    for (const index of group.later) {
      const distanceTo = (origin: number): number => letterDistance(earlier[origin].letters, later[index].letters);
      const alike = group.earlier.filter(
        (origin) => pairing.isFree('earlier', origin) && areAlike(earlier[origin].letters, later[index].letters),
      );
      const nearest = alike.sort((a, b) => distanceTo(a) - distanceTo(b)).at(0);
      if (nearest !== undefined) pairing.pair(nearest, index);
    }
  }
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

function pairByLikeness(pairing: SentencePairing, isAlike = areAlike): void {
  const ids = new Set(pairing.earlier.map(idOf));
  // A named part joins its whole later on.
  const isPart = (index: number): boolean => wholeIdsOf(pairing.later[index].id ?? '').some((id) => ids.has(id));
  for (const { earlier, later: all } of pairing.groups(() => '', true)) {
    const later = all.filter((index) => !isPart(index));
    let next = 0;
    for (const origin of earlier) {
      const found = later
        .slice(next, next + LOOK_AHEAD)
        .findIndex((index) => isAlike(pairing.earlier[origin].letters, pairing.later[index].letters));
      if (found < 0) continue;
      pairing.pair(origin, later[next + found]);
      next += found + 1;
    }
  }
}
