/** Why a file cannot be edited. */
import { t } from '@vscode/l10n';
import { encodingName } from '../../conllu/encoding';
import type { OpenFile } from './open-file';

/** What to do about a file that the editor has decoded wrongly. */
export function garbledMessage({ storage }: OpenFile): string {
  return storage?.detection.kind === 'known'
    ? t(
        'The file is encoded as {0} but was opened as something else. It is intact on disk. Reopen it before you edit: saving now would lose text.',
        encodingName(storage.detection.encoding),
      )
    : t(
        'The file has bytes that are not UTF-8, and saving it now would lose them. Open it in its real encoding first.',
      );
}

export function outdatedMessage(): string {
  return t('The text changed while Headway was working, so nothing was done. Try again.');
}

export function otherWordsMessage(): string {
  return t(
    'The two versions have different words, or one has deleted the sentence. Compare them in the text, and choose one.',
  );
}
