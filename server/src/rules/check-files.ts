import { type Block, splitBlocks } from '../conllu/blocks';
import { type Layout, readLayout } from '../conllu/columns';
import { decodeBlocks, type Detection } from '../conllu/encoding';
import { checkBlock } from './check-sentence';
import { encodingProblem } from './file-problems';
import type { CheckOptions } from './options';
import { type Finding, TreebankCheck } from './treebank';

export function addBlocks(check: TreebankCheck, blocks: Iterable<Block>, options: CheckOptions): void {
  let layout: Layout | undefined;
  let line = 0;
  for (const block of blocks) {
    layout ??= readLayout(block.text);
    check.add(checkBlock(block, layout, options), line);
    line += block.lineEnds;
  }
}

/** A file whose encoding cannot be told gets that one problem, since all others would be guesses. */
export function addFile(
  check: TreebankCheck,
  name: string,
  pieces: Iterable<Buffer>,
  detection: Detection,
  options: CheckOptions,
): void {
  const problem = encodingProblem(detection, options);
  check.startFile(name, problem ? [problem] : []);
  if (detection.kind === 'known') addBlocks(check, decodeBlocks(pieces, detection.encoding), options);
}

export function checkText(text: string, options: CheckOptions): Finding[] {
  const check = new TreebankCheck(options);
  check.startFile('');
  addBlocks(check, splitBlocks(text), options);
  return check.finish()[0];
}
