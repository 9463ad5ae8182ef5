import { splitBlocks } from '../../conllu/blocks';
import { readLayout } from '../../conllu/columns';
import { readSentence } from '../../conllu/sentence';
import { languageOfScript } from '../../languages/detect';
import { declaredScheme } from '../../ud/schemes';
import { RENAMED_TAGS } from '../../ud/universal';
import { hasDashesForEmpty, hasSignsOfConllu, hasTenColumns, isOldUdLabel } from '../columns';
import type { Format, ReadingOptions } from '../format';
import type { Item } from '../imported';
import { repaired } from '../repair-conllu';
import { most, type Sample } from '../sample';

export const conllu: Format = {
  name: 'conllu',
  title: () => 'CoNLL-U',
  notes:
    'Headway also reads CoNLL-U with extra columns (CoNLL-U Plus and `.cupt` files). Headway repairs tabs, line ends, blank lines and shifted columns. It joins Korean morphemes with `+`. It adds `# sent_id`, `# text` and `SpaceAfter=No` where they are missing. It also adds a missing MISC column. If there are more than ten columns, Headway keeps them and lists them in `# global.columns`. `--ud` brings UD version 1 up to date, and turns a file with other labels into a UD draft.',
  triedOn: 'real files',
  recognises: (sample) => {
    const { text, lines, rows } = sample;
    if (/^#\s*global\.columns\s*=/.test(text)) return true;
    // Spaces for tabs, or a spreadsheet's quotes, leave no row to count the columns of.
    const hasRows =
      rows.length > 0
        ? most(rows, (cells) => cells.length >= 8 && /^\d+$/.test(cells[0]))
        : lines.some((line) => /^"?1"?(\s+\S+){9}/.test(line));
    return hasRows && hasSignsOfConllu(sample) && !(hasTenColumns(sample) && hasDashesForEmpty(sample));
  },
  languageOf: ({ text }) => languageOfScript(text),
  read,
};

function* read(source: string, { language }: ReadingOptions): Generator<Item> {
  const text = repaired(source.normalize(), language);
  const layout = readLayout(text);
  let line = 1;
  for (const block of splitBlocks(text)) {
    yield { line, sentence: readSentence(block.text, layout) };
    line += block.lineEnds;
  }
}

export function hasOldUd({ text, rows }: Sample): boolean {
  return (
    !declaredScheme(text) &&
    rows.some((cells) => isOldUdLabel(cells.at(7) ?? '') || RENAMED_TAGS.has(cells.at(3) ?? ''))
  );
}

export function startsLikeConllu({ lines }: Sample): boolean {
  const [first = '', second = ''] = lines.filter((line) => !line.startsWith('#'));
  const hasComment = /^\s*"?#\s*(?:(?:sent_id|text)\s*=|new(?:doc|par)\b)/.test(lines.at(0) ?? '');
  return hasComment || (/^1(?:[⟶→⇥].+){3}/.test(first.slice(0, 200)) && /^2[⟶→⇥]/.test(second));
}
