/** A treebank file of a UD repository, as its examination needs it. */
import { summaryOf } from '../alignment/summary';
import { type Block, splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import type { SentenceReport } from '../rules/check-sentence';
import { type Split, splitOfFile } from './name';

export interface DataBlock extends Block {
  /** Empty if it has none. */
  readonly id: string;
  readonly letters: string;
  /** Set if this very text has been checked already. */
  readonly report?: SentenceReport;
}

export interface DataFile {
  readonly name: string;
  readonly isUtf8: boolean;
  readonly blocks: readonly DataBlock[];
}

export interface SentenceInSplit {
  readonly file: string;
  readonly split: Split;
  readonly id: string;
  readonly letters: string;
  /** Counted from 1. */
  readonly line: number;
}

export function dataBlocksOf(text: string): DataBlock[] {
  const layout = readLayout(text);
  return splitBlocks(text).map((block) => {
    const { id = '', letters } = summaryOf(block.text, layout);
    return { text: block.text, lineEnds: block.lineEnds, id, letters };
  });
}

/** A file that is not named as a split has none. */
export function sentencesOfSplits(files: readonly Pick<DataFile, 'name' | 'blocks'>[]): SentenceInSplit[] {
  const sentences: SentenceInSplit[] = [];
  for (const { name, blocks } of files) {
    const split = splitOfFile(name);
    let line = 1;
    for (const { id, letters, lineEnds } of blocks) {
      if (split && letters !== '') sentences.push({ file: name, split, id, letters, line });
      line += lineEnds;
    }
  }
  return sentences;
}
