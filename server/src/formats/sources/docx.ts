/** Word's documents. Their headers, footers, notes and comments are in other parts of the archive, which are not read. */
import { t } from '@vscode/l10n';
import { LIMITS } from '../../conllu/limits';
import type { Archive } from '../containers/archive';
import { attributeNamed, type Attributes } from '../containers/attributes';
import type { XmlListener } from '../containers/xml';
import { Paragraphs } from '../documents/paragraphs';
import type { PackedFormat } from '../format';

/** Deleted and moved text, the copy of a text box for older programs, reading aids, formulas, and former formatting. */
const SKIPPED = ['del', 'moveFrom', 'Fallback', 'rt', 'oMath', 'tabs', 'rPrChange', 'pPrChange'];
const STYLES = 'word/styles.xml';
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
    archive.reserve([body, STYLES], LIMITS.documentBytes);
    await archive.readXml(body, listenerFor(paragraphs, await hiddenStylesIn(archive)));
    return paragraphs.content(choices);
  },
};

const isOn = (attributes: Attributes): boolean => !['0', 'false'].includes(attributeNamed(attributes, 'val') ?? '');

async function hiddenStylesIn(archive: Archive): Promise<Set<string | undefined>> {
  const hidden = new Set<string | undefined>();
  let style = '';
  const open: XmlListener['open'] = (name, attributes) => {
    if (name === 'style') style = attributeNamed(attributes, 'styleId') ?? '';
    const isInherited = name === 'basedOn' && hidden.has(attributeNamed(attributes, 'val'));
    if (isInherited || (name === 'vanish' && isOn(attributes))) hidden.add(style);
  };
  if (archive.has(STYLES)) await archive.readXml(STYLES, { open });
  return hidden;
}

function listenerFor(paragraphs: Paragraphs, hiddenStyles: ReadonlySet<string | undefined>): XmlListener {
  let isParagraphHidden = false;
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
      else if (name === 'p' || name === 'pStyle')
        isParagraphHidden = hiddenStyles.has(attributeNamed(attributes, 'val'));
      else if (name === 'r') isHidden = isParagraphHidden;
      else if (name === 'rStyle') isHidden ||= hiddenStyles.has(attributeNamed(attributes, 'val'));
      else if (name === 'vanish') isHidden = isOn(attributes);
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
