/** In a blind batch or an exercise, nothing may tell the annotator what a parser or a colleague would choose. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { isToDo } from '../../rules/facts';
import type { OpenFile } from '../document/open-file';

export function isBlind({ setup }: Pick<OpenFile, 'setup'>): boolean {
  return setup.treebank?.copy?.mode !== undefined;
}

/** Whether the file is a blind copy that its annotator has not finished, or an exercise that is not wholly handed in. */
export function isBlindAndUnderWay(file: OpenFile): boolean {
  const copy = file.setup.treebank?.copy;
  if (!copy?.mode || copy.isTakenBack) return false;
  return firstToDo(file) >= 0;
}

/** The index of the first block that is still to do, or -1. */
export function firstToDo(file: OpenFile): number {
  return file.reports().findIndex(({ facts }, index) => isToDo(facts) || awaitsHandingIn(file, index));
}

export function awaitsHandingIn({ setup, document }: OpenFile, index: number): boolean {
  const { text } = document.blocks[index];
  return (
    setup.treebank?.copy?.mode === 'exercise' &&
    /^\d+\t/m.test(text) &&
    !/^#\s*status\s*=\s*(annotated|reviewed)/m.test(text)
  );
}

export function blindMessage(): string {
  return t('This work is blind, so Headway shows no suggestions, no hints and no examples from other files.');
}

export function refuseIfBlind(file: OpenFile | undefined): void {
  if (file && isBlind(file)) throw new InputError(blindMessage());
}
