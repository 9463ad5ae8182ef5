/** Hangul's documents. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { LIMITS } from '../../conllu/limits';
import type { Archive } from '../containers/archive';
import type { XmlListener } from '../containers/xml';
import { Paragraphs } from '../documents/paragraphs';
import type { PackedFormat } from '../format';

const NOTES = ['footNote', 'endNote'];
/** A memo stands within `fieldBegin`, and `default` repeats a part for older programs. */
const SKIPPED = ['header', 'footer', ...NOTES, 'hiddenComment', 'fieldBegin', 'secPr', 'default', 'subText'];
const CHARACTERS = new Map([
  ['tab', ' '],
  ['nbSpace', ' '],
  ['fwSpace', ' '],
  ['lineBreak', '\n'],
]);
const MANIFEST = 'META-INF/manifest.xml';

function sectionsIn({ names }: Archive): string[] {
  const sections = names.filter((name) => /^Contents\/section\d+\.xml$/.test(name));
  return sections.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

export const hwpx: PackedFormat = {
  name: 'hwpx',
  title: () => t('Hangul document (.hwpx)'),
  notes: 'See [Documents](importing.md#documents).',
  triedOn: 'real files',
  isRawText: true,
  isIn: (archive) => sectionsIn(archive).length > 0,
  unpack: async (archive, choices) => {
    const sections = sectionsIn(archive);
    archive.reserve([MANIFEST, ...sections], LIMITS.documentBytes);
    if (archive.has(MANIFEST)) await archive.readXml(MANIFEST, { open: refuseEncryption });
    const paragraphs = new Paragraphs(SKIPPED);
    for (const section of sections) await archive.readXml(section, listenerFor(paragraphs));
    return paragraphs.content(choices);
  },
};

function refuseEncryption(name: string): void {
  if (name === 'encryption-data')
    throw new InputError(t('This document is locked. In Hangul, save a copy without a password.'));
}

function listenerFor(paragraphs: Paragraphs): XmlListener {
  // A deletion is a stretch between two marks, and may run over several paragraphs.
  let isDeleted = false;
  return {
    open: (name) => {
      if (NOTES.includes(name)) paragraphs.noteFootnote();
      if (name === 'deleteBegin' || name === 'deleteEnd') isDeleted = name === 'deleteBegin';
      if (paragraphs.open(name) && !isDeleted) paragraphs.add(CHARACTERS.get(name) ?? '');
    },
    text: (text, path) => {
      if (['t', 'mainText'].includes(path.at(-1) ?? '') && !isDeleted) paragraphs.add(text);
    },
    close: (name) => {
      if (name === 'p' && isDeleted) paragraphs.joinWithNext();
      paragraphs.close(name);
    },
  };
}
