/** Applying all fixes of a file, until none is left. */
import type { TextEdit } from 'vscode-languageserver';
import { changedBlocks } from '../../conllu/changed-blocks';
import { checkBlock } from '../../rules/check-sentence';
import { fixedBlocks, type FixRequest } from '../../rules/fixer';
import { mergeAllEdits } from '../comparing/merge-fixes';
import { editsOf, type FileChange, mendingChange } from '../document/change-set';
import type { OpenFile } from '../document/open-file';

export type FixChoice = Pick<FixRequest, 'unsafe' | 'rules'>;

export interface FixedFile extends FileChange {
  /** How many fixes of each rule were applied. */
  readonly applied: ReadonlyMap<string, number>;
}

/** New sentence ids avoid `takenIds`. */
export function fixFile(
  file: OpenFile,
  choice: FixChoice,
  takenIds = (): string[] => file.surroundings.takenIds(),
): FixedFile {
  const { document, options, name } = file;
  const own = new Set(document.blocks);
  const { blocks, applied } = fixedBlocks(document.blocks, { ...choice, options, name, takenIds }, (block, layout) =>
    own.has(block) ? file.report(block) : checkBlock(block, layout, options),
  );
  return {
    file,
    applied,
    sentences: changedBlocks(document.blocks, blocks).map((change) => mendingChange(file, change)),
  };
}

/** All safe fixes of the file; or, given a rule, all of its fixes, safe or not. */
export function fixAllEdits(file: OpenFile, rule?: string): TextEdit[] {
  // Without its project file, a scheme's own labels would be "corrected".
  if (file.isGarbled || file.setup.failure !== undefined) return [];
  if (rule === 'merge-conflict') return mergeAllEdits(file);
  const { sentences } = fixFile(file, rule === undefined ? { unsafe: false } : { unsafe: true, rules: [rule] });
  return sentences.flatMap((change) => editsOf(file, change));
}

export function hasReturns(file: OpenFile): boolean {
  return (
    file.document.blocks.some(({ text }) => text.includes('\r')) &&
    file.options.severities.get('non-unix-newline') !== 'off'
  );
}
