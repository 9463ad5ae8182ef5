/** In a blind batch or an exercise, nothing may tell the annotator what a parser or a colleague would choose. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import type { OpenFile } from '../document/open-file';

export function isBlind({ setup }: Pick<OpenFile, 'setup'>): boolean {
  return setup.treebank?.copy?.mode !== undefined;
}

export function blindMessage(): string {
  return t('This batch is annotated blind, so it has no suggestions, hints or precedents.');
}

export function refuseIfBlind(file: OpenFile | undefined): void {
  if (file && isBlind(file)) throw new InputError(blindMessage());
}
