/** What another version of a passage says about each word of this one. */
import { type AlignableRow, pairRows } from '../alignment/pair-rows';
import { lettersOf } from '../alignment/summary';
import { isFinished, UD_REQUIREMENTS } from '../conllu/finished';
import { compareIgnoringCase, edgesOf, formatEdges, itemsOf, joinItems } from '../conllu/attributes';
import { rangeBounds, type Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';
import { isDraft } from '../conllu/status';

export const ANNOTATED_COLUMNS = ['lemma', 'upos', 'xpos', 'feats', 'head', 'deprel', 'deps'] as const;
export type AnnotatedColumn = (typeof ANNOTATED_COLUMNS)[number];

/** Undefined where nothing has been said yet. */
export type Values = Readonly<Record<AnnotatedColumn, string | undefined>>;

/** A word or an empty node. */
export interface Word {
  readonly row: Row;
  readonly sentence: Sentence;
  /** Two words are the same if they have the same key. */
  readonly key: string;
}

export interface Match {
  readonly word: Word;
  /** With the ids of the own version. A head that this lacks counts as not said. */
  readonly values: Values;
  /** The head, or else the own word that stands for it where the words are cut differently. */
  readonly nearestHead: string | undefined;
}

/** A stretch that the versions cut or spell differently. One of its sides may be empty. */
export interface Recut {
  /** The index of its first own word, or of the one after it. */
  readonly start: number;
  readonly own: readonly Word[];
  readonly other: readonly Word[];
}

export interface Alignment {
  /** For each own word. */
  readonly matches: readonly (Match | undefined)[];
  readonly recuts: readonly Recut[];
}

const NOTHING: Values = {
  lemma: undefined,
  upos: undefined,
  xpos: undefined,
  feats: undefined,
  head: undefined,
  deprel: undefined,
  deps: undefined,
};

export function wordsOf(sentences: readonly Sentence[]): Word[] {
  const words: Word[] = [];
  for (const sentence of sentences) {
    const ranges = sentence.rows.filter(({ kind }) => kind === 'range');
    for (const row of sentence.rows) {
      if (row.kind !== 'word' && row.kind !== 'empty-node') continue;
      const form = sentence.hasUnusualCharacters ? row.form.normalize() : row.form;
      const token = ranges.find((range) => rangeBounds(range)[0] === row.position);
      const prefix = token ? `${token.form.normalize()}\t` : '';
      words.push({ row, sentence, key: row.kind === 'word' ? prefix + form : `\t${form}` });
    }
  }
  return words;
}

/** The multiword token that starts at the word. */
export function tokenOf({ row, sentence }: Word): Row | undefined {
  return sentence.rows.find((each) => each.kind === 'range' && rangeBounds(each)[0] === row.position);
}

/** Whether the annotator has given any value. What a draft holds is the parser's. */
export function hasWork(words: readonly Word[]): boolean {
  return words.some(
    ({ row, sentence }) => !isSilent(row, sentence) && ANNOTATED_COLUMNS.some((column) => row[column] !== '_'),
  );
}

function isSilent(row: Row, { text }: Sentence): boolean {
  return row.damaged || isDraft(text);
}

export function alignWords(own: readonly Word[], other: readonly Word[]): Alignment {
  const isSame = own.length === other.length && own.every(({ key }, i) => key === other[i].key);
  const { partners, recuts } = isSame ? { partners: other, recuts: [] } : pairWords(own, other);
  const keepsIds = isSame && own.every(({ row }, i) => row.id === other[i].row.id);
  // Features follow from tags, so a sentence without UPOS says nothing about them in any scheme.
  const sentences = [...new Set(other.map(({ sentence }) => sentence))];
  const finished = new Set(sentences.filter((sentence) => isFinished(sentence, UD_REQUIREMENTS)));
  const matches = partners.map((word, i) => {
    if (!word) return undefined;
    const ownId = (id: string): string | undefined => {
      if (keepsIds || id === '0') return id;
      const index = partners.findIndex((each) => each?.sentence === word.sentence && each.row.id === id);
      return index >= 0 && own[index].sentence === own[i].sentence ? own[index].row.id : undefined;
    };
    const isComplete = finished.has(word.sentence);
    const saysNothing = isComplete ? word.row.damaged : isSilent(word.row, word.sentence);
    const values = saysNothing ? NOTHING : valuesOf(word, isComplete, ownId);
    return { word, values, nearestHead: values.head ?? (saysNothing ? undefined : headInRecut(own[i], word, recuts)) };
  });
  return { matches, recuts };
}

/** The own word's head if that lies in the same stretch as the other's, and else the top word of that stretch. */
function headInRecut({ row, sentence }: Word, other: Word, recuts: readonly Recut[]): string | undefined {
  const isHead = (word: Word): boolean => word.sentence === other.sentence && word.row.id === other.row.head;
  const stretch =
    recuts.find((recut) => recut.other.some(isHead))?.own.filter((word) => word.sentence === sentence) ?? [];
  const ids = stretch.map((word) => word.row.id);
  return ids.includes(row.head)
    ? row.head
    : (stretch.find((word) => !ids.includes(word.row.head)) ?? stretch.at(0))?.row.id;
}

/** A word that is spelled in another way has no partner, since its analysis may follow from that. */
function pairWords(own: readonly Word[], other: readonly Word[]): { partners: (Word | undefined)[]; recuts: Recut[] } {
  const alignable = ({ row: { kind, form, lemma }, key }: Word): AlignableRow => ({
    kind,
    letters: lettersOf(form),
    lemma,
    hint: key,
  });
  const whole = { type: 'recut', earlier: own.length, later: other.length };
  const partners: (Word | undefined)[] = [];
  const recuts: { start: number; own: Word[]; other: Word[] }[] = [];
  let taken = 0;
  for (const step of pairRows(own.map(alignable), other.map(alignable)) ?? [whole]) {
    const start = partners.length;
    const ours = own.slice(start, start + step.earlier);
    const theirs = other.slice(taken, taken + step.later);
    taken += step.later;
    if (step.type === 'same' && ours[0].key === theirs[0].key) {
      partners.push(theirs[0]);
      continue;
    }
    const last = recuts.at(-1);
    if (!last || last.start + last.own.length < start) recuts.push({ start, own: [], other: [] });
    recuts[recuts.length - 1].own.push(...ours);
    recuts[recuts.length - 1].other.push(...theirs);
    partners.push(...ours.map(() => undefined));
  }
  return { partners, recuts };
}

const given = (cell: string): string | undefined => (cell === '_' ? undefined : cell);

/** Only in a finished sentence does an empty FEATS say that there are none. */
function valuesOf({ row, sentence }: Word, isComplete: boolean, ownId: (id: string) => string | undefined): Values {
  const { lemma, upos, xpos, feats, head, deprel, deps } = row;
  const edges = deps === '_' ? undefined : edgesOf(deps)?.map((edge) => ({ ...edge, head: ownId(edge.head) ?? '' }));
  const sorted = feats.includes('|') ? joinItems(itemsOf(feats).sort(compareIgnoringCase)) : feats;
  return {
    lemma: given(sentence.hasUnusualCharacters ? lemma.normalize() : lemma),
    upos: given(upos),
    xpos: given(xpos),
    feats: isComplete ? sorted : given(sorted),
    head: head === '_' ? undefined : ownId(head),
    deprel: given(deprel),
    deps: edges?.every((edge) => edge.head !== '') ? formatEdges(edges) : undefined,
  };
}

/** The version that shares the most words with the others. */
export function commonestCut(versions: readonly (readonly Word[])[]): number {
  const isCutAlike = (words: readonly Word[]): boolean =>
    words.length === versions[0].length &&
    words.every(
      ({ key, row }, i) => key === versions[0][i].key && (row.position === 1) === (versions[0][i].row.position === 1),
    );
  if (versions.every(isCutAlike)) return 0;
  const cuts = versions.map((words) =>
    words.map(({ key, row }) => `${row.position === 1 ? '\n' : ''}${key}`).join('\n'),
  );
  const support = versions.map((words, i) => {
    const lacking = versions
      .flatMap((other) => alignWords(words, other).recuts)
      .flatMap(({ own, other }) => [...own, ...other]);
    // The number of sentences decides between versions that have the same words.
    return cuts.filter((cut) => cut === cuts[i]).length / (versions.length + 1) - lacking.length;
  });
  return support.indexOf(Math.max(...support));
}
