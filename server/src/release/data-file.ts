/** A treebank file of a UD repository, as its examination needs it. */
import { summaryOf } from '../alignment/summary';
import { type Block, splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import type { SentenceReport } from '../rules/check-sentence';
import { type Split, splitOfFile } from './name';
import type { Place } from './report';

/** Where a sentence stands in the working files. */
export interface Origin {
  readonly file: string;
  /** The number of its block. */
  readonly index: number;
  /** Its first line, and that of its first word, counted from 1. */
  readonly line: number;
  readonly firstRowLine: number;
}

export interface DataBlock extends Block {
  /** Empty if it has none. */
  readonly id: string;
  readonly letters: string;
  readonly words: number;
  /** Set if this very text has been checked already. */
  readonly report?: SentenceReport;
  /** Set if it is as the working files have it, so that a correction belongs there. */
  readonly origin?: Origin;
}

export interface DataFile {
  readonly name: string;
  readonly isUtf8: boolean;
  readonly text: string;
  readonly blocks: readonly DataBlock[];
}

export interface SentenceInSplit extends Place {
  readonly split: Split;
  readonly letters: string;
  readonly words: number;
}

export function dataBlocksOf(text: string): DataBlock[] {
  const layout = readLayout(text);
  return splitBlocks(text).map((block) => {
    const { id = '', letters } = summaryOf(block.text, layout);
    return {
      text: block.text,
      lineEnds: block.lineEnds,
      id,
      letters,
      words: block.text.match(/^\d+\t/gm)?.length ?? 0,
    };
  });
}

export function textOfBlocks(blocks: readonly Block[]): string {
  return blocks.map(({ text }) => text).join('');
}

export function commentLinesIn(text: string): number {
  return /^(?:\ufeff?#.*\r?\n?)*/.exec(text)?.[0].match(/\r\n?|\n/g)?.length ?? 0;
}

/** The place of a line of a block, which starts at `firstLine` of `file`. Both lines are counted from 0. */
export function placeIn(file: string, firstLine: number, { id, text, origin }: DataBlock, line = 0): Place {
  if (!origin) return { file, line: firstLine + line + 1, id };
  const row = line === 0 ? -1 : line - commentLinesIn(text);
  return { file: origin.file, line: row < 0 ? origin.line : origin.firstRowLine + row, id };
}

/** A file that is not named as a split has none. */
export function sentencesOfSplits(files: readonly Pick<DataFile, 'name' | 'blocks'>[]): SentenceInSplit[] {
  const sentences: SentenceInSplit[] = [];
  for (const { name, blocks } of files) {
    const split = splitOfFile(name);
    let line = 0;
    for (const block of blocks) {
      const { letters, words } = block;
      if (split && letters !== '') {
        const place = placeIn(name, line, block);
        sentences.push({ file: place.file, line: place.line, id: place.id, split, letters, words });
      }
      line += block.lineEnds;
    }
  }
  return sentences;
}
