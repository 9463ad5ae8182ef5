/** Merges the working files into the data of a release. It reads and writes no file. */
import { STANDARD_LAYOUT } from '../conllu/columns';
import { mergeOrder } from '../merging/three-way';
import type { CheckOptions } from '../rules/options';
import type { Collection, Working } from './collect';
import type { DataBlock } from './data-file';
import { type History, Memory } from './history';
import { newIds } from './ids';
import { layOut } from './layout';
import { bySplit, type Split } from './name';
import { type Passage, passagesOf, type Published, splitOf } from './passages';
import { type Preference, settle, type Settled } from './settle';
import type { Shares } from './shares';
import { divide, type Pins } from './splits';

export interface PlanInput {
  readonly collection: Collection;
  readonly base: readonly Published[];
  readonly published: readonly Published[];
  /** The sentences of the folder's other split files, which are never written. */
  readonly others: readonly { readonly letters: string; readonly split: Split; readonly words: number }[];
  readonly history: History;
  readonly shares: Shares | undefined;
  readonly prefer: Preference | undefined;
  readonly options: CheckOptions;
}

export interface Outcome extends Settled {
  readonly passage: Passage;
  readonly split: Split;
  /** What the working files give. */
  readonly written: readonly DataBlock[];
}

export interface Plan {
  /** In the order of each split's file. */
  readonly outcomes: Record<Split, readonly Outcome[]>;
  /** The sentences that have got another id than in the working files. */
  readonly renamed: ReadonlyMap<Working, string>;
  readonly history: History;
}

const isReady = ({ leftOut }: Working): boolean => leftOut === undefined;

export function planRelease(input: PlanInput): Plan {
  const { collection, options, prefer } = input;
  const passages = passagesOf(input.base, input.published, collection.sentences);
  const renamed = newIds(passages);
  const memory = new Memory(input.history, passages, collection.sentences);
  const splits = divide(collection.units, pinsOf(passages, input, memory), input.shares);
  const isDeleted = (passage: Passage): boolean =>
    passage.published.length === 0 && (passage.base.length > 0 || memory.wasDeleted(passage));
  const deleted = new Set(passages.filter(isDeleted).flatMap(({ working }) => working));
  // A sentence that stays as it was published keeps the marks of its document, so it has a place in the layout too.
  for (const { working, published } of passages)
    if (working.length > 0 && published.length > 0 && working[0].leftOut !== 'status')
      splits.set(working[0], published[0].split);

  const keyOf = new Map<Working | Published, string>();
  for (const { key, base, published, working } of passages)
    for (const each of [...base, ...published, ...working]) keyOf.set(each, key);
  const keysOf = (sentences: readonly (Working | Published)[]): string[] => [
    ...new Set(sentences.flatMap((each) => keyOf.get(each) ?? [])),
  ];
  const context = { layout: STANDARD_LAYOUT, options };

  const outcomes = bySplit((split) => {
    const blocks = layOut(
      collection.sentences.filter((sentence) => splits.get(sentence) === split),
      renamed,
      deleted,
    );
    const [base, ours] = [input.base, input.published].map((all) => keysOf(all.filter((each) => each.split === split)));
    const theirs = keysOf([...blocks.keys()]);
    const own = new Map(
      passages
        .filter((each) => (splitOf(each) ?? splits.get(each.working[0])) === split)
        .map((each) => [each.key, each]),
    );
    // Without a record, the release's order counts as a change to that of the working files.
    const present = new Set(ours);
    const order = mergeOrder({ base: base.length > 0 ? base : theirs.filter((key) => present.has(key)), ours, theirs });
    return order.flatMap((key): Outcome[] => {
      const passage = own.get(key);
      if (!passage) return [];
      const written = passage.working.filter(isReady).flatMap((sentence) => blocks.get(sentence) ?? []);
      const answers = { prefer, wasDeleted: memory.wasDeleted(passage), isKept: memory.isKept(passage) };
      return [{ passage, split, written, ...settle(passage, written, context, answers) }];
    });
  });
  return { outcomes, renamed, history: memory.after(Object.values(outcomes).flat()) };
}

function pinsOf(passages: readonly Passage[], { others, published }: PlanInput, memory: Memory): Pins {
  const bySentence = new Map<Working, Split>();
  const otherWords = bySplit(() => 0);
  for (const passage of passages) {
    const split = splitOf(passage);
    const { base, working } = passage;
    if (!split) continue;
    for (const sentence of working.filter(isReady)) bySentence.set(sentence, split);
    const stays = working.length > 0 ? working[0].leftOut !== 'status' || base.length === 0 : base.length === 0;
    if (stays && !working.some(isReady)) for (const { block } of passage.published) otherWords[split] += block.words;
  }
  for (const { split, words } of others) otherWords[split] += words;
  const known = new Map(
    [...others, ...published.map(({ block, split }) => ({ letters: block.letters, split }))].map(
      ({ letters, split }) => [letters, split],
    ),
  );
  return {
    bySentence,
    earlierSplitOf: (sentence) => known.get(sentence.prepared.letters) ?? memory.splitOf(sentence),
    otherWords,
  };
}
