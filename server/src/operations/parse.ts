/** Filling the empty cells of a whole text. The fronts differ only in the threads on which the parser runs. */
import { InputError } from '../base/input-error';
import type { Block } from '../conllu/blocks';
import { applyEdits } from '../conllu/edits';
import { exceededLimit } from '../conllu/limits';
import type { TreebankDefinition } from '../project/treebank';
import { type Omission, TOO_LONG } from '../service/parsing/incomplete';
import type { Acceptance, Filling, Stretch } from '../service/parsing/parser-tasks';
import { blindMessage } from '../service/team/blind';

export interface ParsedBlock {
  readonly text: string;
  /** Its line counts from the start of the block. */
  readonly omission: Omission | undefined;
}

/** The parser must not help an annotator who works blind. */
export function refuseBlindCopy({ copy }: TreebankDefinition, name: string): void {
  if (copy?.mode) throw new InputError(`${name}: ${blindMessage()}`);
}

/** Unless the user has chosen, a sentence becomes a draft if the parser adds to its tree, or if the project keeps statuses. */
export function draftsFor({ writesStatuses }: TreebankDefinition, choice: boolean | undefined): Acceptance['draft'] {
  return choice ?? (writesStatuses || 'new trees');
}

/** What the parser gets of a block. */
export function stretchOf(block: Block): Stretch {
  return { text: exceededLimit(block) ? '' : block.text };
}

export function parsedBlock(block: Block, { edits, omission }: Filling): ParsedBlock {
  return { text: applyEdits(block.text, edits), omission: exceededLimit(block) ? TOO_LONG : omission };
}
