/** Sentences in a compact form for searching. An entry belongs to its block, so the index follows edits by itself. */
import { attribute } from '../conllu/attributes';
import type { Block } from '../conllu/blocks';
import type { Layout } from '../conllu/columns';
import { readSentence } from '../conllu/sentence';
import { exceededLimit } from '../rules/file-problems';
import { type Heads, isTree, readHeads } from '../tree/heads';
import { TreeShape } from '../tree/projectivity';

export const INDEXED_COLUMNS = ['form', 'lemma', 'upos', 'xpos', 'deprel', 'feats', 'misc'] as const;
const [FORM, LEMMA, UPOS, XPOS, DEPREL, FEATS, MISC] = INDEXED_COLUMNS.keys();
const MOST_SHARED = 1_000_000;

/** One copy of each string for all sentences. */
const shared = new Map<string, string>();

function share(text: string): string {
  let found = shared.get(text);
  if (found === undefined) {
    if (shared.size > MOST_SHARED) shared.clear();
    shared.set(text, (found = text.normalize()));
  }
  return found;
}

export class IndexedSentence {
  readonly length: number;
  readonly heads: Heads;
  readonly isFinished: boolean;
  private readonly cells: string[] = [];

  constructor(block: Block, layout: Layout) {
    const sentence = readSentence(exceededLimit(block) ? '' : block.text, layout);
    this.length = sentence.words.length;
    this.heads = readHeads(sentence);
    this.isFinished = sentence.words.every(({ head, deprel, upos }) => head !== '_' && deprel !== '_' && upos !== '_');
    for (const row of sentence.words)
      for (const column of INDEXED_COLUMNS) this.cells.push(column === 'misc' ? row.misc : share(row[column]));
  }

  get hasCrossingArcs(): boolean {
    return isTree(this.heads) && new TreeShape(this.heads).nonProjectiveWords().length > 0;
  }

  /** `column` is an index into INDEXED_COLUMNS. */
  cell(word: number, column: number): string {
    return this.cells[(word - 1) * INDEXED_COLUMNS.length + column];
  }

  form(word: number): string {
    return this.cell(word, FORM);
  }

  upos(word: number): string {
    return this.cell(word, UPOS);
  }

  label(word: number): string {
    return this.cell(word, DEPREL);
  }
}

export type Field = (sentence: IndexedSentence, word: number) => string;

/** Reads a column, or an attribute of FEATS or MISC. The result is empty where the word has none. */
export function fieldNamed(name: string): Field {
  const column = [FORM, LEMMA, UPOS, XPOS, DEPREL].find((index) => INDEXED_COLUMNS[index] === name);
  if (column === undefined)
    return (sentence, word) =>
      attribute(sentence.cell(word, FEATS), name) || attribute(sentence.cell(word, MISC), name);
  return (sentence, word) =>
    column !== FORM && sentence.cell(word, column) === '_' ? '' : sentence.cell(word, column);
}

const index = new WeakMap<Block, IndexedSentence>();

export function indexed(block: Block, layout: Layout): IndexedSentence {
  let sentence = index.get(block);
  if (!sentence) index.set(block, (sentence = new IndexedSentence(block, layout)));
  return sentence;
}
