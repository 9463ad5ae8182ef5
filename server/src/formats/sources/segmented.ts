import { t } from '@vscode/l10n';
import type { Format } from '../format';
import { structureOf } from '../structure';
import { readText } from '../text/read-text';
import { isSegmented } from '../text/segmented-text';

export const segmented: Format = {
  name: 'segmented',
  title: () => t('Vietnamese text with underscores within words'),
  notes:
    'Headway keeps your division into words. Each underscore becomes a space. The words may also be marked with brackets, as in `[học sinh] [đi] [học]`, or have bars between them.',
  triedOn: 'model-made samples',
  isRawText: true,
  recognises: (sample) => isSegmented(sample) && structureOf(sample) === undefined,
  languageOf: () => 'vi',
  read: (source, options) => readText(source, options, { isSegmented: true }),
};
