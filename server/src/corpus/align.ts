/** Aligns the words of two files of the same text, whatever their tokens and sentences, as the CoNLL 2018 scorer does. */
import { t } from '@vscode/l10n';
import { diffArrays } from 'diff';
import { detach, splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { InputError } from '../base/input-error';
import { tokensOf } from '../conllu/metadata';
import { rangeBounds, type Row } from '../conllu/row';
import { readSentence } from '../conllu/sentence';
import { readHeads } from '../tree/heads';

/** Offsets in the text without its spaces. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** A row's cells without its text. Equal cells are one string, which keeps a large file small. */
type ScoredRow = Pick<Row, 'position' | 'form' | 'lemma' | 'upos' | 'xpos' | 'feats' | 'deprel' | 'deps'>;

export interface ScoredWord extends Stretch {
  readonly row: ScoredRow;
  readonly line: number;
  readonly isInToken: boolean;
  /** The words of its sentence. */
  readonly sentence: ScoredWord[];
  /** Undefined if none is given. */
  head: ScoredWord | 'root' | undefined;
}

export interface ScoredFile {
  readonly characters: string;
  readonly tokens: readonly Stretch[];
  readonly sentences: readonly (Stretch & { readonly words: readonly ScoredWord[] })[];
  readonly words: readonly ScoredWord[];
}

export function readScored(text: string, name: string): ScoredFile {
  const layout = readLayout(text);
  const tokens: Stretch[] = [];
  const sentences: ScoredFile['sentences'][number][] = [];
  const characters: string[] = [];
  const scoredRow = rowKeeper();
  let end = 0;
  let line = 1;
  for (const block of splitBlocks(text)) {
    const read = readSentence(block.text.normalize(), layout);
    const faulty = read.rows.find(({ damaged, hasValidId }) => damaged || !hasValidId) ?? read.strays.at(0);
    if (faulty) throw new InputError(`${name}:${line + faulty.index}: ${t('This line is not a row of CoNLL-U.')}`);
    const sentence: ScoredWord[] = [];
    const first = end;
    const letters = tokensOf(read).map((token) => {
      const own = token.form.replace(/\p{Zs}/gu, '');
      const start = end;
      end += own.length;
      const isInToken = token.kind === 'range';
      for (const row of isInToken ? read.words.slice(rangeBounds(token)[0] - 1, rangeBounds(token)[1]) : [token])
        sentence.push({
          start,
          end,
          row: scoredRow(row),
          line: line + row.index,
          isInToken,
          sentence,
          head: undefined,
        });
      tokens.push(isInToken ? { start, end } : sentence[sentence.length - 1]);
      return own;
    });
    characters.push(letters.join(''));
    const heads = readHeads(read);
    for (const word of sentence)
      word.head = heads[word.row.position] === 0 ? 'root' : sentence[heads[word.row.position] - 1];
    if (sentence.length > 0) sentences.push({ start: first, end, words: sentence });
    line += block.lineEnds;
  }
  return { characters: characters.join(''), tokens, sentences, words: sentences.flatMap(({ words }) => words) };
}

function rowKeeper(): (row: Row) => ScoredRow {
  const known = new Map<string, string>();
  const shared = (cell: string): string => {
    const found = known.get(cell) ?? detach(cell);
    known.set(found, found);
    return found;
  };
  return (row) => ({
    position: row.position,
    form: shared(row.form),
    lemma: shared(row.lemma),
    upos: shared(row.upos),
    xpos: shared(row.xpos),
    feats: shared(row.feats),
    deprel: shared(row.deprel),
    deps: shared(row.deps),
  });
}

const CONTEXT = 20;

/** From each system word that has a counterpart to that gold word. */
export function alignWords(gold: ScoredFile, system: ScoredFile): Map<ScoredWord, ScoredWord> {
  if (gold.characters !== system.characters) {
    let at = 0;
    while (gold.characters[at] === system.characters[at]) at++;
    const [first, second] = [gold, system].map(({ words, characters }) => {
      const word = words.find(({ end }) => end > at) ?? words.at(-1);
      return { line: word?.line ?? 1, text: characters.slice(Math.min(at, word?.start ?? 0), at + CONTEXT) };
    });
    throw new InputError(
      t(
        'The texts differ: the first file has "{0}" on line {1}, and the second has "{2}" on line {3}.',
        first.text,
        first.line,
        second.text,
        second.line,
      ),
    );
  }

  const aligned = new Map<ScoredWord, ScoredWord>();
  let g = 0;
  let s = 0;
  while (g < gold.words.length && s < system.words.length) {
    const ours = gold.words[g];
    const theirs = system.words[s];
    const isApart = ours.end <= theirs.start || theirs.end <= ours.start;
    if ((ours.isInToken || theirs.isInToken) && !isApart) {
      const [goldEnd, systemEnd] = regionEnds(gold.words, g, system.words, s);
      const left = gold.words.slice(g, goldEnd);
      const right = system.words.slice(s, systemEnd);
      const formOf = ({ row }: ScoredWord): string => row.form.toLowerCase();
      for (const part of diffArrays(left.map(formOf), right.map(formOf))) {
        const golds = part.added ? [] : left.splice(0, part.count);
        const systems = part.removed ? [] : right.splice(0, part.count);
        if (!part.added && !part.removed) systems.forEach((word, i) => aligned.set(word, golds[i]));
      }
      [g, s] = [goldEnd, systemEnd];
    } else if (ours.start === theirs.start && ours.end === theirs.end) {
      aligned.set(theirs, ours);
      g++;
      s++;
    } else if (ours.start <= theirs.start) g++;
    else s++;
  }
  return aligned;
}

/** Where the stretch ends that overlapping multiword tokens of the two files cover. */
function regionEnds(
  gold: readonly ScoredWord[],
  g: number,
  system: readonly ScoredWord[],
  s: number,
): [number, number] {
  let end = Math.max(...[gold[g], system[s]].filter(({ isInToken }) => isInToken).map((word) => word.end));
  const isInside = (word: ScoredWord | undefined): word is ScoredWord =>
    word !== undefined && (word.isInToken ? word.start < end : word.end <= end);
  for (let next = [gold.at(g), system.at(s)].find(isInside); next; next = [gold.at(g), system.at(s)].find(isInside)) {
    if (next.isInToken) end = Math.max(end, next.end);
    if (next === gold.at(g)) g++;
    else s++;
  }
  return [g, s];
}
