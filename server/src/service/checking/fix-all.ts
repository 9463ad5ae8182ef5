import type { TextEdit } from 'vscode-languageserver';
import { editsBetween } from '../../conllu/edits';
import { fixBlocks } from '../../rules/fixer';
import { mergeAllEdits } from '../comparing/merge-fixes';
import type { OpenFile } from '../document/open-file';

/** All safe fixes of the file; or, given a rule, all of its fixes, safe or not. */
export function fixAllEdits(file: OpenFile, rule?: string): TextEdit[] {
  // Without its project file, a scheme's own labels would be "corrected".
  if (file.isGarbled || file.setup.failure !== undefined) return [];
  if (rule === 'merge-conflict') return mergeAllEdits(file);
  const { document } = file;
  const rules = rule === undefined ? undefined : [rule];
  const request = { options: file.options, unsafe: rule !== undefined, rules, name: file.name };
  return fixBlocks(document.blocks, request, (block) => file.report(block)).replacements.flatMap(
    ({ first, count, text }) => file.textEdits(first, editsBetween(document.textOf(first, first + count), text), count),
  );
}

export function hasReturns(file: OpenFile): boolean {
  return (
    file.document.blocks.some(({ text }) => text.includes('\r')) &&
    file.options.severities.get('non-unix-newline') !== 'off'
  );
}
