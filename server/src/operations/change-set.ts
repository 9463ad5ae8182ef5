/** What an operation would change in many sentences, and what that would cost. Only a front applies it. */
import { splitBlocks } from '../conllu/blocks';
import { checkBlock, errorsIn } from '../rules/check-sentence';
import type { OpenFile } from '../service/document/open-file';

export interface NewError {
  readonly rule: string;
  readonly message: string;
}

export interface SentenceChange {
  /** The index of its block. */
  readonly index: number;
  /** Its first line, counted from 0. */
  readonly line: number;
  readonly before: string;
  readonly after: string;
  /** The name of a rule for each time that it was applied. */
  readonly rules: readonly string[];
  /** Why the sentence is left alone. `after` is then the same as `before`. */
  readonly refusal?: string;
  readonly newErrors: readonly NewError[];
}

/** The change holds only for as long as the file keeps the version that it has now. */
export interface FileChange {
  readonly file: OpenFile;
  readonly sentences: readonly SentenceChange[];
}

/** It lists only the files and sentences that change, or that are left alone for a reason. */
export type ChangeSet = readonly FileChange[];

export function isChange({ before, after }: SentenceChange): boolean {
  return before !== after;
}

/** The file's text once the change set is applied, a block at a time. */
export function blocksAfter(file: OpenFile, changeSet: ChangeSet): string[] {
  const texts = file.document.blocks.map(({ text }) => text);
  for (const { index, after } of changeSet.find((change) => change.file === file)?.sentences ?? [])
    texts[index] = after;
  return texts;
}

/** The errors that the block would have more of, rule by rule, if `after` took its place. */
export function errorsBroughtIn(file: OpenFile, index: number, after: string): NewError[] {
  const { document, options } = file;
  const errors = splitBlocks(after).flatMap((block) => errorsIn(checkBlock(block, document.layout, options)));
  const old = errors.length > 0 ? errorsIn(file.report(document.blocks[index])) : [];
  const added: NewError[] = [];
  for (const { rule, message } of errors) {
    const known = old.findIndex((each) => each.rule === rule);
    if (known < 0) added.push({ rule, message });
    else old.splice(known, 1);
  }
  return added;
}
