/** How far any number of annotators agree, with each other and with the settled version. */
import type { ConlluDocument } from '../conllu/document';
import type { Sentence } from '../conllu/sentence';
import { isDraft } from '../conllu/status';
import {
  alignWords,
  ANNOTATED_COLUMNS,
  type AnnotatedColumn,
  commonestCut,
  hasWork,
  type Word,
  wordsOf,
} from './aligned-words';
import { Alpha } from './alpha';
import { type PassageSentence, type PassageVersion, pairPassages, sentencesOf } from '../alignment/passages';
import { type Shares, SharesCount } from './shares';
import { TreeAlpha } from './tree-alpha';

export interface AnnotatorsWork {
  readonly name: string;
  readonly documents: readonly ConlluDocument[];
}

export interface SettledSentences {
  readonly documents: readonly ConlluDocument[];
  readonly counts: (sentence: Sentence, document: ConlluDocument) => boolean;
}

export interface SharedPassage {
  /** One for each annotator. */
  readonly versions: readonly PassageVersion[];
  /** Empty unless the passage is settled. */
  readonly settled: readonly Sentence[];
  /** Somebody has yet to annotate it blind, so no value of it may be shown. */
  readonly isSecret?: boolean;
}

export interface Example {
  readonly entry: PassageSentence;
  /** Its position, or 0 for an empty node. */
  readonly word: number;
  /** Who gave which value. */
  readonly votes: string;
}

export interface Confusion {
  readonly column: string;
  readonly values: readonly [string, string];
  /** Of words. */
  count: number;
  readonly examples: Example[];
}

export interface Agreement {
  readonly annotators: readonly string[];
  /** Those that at least two have worked on. */
  readonly sentences: number;
  readonly words: number;
  /** Over whole trees. */
  readonly treeAlpha: number | null;
  /** By the column's name. */
  readonly alpha: Readonly<Record<string, number | null>>;
  readonly pairs: readonly ({ readonly annotators: readonly [string, string] } & Shares)[];
  readonly settled: readonly ({ readonly annotator: string } & Shares)[];
  readonly confusions: readonly Confusion[];
}

/** The numbers of heads mean nothing outside their sentence. */
const CONFUSED_COLUMNS: readonly AnnotatedColumn[] = ['lemma', 'upos', 'xpos', 'feats', 'deprel'];
const MOST_CONFUSIONS = 30;
const MOST_EXAMPLES = 100;

export function agreementOf(works: readonly AnnotatorsWork[], settled?: SettledSentences): Agreement {
  const passages = pairPassages([settled?.documents ?? [], ...works.map(({ documents }) => documents)]);
  function* shared(): Generator<SharedPassage> {
    for (const [standard, ...versions] of passages) {
      const final = versions.some(({ length }) => length > 0) ? sentencesOf(standard) : [];
      yield {
        versions,
        settled: final.every((sentence) => settled?.counts(sentence, standard[0].document)) ? final : [],
      };
    }
  }
  return agreementOn(
    works.map(({ name }) => name),
    shared(),
  );
}

export function agreementOn(names: readonly string[], passages: Iterable<SharedPassage>): Agreement {
  const treeAlpha = new TreeAlpha();
  const alphas = ANNOTATED_COLUMNS.map(() => new Alpha());
  const pairs = names.flatMap((_, b) => names.slice(0, b).map((__, a) => ({ a, b, count: new SharesCount() })));
  const againstSettled = names.map(() => new SharesCount());
  const confusions = new Map<string, Confusion>();
  let sentences = 0;
  let words = 0;

  for (const { versions, settled: final, isSecret = false } of passages) {
    if (final.length === 0 && versions.filter(({ length }) => length > 0).length < 2) continue;
    const read = versions.map(sentencesOf);
    const all = read.map(wordsOf);
    const worked = all.map(hasWork);
    if (final.length > 0)
      for (const [side, own] of all.entries()) if (worked[side]) againstSettled[side].addVersions(wordsOf(final), own);

    const present = all.filter((_, side) => worked[side]);
    if (present.length < 2) continue;
    treeAlpha.add(read.filter((sentences) => !sentences.some(({ text }) => isDraft(text))));
    const common = present[commonestCut(present)];
    const aligned = all.map((own, side) => (worked[side] ? alignWords(common, own) : undefined));
    for (const { a, b, count } of pairs) {
      const first = aligned[a];
      const second = aligned[b];
      if (!first || !second) continue;
      if (first.recuts.length + second.recuts.length === 0) count.add(first.matches, second.matches);
      else count.addVersions(all[a], all[b]);
    }
    const entryOf = ({ sentence }: Word, side: number): PassageSentence => versions[side][read[side].indexOf(sentence)];
    for (const index of common.keys()) {
      const matches = aligned.map((each) => each?.matches[index]);
      for (const [i, column] of ANNOTATED_COLUMNS.entries()) {
        const values = matches.map((match) => match?.values[column]).filter((value) => value !== undefined);
        alphas[i].add(values);
        if (isSecret || !CONFUSED_COLUMNS.includes(column) || values.every((value) => value === values[0])) continue;
        const votes = matches.flatMap((match, side) => {
          const value = match?.values[column];
          return match && value !== undefined ? { side, value, word: match.word } : [];
        });
        noteConfusions(confusions, column, values, {
          entry: entryOf(votes[0].word, votes[0].side),
          word: votes[0].word.row.position,
          votes: votes.map(({ side, value }) => `${names[side]}: ${value}`).join(', '),
        });
      }
    }
    sentences += new Set(common.map(({ sentence }) => sentence)).size;
    words += common.length;
  }
  return {
    annotators: names,
    sentences,
    words,
    treeAlpha: treeAlpha.value,
    alpha: Object.fromEntries(ANNOTATED_COLUMNS.map((column, i) => [column.toUpperCase(), alphas[i].value])),
    pairs: pairs.map(({ a, b, count }) => ({ annotators: [names[a], names[b]], ...count.shares })),
    settled: againstSettled
      .map((count, side) => ({ annotator: names[side], ...count.shares }))
      .filter((each) => each.words > 0),
    confusions: [...confusions.values()].sort((a, b) => b.count - a.count).slice(0, MOST_CONFUSIONS),
  };
}

function noteConfusions(
  all: Map<string, Confusion>,
  column: string,
  values: readonly string[],
  example: Example,
): void {
  const distinct = [...new Set(values)].sort();
  for (const [i, second] of distinct.entries()) {
    for (const first of distinct.slice(0, i)) {
      const key = [column, first, second].join('\t');
      const confusion = all.get(key) ?? {
        column: column.toUpperCase(),
        values: [first, second],
        count: 0,
        examples: [],
      };
      all.set(key, confusion);
      confusion.count++;
      if (confusion.examples.length < MOST_EXAMPLES) confusion.examples.push(example);
    }
  }
}
