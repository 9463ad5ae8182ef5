import { t } from '@vscode/l10n';
import { SCHEMES } from '../../ud/schemes';
import { ENTITY_TAG } from '../columns';
import type { Format } from '../format';
import { type Item, miscItem, wordOf } from '../imported';
import { rowsFault, tablesOf } from '../rows';
import { most } from '../sample';
import { BRACKETS, VIETNAMESE_UPOS, vietnameseUpos, withSpaces } from '../../languages/vietnamese/source-tags';

/** Where PhoNLP's ten-column output has the six cells. */
const IN_TEN_COLUMNS = [0, 1, 4, 9, 6, 7];

export const vnCoreNlp: Format = {
  name: 'vncorenlp',
  title: () => t('VnCoreNLP or PhoNLP output'),
  notes: "Six columns, or PhoNLP's ten. The labels are VnDT's, and entities become `NER` in MISC.",
  triedOn: 'model-made samples',
  recognises: ({ lines, text }) =>
    !/\p{Script=Hangul}|^#/mu.test(text) &&
    most(lines.map(cellsOf), ([id, , tag, entity, ...tree]) => {
      const hasTags = (tag === '_' || VIETNAMESE_UPOS.has(tag)) && (entity === '_' || ENTITY_TAG.test(entity));
      return /^\d+$/.test(id) && tree.length === 2 && /^(\d+|_)$/.test(tree[0]) && hasTags;
    }),
  languageOf: () => 'vi',
  read,
};

/** No cell has a space, so a copy from a terminal reads as well. */
function cellsOf(line: string): string[] {
  const cells = line.trim().split(line.includes('\t') ? / *\t[\t ]*/ : / +/);
  return cells.length === 10 && ENTITY_TAG.test(cells[9]) ? IN_TEN_COLUMNS.map((column) => cells[column]) : cells;
}

function* read(source: string): Generator<Item> {
  const sentences = [...tablesOf(source)].map((lines) => ({ lines, rows: lines.map(({ text }) => cellsOf(text)) }));
  const labels = new Set(
    sentences.flatMap(({ rows }) => rows.flatMap((cells) => (cells.length === 6 && cells[5] !== '_' ? cells[5] : []))),
  );
  const extra = [...labels].filter((label) => !SCHEMES.vndt.includes(label)).sort();
  let comments = extra.length > 0 ? [`# global.labels = ${extra.join(' ')}`] : [];
  for (const { lines, rows } of sentences) {
    const fault = rowsFault(lines, rows, 6, 4);
    if (fault) {
      yield fault;
      continue;
    }
    const words = rows.map(([, written, ...cells]) => {
      const form = BRACKETS.get(written) ?? withSpaces(written);
      const [xpos, entity, head, label] = cells.map((cell) => (cell === '_' ? '' : cell));
      const misc = entity === '' || entity === 'O' ? [] : [miscItem('NER', entity)];
      return wordOf(form, {
        xpos,
        upos: xpos && vietnameseUpos(form, xpos),
        head: head === '' ? -1 : Number(head),
        label,
        misc,
      });
    });
    yield { line: lines[0].number, words, comments, scheme: labels.size > 0 ? 'vndt' : undefined };
    comments = [];
  }
}
