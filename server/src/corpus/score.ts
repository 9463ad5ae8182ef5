/** The metrics of the CoNLL 2018 shared task, and a few more for annotators. */
import { t } from '@vscode/l10n';
import { edgesOf, itemsOf, splitItem } from '../conllu/attributes';
import { InputError } from '../base/input-error';
import { baseOf } from '../ud/universal';
import { alignWords, readScored, type ScoredFile, type ScoredWord, type Stretch } from './align';
import { breakDown, type Breakdown, percent } from './breakdown';

export interface Metric {
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
  /** Among the words that both files have. */
  readonly aligned?: number;
}

export interface Scores extends Breakdown {
  readonly metrics: Readonly<Record<string, Metric>>;
}

const FUNCTION_WORDS = new Set(['aux', 'cop', 'mark', 'det', 'clf', 'case', 'cc']);
const COUNTED_FEATURES = new Set(
  'PronType NumType Poss Reflex Foreign Abbr Gender Animacy Number Case Definite Degree VerbForm Mood Tense Aspect Voice Evident Polarity Person Polite'.split(
    ' ',
  ),
);

type Test = (gold: ScoredWord, system: ScoredWord) => boolean;

const relation = ({ row }: ScoredWord): string => baseOf(row.deprel);
const features = ({ row }: ScoredWord): string =>
  itemsOf(row.feats)
    .filter((item) => COUNTED_FEATURES.has(splitItem(item)[0]))
    .sort()
    .join('|');
const isContent = (word: ScoredWord): boolean => relation(word) !== 'punct' && !FUNCTION_WORDS.has(relation(word));
const isNoMark = (word: ScoredWord): boolean => relation(word) !== 'punct' && word.row.upos !== 'PUNCT';
const same =
  (value: (word: ScoredWord) => string): Test =>
  (gold, system) =>
    value(gold) === value(system);
const all =
  (...tests: Test[]): Test =>
  (gold, system) =>
    tests.every((test) => test(gold, system));

function countOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.reduce((count, item) => count + Number(test(item)), 0);
}

function metric(right: number, gold: number, system: number, aligned?: number): Metric {
  return {
    precision: percent(right, system),
    recall: percent(right, gold),
    f1: percent(2 * right, gold + system),
    aligned: aligned === undefined ? undefined : percent(right, aligned),
  };
}

function stretchMetric(gold: readonly Stretch[], system: readonly Stretch[], wrongStarts: ReadonlySet<number>): Metric {
  const ends = new Map(gold.map(({ start, end }) => [start, end]));
  const right = countOf(system, ({ start, end }) => ends.get(start) === end && !wrongStarts.has(start));
  return metric(right, gold.length, system.length);
}

/** Throws an InputError if the two files are not of the same text. */
export function score(goldText: string, systemText: string, names = ['gold', 'system']): Scores {
  return scoreFiles(readScored(goldText, names[0]), readScored(systemText, names[1]), names[0]);
}

/** The system's words that `isStandIn` accepts only keep the two texts in step. Nothing about them is right. */
export function scoreFiles(
  gold: ScoredFile,
  system: ScoredFile,
  goldName: string,
  isStandIn?: (word: ScoredWord) => boolean,
): Scores {
  if (gold.words.length === 0) throw new InputError(t('{0} has no sentence.', goldName));
  const goldOf = alignWords(gold, system);
  const standIns = isStandIn ? system.words.filter(isStandIn) : [];
  for (const word of standIns) goldOf.delete(word);
  const wrongStarts = new Set(standIns.map(({ start }) => start));
  const pairs = Array.from(goldOf, ([theirs, ours]) => [ours, theirs] as const);
  const sameHead: Test = (ours, { head }) =>
    head !== undefined && ours.head === (head === 'root' ? head : (goldOf.get(head) ?? null));
  const upos = same(({ row }) => row.upos);
  const xpos = same(({ row }) => row.xpos);
  const label = same(relation);
  const feats = same(features);
  const lemma: Test = (ours, theirs) => ours.row.lemma === '_' || ours.row.lemma === theirs.row.lemma;
  const attached = all(sameHead, label);
  const functionWords: Test = (ours, theirs) => {
    const [golds, systems] = [ours, theirs].map((word) =>
      word.sentence.filter((child) => child.head === word && FUNCTION_WORDS.has(relation(child))),
    );
    return (
      golds.length === systems.length &&
      golds.every((child, i) => goldOf.get(systems[i]) === child && all(label, upos, feats)(child, systems[i]))
    );
  };
  const wordMetric = (test: Test, counts: (word: ScoredWord) => boolean = () => true): Metric => {
    return metric(
      countOf(pairs, ([ours, theirs]) => counts(ours) && test(ours, theirs)),
      countOf(gold.words, counts),
      countOf(system.words, counts),
      countOf(pairs, ([ours]) => counts(ours)),
    );
  };
  // Whether a word is punctuation is the gold file's to say, where it has the word.
  const withoutMarks = (word: ScoredWord): boolean => isNoMark(goldOf.get(word) ?? word);

  const metrics = {
    Tokens: stretchMetric(gold.tokens, system.tokens, wrongStarts),
    Sentences: stretchMetric(gold.sentences, system.sentences, wrongStarts),
    Words: metric(pairs.length, gold.words.length, system.words.length),
    UPOS: wordMetric(upos),
    XPOS: wordMetric(xpos),
    UFeats: wordMetric(feats),
    AllTags: wordMetric(all(upos, xpos, feats)),
    Lemmas: wordMetric(lemma),
    UAS: wordMetric(sameHead),
    LAS: wordMetric(attached),
    CLAS: wordMetric(attached, isContent),
    MLAS: wordMetric(all(attached, upos, feats, functionWords), isContent),
    BLEX: wordMetric(all(attached, lemma), isContent),
    ELAS: enhancedMetric(gold, system, goldOf, (edge) => edge),
    EULAS: enhancedMetric(gold, system, goldOf, baseOf),
    LabelAccuracy: wordMetric(label),
    UASNoPunct: wordMetric(sameHead, withoutMarks),
    LASNoPunct: wordMetric(attached, withoutMarks),
  };
  const words = isStandIn ? system.words.filter((word) => !isStandIn(word)) : system.words;
  return { metrics, ...breakDown(gold, { ...system, words }, pairs, sameHead) };
}

/** Edges to and from empty nodes are left out. */
function enhancedMetric(
  gold: ScoredFile,
  system: ScoredFile,
  goldOf: ReadonlyMap<ScoredWord, ScoredWord>,
  labelOf: (label: string) => string,
): Metric {
  const edges = (word: ScoredWord): { head: ScoredWord | 'root' | undefined; label: string }[] =>
    (edgesOf(word.row.deps) ?? [])
      .filter(({ head }) => !head.includes('.'))
      .map(({ head, label }) => ({
        head: head === '0' ? 'root' : word.sentence[Number(head) - 1],
        label: labelOf(label),
      }));
  let right = 0;
  for (const [theirs, ours] of goldOf) {
    const unmatched = edges(ours);
    for (const { head, label } of edges(theirs)) {
      const index = unmatched.findIndex(
        (edge) => edge.label === label && head && edge.head === (head === 'root' ? head : goldOf.get(head)),
      );
      if (index >= 0) right += unmatched.splice(index, 1).length;
    }
  }
  const [goldEdges, systemEdges] = [gold, system].map(({ words }) =>
    words.reduce((sum, word) => sum + edges(word).length, 0),
  );
  return metric(right, goldEdges, systemEdges);
}
