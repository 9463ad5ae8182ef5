/** Finds the same text in several people's files, also where they hold other parts of it or have cut it into other sentences. */
import { type Block, CONFLICT_START } from '../conllu/blocks';
import type { ConlluDocument } from '../conllu/document';
import { exceededLimit } from '../conllu/limits';
import type { Sentence } from '../conllu/sentence';
import { pairOneToOne } from './pair-sentences';
import { withSplitsAndJoins } from './sentence-borders';
import { SentencePairing } from './sentence-pairing';
import { type SentenceSummary, summaryOf } from './summary';

/** A sentence of a file. */
export interface PassageSentence extends SentenceSummary {
  readonly document: ConlluDocument;
  readonly index: number;
}

/** One side's sentences for a passage: usually one, and none if it lacks the passage. */
export type PassageVersion = PassageSentence[];
/** A version for each side. */
export type Passage = PassageVersion[];

type Sides = readonly (readonly PassageSentence[])[];

const CONFLICT = new RegExp(`^${CONFLICT_START}`, 'm');
const summaries = new WeakMap<Block, SentenceSummary>();

export const sentencesOf = (version: PassageVersion): Sentence[] =>
  version.map(({ document, index }) => document.sentence(index));

/**
 * In the order of the first side. What only later sides have stands where they have it. `last is whole` says that the others
 * were all taken from the last side.
 */
export function pairPassages(documents: readonly (readonly ConlluDocument[])[], scope?: 'last is whole'): Passage[] {
  const sides = documents.map((own) => own.flatMap(sentencesIn));
  const passages = passagesOfOneSentence(sides, scope !== undefined);
  return passages.every(isSameText) ? passages : withSameBorders(passages, sides);
}

/** A sentence in a git conflict is nobody's analysis yet, and is left out. */
function sentencesIn(document: ConlluDocument): PassageSentence[] {
  return document.blocks.flatMap((block, index) => {
    if (exceededLimit(block) || (block.text.includes(CONFLICT_START) && CONFLICT.test(block.text))) return [];
    const summary = summaries.get(block) ?? summaryOf(block.text, document.layout);
    summaries.set(block, summary);
    const { body, id, letters } = summary;
    return letters === '' ? [] : { body, id, letters, document, index };
  });
}

function firstSentenceOf(passage: Passage): PassageSentence {
  return passage[passage.findIndex(({ length }) => length > 0)][0];
}

function isSameText(passage: Passage): boolean {
  const { letters } = firstSentenceOf(passage);
  return passage.every((version) => version.length === 0 || version[0].letters === letters);
}

function passagesOfOneSentence(sides: Sides, isLastWhole: boolean): Passage[] {
  let passages: Passage[] = [];
  for (const [side, own] of sides.entries()) {
    const relation = isLastWhole && side === sides.length - 1 ? 'part' : 'overlap';
    const { origins } = pairOneToOne(passages.map(firstSentenceOf), own, relation);
    const newBefore = new Map<number, Passage[]>();
    let fresh: Passage[] = [];
    for (const [i, origin] of origins.entries()) {
      const passage = origin === undefined ? sides.map(() => []) : passages[origin];
      passage[side].push(own[i]);
      if (origin === undefined) fresh.push(passage);
      else if (fresh.length > 0) {
        newBefore.set(origin, fresh);
        fresh = [];
      }
    }
    passages = [...passages.flatMap((passage, i) => [...(newBefore.get(i) ?? []), passage]), ...fresh];
  }
  return passages;
}

/** Where one side has split or joined sentences, their passages become one. */
function withSameBorders(passages: readonly Passage[], sides: Sides): Passage[] {
  const homes = new Map(passages.flatMap((passage) => passage.flat().map((each) => [each, passage] as const)));
  const links = sides.flatMap((_, later) =>
    sides.slice(0, later).flatMap((__, earlier) => linksBetween(earlier, later, sides, homes)),
  );
  for (const [first, second] of links) {
    const passage = homes.get(first);
    const absorbed = homes.get(second);
    if (!passage || !absorbed || passage === absorbed) continue;
    for (const sentence of absorbed.flat()) homes.set(sentence, passage);
  }
  const joined = new Map<Passage | undefined, Passage>();
  for (const passage of passages)
    joined.set(
      homes.get(firstSentenceOf(passage)),
      sides.map(() => []),
    );
  for (const [side, own] of sides.entries())
    for (const sentence of own) joined.get(homes.get(sentence))?.[side].push(sentence);
  return [...joined.values()];
}

/** The sentences of two sides that belong to one passage. */
function linksBetween(
  earlier: number,
  later: number,
  sides: Sides,
  homes: ReadonlyMap<PassageSentence, Passage>,
): [PassageSentence, PassageSentence][] {
  const own = sides[earlier];
  const pairing = new SentencePairing(own, sides[later], 'overlap');
  const indexes = new Map<PassageSentence | undefined, number>(own.map((sentence, index) => [sentence, index]));
  for (const [index, sentence] of sides[later].entries()) {
    const origin = indexes.get(homes.get(sentence)?.[earlier].at(0));
    if (origin !== undefined) pairing.pair(origin, index);
  }
  const { origins, runOn } = withSplitsAndJoins(pairing);
  const links = Array.from(runOn, (index): [PassageSentence, PassageSentence] => [own[index], own[index + 1]]);
  for (const [index, origin] of origins.entries())
    if (origin !== undefined) links.push([own[origin], sides[later][index]]);
  return links;
}
