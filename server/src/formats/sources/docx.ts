/** Word's documents. Their headers, footers, notes and comments are in other parts of the archive, which are not read. */
import { t } from '@vscode/l10n';
import { LIMITS } from '../../conllu/limits';
import type { Archive } from '../containers/archive';
import type { XmlListener } from '../containers/xml';
import { Paragraphs } from '../documents/paragraphs';
import type { PackedFormat } from '../format';

/** Deleted and moved text, the copy of a text box for older programs, reading aids, formulas, and former formatting. */
const SKIPPED = ['del', 'moveFrom', 'Fallback', 'rt', 'oMath', 'tabs', 'rPrChange', 'pPrChange'];
const CHARACTERS = new Map([
  ['tab', ' '],
  ['ptab', ' '],
  ['br', '\n'],
  ['cr', '\n'],
  ['noBreakHyphen', '-'],
]);

/** Word on the web calls it `document2.xml`. */
const bodyIn = ({ names }: Archive): string | undefined => names.find((name) => /^word\/document\d*\.xml$/.test(name));

export const docx: PackedFormat = {
  name: 'docx',
  title: () => t('Word document (.docx)'),
  notes: 'See [Documents](importing.md#documents). Tried on files that LibreOffice wrote, and on none from Word.',
  triedOn: 'model-made samples',
  isRawText: true,
  isIn: (archive) => bodyIn(archive) !== undefined,
  unpack: async (archive, choices) => {
    const body = bodyIn(archive) ?? '';
    const paragraphs = new Paragraphs(SKIPPED);
    archive.reserve([body], LIMITS.documentBytes);
    await archive.readXml(body, listenerFor(paragraphs));
    return paragraphs.content(choices);
  },
};

function listenerFor(paragraphs: Paragraphs): XmlListener {
  let isInProperties = false;
  let isHidden = false;
  /** For each open paragraph: whether its mark has been deleted. */
  const runOn: boolean[] = [];
  return {
    open: (name, attributes) => {
      if (name === 'p') runOn.push(false);
      else if (name === 'del' && isInProperties) runOn[runOn.length - 1] = true;
      if (!paragraphs.open(name)) return;
      if (name === 'pPr') isInProperties = true;
      else if (name === 'r') isHidden = false;
      else if (name === 'vanish')
        isHidden = !Object.values(attributes).some((value) => value === '0' || value === 'false');
      else if (name === 'footnoteReference' || name === 'endnoteReference') paragraphs.noteFootnote();
      else paragraphs.add(CHARACTERS.get(name) ?? '');
    },
    text: (text, path) => {
      if (path.at(-1) === 't' && !isHidden) paragraphs.add(text.replace(/[\r\n]/g, ' '));
    },
    close: (name) => {
      if (name === 'pPr') isInProperties = false;
      else if (name === 'p' && runOn.pop()) paragraphs.joinWithNext();
      paragraphs.close(name);
    },
  };
}
