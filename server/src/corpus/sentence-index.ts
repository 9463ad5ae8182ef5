/** Sentences in a compact form for searching. An entry belongs to its block, so the index follows edits by itself. */
import { isFinished, type Requirements } from '../conllu/finished';
import { type Block, linesOf, splitBlocks } from '../conllu/blocks';
import type { Layout } from '../conllu/columns';
import { readConflict } from '../conllu/conflict';
import { metadataOf, sentenceId } from '../conllu/metadata';
import type { Row } from '../conllu/row';
import { readSentence, type Sentence } from '../conllu/sentence';
import { isDraft } from '../conllu/status';
import { exceededLimit } from '../conllu/limits';
import { type Heads, readHeads } from '../tree/heads';

export const INDEXED_COLUMNS = ['form', 'lemma', 'upos', 'xpos', 'deprel', 'feats', 'misc'] as const;
const FORM = INDEXED_COLUMNS.indexOf('form');
const UPOS = INDEXED_COLUMNS.indexOf('upos');
const DEPREL = INDEXED_COLUMNS.indexOf('deprel');
const NO_RANGES: readonly Row[] = [];
const MOST_SHARED = 1_000_000;

/** One copy of each string for all sentences. */
const shared = new Map<string, string>();

function share(text: string): string {
  let found = shared.get(text);
  if (found === undefined) {
    if (shared.size > MOST_SHARED) shared.clear();
    found = text.normalize();
    shared.set(text, found);
  }
  return found;
}

export class IndexedSentence {
  readonly id: string | undefined;
  readonly length: number;
  readonly heads: Heads;
  readonly isFinished: boolean;
  readonly ranges: readonly Row[];
  private readonly cells: string[] = [];
  private comments: Map<string, string> | undefined;

  constructor(
    readonly text: string,
    private readonly layout: Layout,
    requirements: Requirements,
    /** In a merge conflict, the lines of the block that make up this sentence. */
    readonly conflictLines?: ReadonlySet<number>,
  ) {
    const sentence = this.read();
    const hasOnlyWords = sentence.rows.length === sentence.words.length;
    this.ranges = hasOnlyWords ? NO_RANGES : sentence.rows.filter(({ kind }) => kind === 'range');
    this.id = sentenceId(sentence);
    this.length = sentence.words.length;
    this.heads = readHeads(sentence);
    this.isFinished = !conflictLines && isFinished(sentence, requirements);
    for (const row of sentence.words)
      for (const column of INDEXED_COLUMNS) this.cells.push(column === 'misc' ? row.misc : share(row[column]));
  }

  get isDraft(): boolean {
    return isDraft(this.text);
  }

  /** Few queries ask, so they are read on demand. */
  get metadata(): ReadonlyMap<string, string> {
    this.comments ??= metadataOf(this.read());
    return this.comments;
  }

  cellsOf(word: number): Pick<Row, (typeof INDEXED_COLUMNS)[number]> {
    const start = (word - 1) * INDEXED_COLUMNS.length;
    const [form, lemma, upos, xpos, deprel, feats, misc] = this.cells.slice(start, start + INDEXED_COLUMNS.length);
    return { form, lemma, upos, xpos, deprel, feats, misc };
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

  read(): Sentence {
    return readSentence(this.text, this.layout);
  }
}

const indexes = {
  tagged: new WeakMap<Block, readonly IndexedSentence[]>(),
  untagged: new WeakMap<Block, readonly IndexedSentence[]>(),
};

/** A block is one sentence, unless a merge conflict in it spans several. */
export function indexed(block: Block, layout: Layout, requirements: Requirements): readonly IndexedSentence[] {
  const index = requirements.needsUpos ? indexes.tagged : indexes.untagged;
  const sentences = index.get(block) ?? sentencesIn(exceededLimit(block) ? '' : block.text, layout, requirements);
  index.set(block, sentences);
  return sentences;
}

/** Of a conflict, only the side that the diagram draws counts: ours, unless it has no words. */
function sentencesIn(text: string, layout: Layout, requirements: Requirements): IndexedSentence[] {
  const conflict = readConflict(text);
  if (!conflict) return [new IndexedSentence(text, layout, requirements)];
  const sideOf = (lines: readonly string[], places: readonly number[]): IndexedSentence[] => {
    let end = 0;
    return splitBlocks(lines.join('')).map((block) => {
      const start = end;
      end += linesOf(block.text).length;
      return new IndexedSentence(block.text, layout, requirements, new Set(places.slice(start, end)));
    });
  };
  const ours = sideOf(conflict.ours, conflict.ourLines);
  return ours.some(({ length }) => length > 0) ? ours : sideOf(conflict.theirs, conflict.theirLines);
}
