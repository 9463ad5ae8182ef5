/** What an operation would change in many sentences, and what that would cost. Only a front applies it. */
import { t } from '@vscode/l10n';
import type { TextEdit } from 'vscode-languageserver';
import { splitBlocks } from '../../conllu/blocks';
import { editsBetween } from '../../conllu/edits';
import { checkBlock, errorsIn } from '../../rules/check-sentence';
import type { OpenFile } from './open-file';

export interface NewError {
  readonly rule: string;
  readonly message: string;
}

/** New text for one block, or for several in a row. */
export interface Replacement {
  /** The index of its first block. */
  readonly index: number;
  /** The number of blocks. One, unless given. */
  readonly count?: number;
  readonly after: string;
  /** The name of a rule for each time that it was applied. */
  readonly rules?: readonly string[];
  /** Why the sentence is left alone. */
  readonly refusal?: string;
}

export interface SentenceChange extends Replacement {
  /** Its first line, counted from 0. */
  readonly line: number;
  /** The same as `after` in a sentence that is left alone. */
  readonly before: string;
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

/** What the user has written goes through, and its new errors are counted. */
export function usersChange(file: OpenFile, replacement: Replacement): SentenceChange {
  const { index, count = 1, refusal } = replacement;
  const before = file.document.textOf(index, index + count);
  const after = refusal === undefined ? replacement.after : before;
  const newErrors = before === after ? [] : errorsBroughtIn(file, replacement);
  return { ...replacement, line: file.document.firstLine(index), before, after, newErrors };
}

/** What Headway proposes leaves a sentence alone rather than bring an error into it, or lose any of `dropped`. */
export function proposedChange(
  file: OpenFile,
  replacement: Replacement,
  dropped: readonly string[] = [],
): SentenceChange {
  const leftAlone = (refusal: string): SentenceChange => usersChange(file, { ...replacement, rules: [], refusal });
  if (dropped.length > 0) return leftAlone(droppingMessage(dropped));
  const change = usersChange(file, replacement);
  const error = change.newErrors.at(0);
  return error ? leftAlone(invalidatingMessage(error)) : change;
}

/** The same for a valid sentence. Mending an invalid one may uncover an error that the next step mends. */
export function mendingChange(
  file: OpenFile,
  replacement: Replacement,
  dropped: readonly string[] = [],
): SentenceChange {
  const isFree = dropped.length === 0 && errorsBefore(file, replacement).length > 0;
  return isFree ? usersChange(file, replacement) : proposedChange(file, replacement, dropped);
}

function droppingMessage(dropped: readonly string[]): string {
  return t('This sentence was not changed, because it would lose {0}.', dropped.join(', '));
}

function invalidatingMessage({ message }: NewError): string {
  return t('This sentence was not changed, because it would get an error: {0}', message);
}

export function editsOf(file: OpenFile, { index, count = 1, before, after }: SentenceChange): TextEdit[] {
  return file.textEdits(index, editsBetween(before, after), count);
}

/** The file's text once the change set is applied, a block at a time. */
export function blocksAfter(file: OpenFile, changeSet: ChangeSet): string[] {
  const texts = file.document.blocks.map(({ text }) => text);
  for (const { index, count = 1, after } of changeSet.find((change) => change.file === file)?.sentences ?? []) {
    texts.fill('', index, index + count);
    texts[index] = after;
  }
  return texts;
}

function errorsBefore(file: OpenFile, { index, count = 1 }: Replacement): NewError[] {
  return file.document.blocks.slice(index, index + count).flatMap((block) => errorsIn(file.report(block)));
}

/** The errors that the sentence would have more of, rule by rule. */
function errorsBroughtIn(file: OpenFile, replacement: Replacement): NewError[] {
  const { document, options } = file;
  const errors = splitBlocks(replacement.after).flatMap((block) =>
    errorsIn(checkBlock(block, document.layout, options)),
  );
  const old = errors.length > 0 ? errorsBefore(file, replacement) : [];
  const added: NewError[] = [];
  for (const { rule, message } of errors) {
    const known = old.findIndex((each) => each.rule === rule);
    if (known < 0) added.push({ rule, message });
    else old.splice(known, 1);
  }
  return added;
}
