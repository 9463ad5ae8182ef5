import { t } from '@vscode/l10n';
import type { Format } from '../format';
import { Sample } from '../sample';
import { languageOfText, readText } from '../text/read-text';
import { isSegmented } from '../text/segmented-text';

export const lines: Format = {
  name: 'lines',
  title: () => t('Text with one sentence a line'),
  notes:
    'Each line of the text becomes exactly one sentence. Headway cannot detect this format, so choose it yourself.',
  triedOn: 'real files',
  isRawText: true,
  recognises: () => false,
  languageOf: languageOfText,
  read: (source, options) =>
    readText(source, options, { linesAreSentences: true, isSegmented: isSegmented(new Sample(source)) }),
};
