/** Where two analyses differ: by sentence, by relation, and beyond chance. */
import { baseOf } from '../ud/universal';
import type { ScoredFile, ScoredWord } from './align';
import { tally } from '../base/tally';

export interface Breakdown {
  /** The mean over the gold sentences, and the share of them without a mistake. */
  readonly bySentence: Readonly<Record<'SentenceUAS' | 'SentenceLAS' | 'UnlabelledExactMatch' | 'ExactMatch', number>>;
  readonly relations: readonly {
    relation: string;
    gold: number;
    system: number;
    precision: number;
    recall: number;
    f1: number;
  }[];
  readonly confusions: readonly { gold: string; system: string; count: number }[];
  /** Cohen's kappa. A head counts as its distance from the word. */
  readonly kappa: Readonly<Record<'UPOS' | 'label' | 'head' | 'headAndLabel', number>>;
}

type Pair = readonly [gold: ScoredWord, system: ScoredWord];

const MOST_CONFUSIONS = 10;

export function percent(part: number, whole: number): number {
  return whole === 0 ? 0 : Number(((100 * part) / whole).toFixed(2));
}

export function breakDown(
  gold: ScoredFile,
  system: ScoredFile,
  pairs: readonly Pair[],
  sameHead: (...pair: Pair) => boolean,
): Breakdown {
  const relation = ({ row }: ScoredWord): string => baseOf(row.deprel);
  const headed = pairs.filter((pair) => sameHead(...pair));
  const labelled = headed.filter(([ours, theirs]) => relation(ours) === relation(theirs));
  const [uas, las] = [headed, labelled].map((right) => {
    const words = new Set(right.map(([ours]) => ours));
    return gold.sentences.map(
      (sentence) => sentence.words.filter((word) => words.has(word)).length / sentence.words.length,
    );
  });
  const mean = (values: readonly number[]): number =>
    percent(
      values.reduce((a, b) => a + b, 0),
      values.length,
    );

  const [inGold, inSystem, right] = [gold.words, system.words, labelled.map(([ours]) => ours)].map((words) =>
    tally(words.map(relation)),
  );
  const relations = [...new Set([...inGold.keys(), ...inSystem.keys()])].map((name) => {
    const [ours, theirs, both] = [inGold, inSystem, right].map((counts) => counts.get(name) ?? 0);
    return {
      relation: name,
      gold: ours,
      system: theirs,
      precision: percent(both, theirs),
      recall: percent(both, ours),
      f1: percent(2 * both, ours + theirs),
    };
  });
  const confused = tally(
    pairs.filter(([ours, theirs]) => relation(ours) !== relation(theirs)).map((pair) => pair.map(relation).join('\t')),
  );
  const distance = ({ head, row }: ScoredWord): string =>
    typeof head === 'object' ? String(head.row.position - row.position) : String(head);
  return {
    bySentence: {
      SentenceUAS: mean(uas),
      SentenceLAS: mean(las),
      UnlabelledExactMatch: mean(uas.map(Math.floor)),
      ExactMatch: mean(las.map(Math.floor)),
    },
    relations,
    confusions: [...confused]
      .slice(0, MOST_CONFUSIONS)
      .map(([key, count]) => ({ gold: key.split('\t')[0], system: key.split('\t')[1], count })),
    kappa: {
      UPOS: kappa(pairs, ({ row }) => row.upos),
      label: kappa(pairs, relation),
      head: kappa(pairs, distance),
      headAndLabel: kappa(pairs, (word) => `${distance(word)} ${relation(word)}`),
    },
  };
}

function kappa(pairs: readonly Pair[], categoryOf: (word: ScoredWord) => string): number {
  const [ours, theirs] = [0, 1].map((side) => pairs.map((pair) => categoryOf(pair[side])));
  const observed = ours.filter((category, i) => category === theirs[i]).length / pairs.length;
  const theirCounts = tally(theirs);
  const expected =
    [...tally(ours)].reduce((sum, [category, count]) => sum + count * (theirCounts.get(category) ?? 0), 0) /
    pairs.length ** 2;
  return pairs.length === 0 ? 0 : expected === 1 ? 1 : Number(((observed - expected) / (1 - expected)).toFixed(3));
}
