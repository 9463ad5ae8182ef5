import { t } from '@vscode/l10n';
import { getLanguage } from '../../ud/language';
import { RELATIONS } from '../../ud/universal';
import { hasDashesForEmpty, hasTenColumns } from '../columns';
import type { Format } from '../format';
import { type Item } from '../imported';
import { rowsFault, tablesOf } from '../rows';
import { withSpaces } from '../../languages/vietnamese/source-tags';
import { labelsIn, tenCells, withoutDashes, wordFrom } from './conllx';

export const vlsp: Format = {
  name: 'vlsp',
  title: () => t('VLSP dependencies'),
  notes:
    'Ten columns in which `-` is an empty cell. If UD does not allow a label for Vietnamese, Headway adds it to the comment `# global.labels`.',
  triedOn: 'model-made samples',
  recognises: (sample) => hasTenColumns(sample) && hasDashesForEmpty(sample) && sample.languageOfRows !== 'ko',
  languageOf: (sample) => sample.languageOfRows ?? 'vi',
  read: (source, { language }) => read(source, language),
};

function* read(source: string, language: string): Generator<Item> {
  const labels = labelsIn(source);
  const isRegistered = labels.every((label) => getLanguage(language).labels.has(label));
  let comments = isRegistered ? [] : [`# global.labels = ${[...new Set([...RELATIONS, ...labels])].sort().join(' ')}`];
  for (const paragraph of tablesOf(source)) {
    const lines = paragraph.filter(({ text }) => !text.startsWith('#'));
    const given = new Map<string, string>();
    for (const { text } of paragraph.filter((line) => !lines.includes(line))) {
      const [, key, value] = /^#\s*(sent_id|text)\s*=\s*(.*)/.exec(text) ?? [];
      if (key) given.set(key, value.trim());
      else comments.push(text);
    }
    const rows = lines.map(({ text }) => withoutDashes(tenCells(text)));
    const fault = rowsFault(lines, rows, 10, 6);
    if (fault) yield fault;
    if (fault || rows.length === 0) continue;
    const words = rows.map((cells) => {
      const word = wordFrom([...cells.slice(0, 9), '_'], language, undefined);
      const items = cells[9].split('|').filter((item) => item !== '_' && item !== 'SpaceAfter=No');
      return {
        ...word,
        glued: cells[9].includes('SpaceAfter=No'),
        misc: [...word.misc.filter((item) => item !== 'CPosTag=_'), ...items],
      };
    });
    const text = given.get('text')?.replace(/\S+/g, withSpaces);
    yield { line: lines[0].number, id: given.get('sent_id'), text, words, comments };
    comments = [];
  }
}
