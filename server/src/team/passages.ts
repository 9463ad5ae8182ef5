/** Finds the same text in several people's files, also where they hold other parts of it or have cut it into other sentences. */
import { distance } from 'fastest-levenshtein';
import { type Block, CONFLICT_START } from '../conllu/blocks';
import type { ConlluDocument } from '../conllu/document';
import { sentenceId, tokensOf } from '../conllu/metadata';
import type { Sentence } from '../conllu/sentence';
import { lettersOf } from '../merging/stored-sentences';
import { exceededLimit } from '../conllu/limits';

interface Summary {
  readonly id: string | undefined;
  readonly letters: string;
}

/** A sentence of a file. */
export interface PassageSentence extends Summary {
  readonly document: ConlluDocument;
  readonly index: number;
}

/** One side's sentences for a passage: usually one, and none if it lacks the passage. */
export type PassageVersion = PassageSentence[];
/** A version for each side. */
export type Passage = PassageVersion[];

const MOST_LETTERS_COMPARED = 2000;
const summaries = new WeakMap<Block, Summary>();

export const sentencesOf = (version: PassageVersion): Sentence[] =>
  version.map(({ document, index }) => document.sentence(index));

const lettersIn = (version: PassageVersion): string => version.map(({ letters }) => letters).join('');

/** In the order of the first side. What only later sides have stands where they have it. */
export function pairPassages(sides: readonly (readonly ConlluDocument[])[]): Passage[] {
  const entries = sides.map((documents) => documents.flatMap(entriesOf));
  let passages: Passage[] = [];
  for (const [side, own] of entries.entries()) {
    const found = passagesFor(own, passages);
    const before = new Map<Passage, Passage[]>();
    let fresh: Passage[] = [];
    for (const entry of own) {
      const known = found.get(entry);
      const passage = known ?? sides.map(() => []);
      passage[side].push(entry);
      if (known) {
        before.set(known, fresh);
        fresh = [];
      } else fresh.push(passage);
    }
    passages = [...passages.flatMap((passage) => [...(before.get(passage) ?? []), passage]), ...fresh];
  }
  return withSameBorders(passages, entries);
}

/** A sentence in a git conflict is nobody's analysis yet. */
function entriesOf(document: ConlluDocument): PassageSentence[] {
  return document.blocks.flatMap((block, index) => {
    let summary = summaries.get(block);
    if (!summary) {
      const sentence = exceededLimit(block) ? undefined : document.sentence(index);
      const isWhole = sentence && !sentence.strays.some(({ text }) => text.startsWith(CONFLICT_START));
      const forms = isWhole ? tokensOf(sentence).map(({ form }) => form) : [];
      summary = { id: sentence && sentenceId(sentence), letters: lettersOf(forms.join('')) };
      summaries.set(block, summary);
    }
    return summary.letters === '' ? [] : { id: summary.id, letters: summary.letters, document, index };
  });
}

function passagesFor(entries: readonly PassageSentence[], passages: readonly Passage[]): Map<PassageSentence, Passage> {
  const found = new Map<PassageSentence, Passage>();
  const taken = new Set<Passage>();
  const firstOf = (passage: Passage): PassageSentence => passage.flat()[0];
  const pairsBy = (keyOf: (entry: PassageSentence) => string | undefined): [PassageSentence, Passage][] => {
    const left = entries.filter((entry) => !found.has(entry));
    const free = new Map<string | undefined, Passage[]>();
    for (const passage of left.length > 0 ? passages.toReversed() : []) {
      const key = taken.has(passage) ? undefined : keyOf(firstOf(passage));
      if (key !== undefined && !free.get(key)?.push(passage)) free.set(key, [passage]);
    }
    return left.flatMap((entry) => {
      const passage = free.get(keyOf(entry))?.pop();
      return passage ? [[entry, passage] as [PassageSentence, Passage]] : [];
    });
  };
  const take = (pairs: readonly [PassageSentence, Passage][]): void => {
    for (const [entry, passage] of pairs) {
      found.set(entry, passage);
      taken.add(passage);
    }
  };

  take(pairsBy(({ id, letters }) => id && `${id} ${letters}`));
  // The same words under another id are a repeated sentence, unless so many are that the ids must have changed.
  const sameWords = pairsBy(({ letters }) => letters);
  const isRenumbered = 2 * sameWords.length >= Math.min(entries.length, passages.length) - found.size;
  take(sameWords.filter(([{ id }, passage]) => isRenumbered || !id || !firstOf(passage).id));
  take(pairsBy(({ id }) => id).filter(([{ letters }, passage]) => areAlike(letters, firstOf(passage).letters)));
  return found;
}

function areAlike(a: string, b: string): boolean {
  if (a.startsWith(b) || b.startsWith(a)) return true;
  const [first, second] = [a, b].map((letters) => letters.slice(0, MOST_LETTERS_COMPARED));
  return 2 * distance(first, second) < Math.max(first.length, second.length);
}

/** Where one side has split or joined sentences, the passage takes in the following ones, until all its versions end together. */
function withSameBorders(passages: readonly Passage[], entries: readonly (readonly PassageSentence[])[]): Passage[] {
  const homes = new Map(passages.flatMap((passage) => passage.flat().map((entry) => [entry, passage] as const)));
  const following = new Map(entries.flatMap((own) => own.map((entry, i) => [entry, own.at(i + 1)] as const)));
  const sequelOf = (passage: Passage): Passage | undefined => {
    const all = passage.map(lettersIn);
    for (const [side, version] of [...passage.entries()].sort(([a], [b]) => all[a].length - all[b].length)) {
      const next = version.length > 0 ? following.get(version[version.length - 1]) : undefined;
      if (next?.document !== version.at(0)?.document || !next || homes.get(next) === passage) continue;
      const extended = all[side] + next.letters;
      const longer = all.filter((letters) => letters.length > all[side].length);
      if (longer.some((letters) => letters.startsWith(extended) || extended.startsWith(letters)))
        return homes.get(next);
    }
    return undefined;
  };
  const absorbed = new Set<Passage>();
  for (const passage of passages) {
    if (absorbed.has(passage)) continue;
    for (let sequel = sequelOf(passage); sequel; sequel = sequelOf(passage)) {
      absorbed.add(sequel);
      for (const [side, version] of sequel.entries()) passage[side].push(...version);
      for (const entry of sequel.flat()) homes.set(entry, passage);
    }
  }
  return passages.filter((passage) => !absorbed.has(passage));
}
