import { t } from '@vscode/l10n';
import { languageOfWords } from '../../languages/detect';
import type { OpenedFormat } from '../format';
import { Sample } from '../sample';
import { isHeadingRow } from '../sheets/headings';

const FENCE = /^[ >]*(?:```|~~~)/m;
const FIRST_WORD = /^[ >]*1(?:-\d+)?(?:\t|\s*[⟶→⇥]| +\S+ (?:.* )?(?:\d+ +[a-z(]|_))/m;
const UNDERLINED_ROW = /^([^|\n]*\|.*)\n[ >]*\|?[ :]*-[-:| ]*$/gm;

export const markdown: OpenedFormat = {
  name: 'markdown',
  title: () => t("A language model's answer (Markdown)"),
  notes: 'See [Answers of language models](importing.md#answers-of-language-models).',
  triedOn: 'model-made samples',
  hasDrafts: true,
  recognises: (sample) => {
    const fence = sample.text.search(FENCE);
    if (fence >= 0 && FIRST_WORD.test(sample.text.slice(fence))) return true;
    return (
      sample.text.includes('|') &&
      sample.all(UNDERLINED_ROW).some((row) => isHeadingRow({ cells: row.split('|').filter((cell) => cell.trim()) }))
    );
  },
  open: async (source) => {
    const { readAnswer } = await import('../answers/read-answer');
    const sample = new Sample(source);
    return {
      sample,
      // The prose around the trees may be in another language.
      language: languageOfWords(sample.all(/^[ >|]*\d+[\s|⟶→⇥]+([^\t\n|⟶→⇥ ]+)/gm)),
      lineCount: source.split('\n').length,
      wholeText: () => source,
      read: (options) => readAnswer(source, options),
    };
  },
};
