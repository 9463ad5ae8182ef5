/** Says which sentence of the working files is which sentence of the release, and what Headway last wrote for it. */
import { areAlike } from '../alignment/likeness';
import { pairOneToOne, pairSentences } from '../alignment/pair-sentences';
import type { SentenceSummary } from '../alignment/summary';
import { groupBy } from '../base/tally';
import type { Working } from './collect';
import type { DataBlock } from './data-file';
import type { Split } from './name';
import type { Place } from './report';

export interface Published {
  readonly block: DataBlock;
  readonly split: Split;
  readonly place: Place;
}

/** One sentence in its three versions, or several where one version has split or joined them. Any version may be empty. */
export interface Passage {
  readonly key: string;
  /** What Headway last made of the working files. */
  readonly base: Published[];
  /** What the release folder holds now. */
  readonly published: Published[];
  /** These are all to be released, or else it is one sentence that is left out. */
  readonly working: Working[];
}

const ofPublished = ({ block }: Published): SentenceSummary => ({
  body: block.text,
  id: block.id || undefined,
  letters: block.letters,
});
const ofWorking = ({ prepared }: Working): SentenceSummary => ({
  body: prepared.rows,
  id: prepared.id || undefined,
  letters: prepared.letters,
});
const lettersIn = (sentences: readonly SentenceSummary[]): string => sentences.map(({ letters }) => letters).join('');

export function passagesOf(
  base: readonly Published[],
  published: readonly Published[],
  working: readonly Working[],
): Passage[] {
  const passages: Passage[] = [];
  const add = (versions: Partial<Passage>): Passage => {
    const passage = { key: String(passages.length), base: [], published: [], working: [], ...versions };
    passages.push(passage);
    return passage;
  };
  const ready = working.filter(({ leftOut }) => !leftOut);
  const earlier = base.map(ofPublished);
  const [inRelease, inWork] = [published.map(ofPublished), ready.map(ofWorking)].map((later) =>
    earlier.length > 0 ? pairSentences(earlier, later) : { origins: [], runOn: new Set<number>() },
  );
  const ofBase: Passage[] = [];
  for (const [i, sentence] of base.entries()) {
    ofBase.push(inRelease.runOn.has(i - 1) || inWork.runOn.has(i - 1) ? ofBase[i - 1] : add({}));
    ofBase[i].base.push(sentence);
  }
  for (const [i, origin] of inRelease.origins.entries())
    if (origin !== undefined) ofBase[origin].published.push(published[i]);
  for (const [i, origin] of inWork.origins.entries()) if (origin !== undefined) ofBase[origin].working.push(ready[i]);
  for (const passage of passages) releaseStrangers(passage);

  const placed = new Set(passages.flatMap((passage) => [...passage.published, ...passage.working]));
  const foreign = published.filter((each) => !placed.has(each)).map((each) => add({ published: [each] }));
  const unpaired = pairWithForeign(
    foreign,
    ready.filter((each) => !placed.has(each)),
  );
  pairLeftOut(
    passages,
    working.filter(({ leftOut }) => leftOut && leftOut !== 'double'),
  );
  for (const sentence of unpaired) add({ working: [sentence] });
  return passages;
}

/** An id alone pairs two versions of one file. Here it may have gone to another treebank's sentence. */
function releaseStrangers({ base, published, working }: Passage): void {
  const letters = lettersIn(base.map(ofPublished));
  if (!areAlike(letters, lettersIn(published.map(ofPublished)))) published.length = 0;
  if (!areAlike(letters, lettersIn(working.map(ofWorking)))) working.length = 0;
}

/** Gives the sentences that the release does not have. */
function pairWithForeign(foreign: readonly Passage[], sentences: readonly Working[]): readonly Working[] {
  if (foreign.length === 0) return sentences;
  const earlier = foreign.map(({ published }) => ofPublished(published[0]));
  const { origins } = pairOneToOne(earlier, sentences.map(ofWorking), 'overlap');
  for (const [i, origin] of origins.entries()) if (origin !== undefined) foreign[origin].working.push(sentences[i]);
  return sentences.filter((_, i) => origins[i] === undefined);
}

/** A sentence that has been released may have become a draft since, or have been withheld. */
function pairLeftOut(passages: readonly Passage[], leftOut: readonly Working[]): void {
  const byLetters = new Map(groupBy(leftOut, ({ prepared }) => prepared.letters));
  const byId = new Map(groupBy(leftOut, ({ prepared }) => prepared.id));
  const taken = new Set<Working>();
  for (const { base, published, working } of passages.filter((passage) => passage.working.length === 0)) {
    const { id, letters } = (base.at(0) ?? published[0]).block;
    const candidates = [
      ...(byId.get(id) ?? []).filter(({ prepared }) => areAlike(prepared.letters, letters)),
      ...(byLetters.get(letters) ?? []),
    ];
    const found = candidates.find((each) => !taken.has(each));
    if (!found) continue;
    working.push(found);
    taken.add(found);
  }
}

/** The split that it was released in. */
export function splitOf({ base, published }: Passage): Split | undefined {
  return (published.at(0) ?? base.at(0))?.split;
}
