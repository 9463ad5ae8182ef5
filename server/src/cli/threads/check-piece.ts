/** One share of a large file's check, as plain data that can pass between threads. */
import { splitBlocks } from '../../conllu/blocks';
import type { Layout } from '../../conllu/columns';
import { decode } from '../../conllu/encoding';
import { checkBlock, type SentenceReport } from '../../rules/check-sentence';
import type { CheckOptions, CheckSettings } from '../../rules/options';

export interface CheckJob {
  readonly settings: CheckSettings;
  readonly columns: readonly string[];
}

export interface CheckedBlock extends SentenceReport {
  readonly lineEnds: number;
}

/** `bytes` are whole blocks in UTF-8. */
export function checkPiece(bytes: Buffer, layout: Layout, options: CheckOptions): CheckedBlock[] {
  return splitBlocks(decode(bytes, 'utf8')).map((block) => {
    const { problems, facts } = checkBlock(block, layout, options);
    return { problems, facts, lineEnds: block.lineEnds };
  });
}
