import { t } from '@vscode/l10n';
import type { Format } from '../format';
import { structureOf } from '../structure';
import { languageOfText, readText } from '../text/read-text';
import { isSegmented } from '../text/segmented-text';

export const text: Format = {
  name: 'text',
  title: () => t('Raw text'),
  notes: 'See [Raw text](importing.md#raw-text).',
  triedOn: 'real files',
  isRawText: true,
  recognises: (sample) => sample.lines.length > 0 && structureOf(sample) === undefined && !isSegmented(sample),
  languageOf: languageOfText,
  read: (source, options) => readText(source, options, {}),
};
