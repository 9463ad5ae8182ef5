import { splitBlocks } from '../../conllu/blocks';
import { COLUMNS, readLayout, STANDARD_LAYOUT } from '../../conllu/columns';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { languageOfScript } from '../../languages/detect';
import { supportFor } from '../../languages/table';
import { fixText } from '../../rules/fixer';
import { hasDashesForEmpty, hasSignsOfConllu, hasTenColumns, isOldUdLabel } from '../columns';
import type { Format, ReadingOptions } from '../format';
import type { Item } from '../imported';
import { sentenceId, textComments } from '../../conllu/metadata';
import { most, Sample } from '../sample';
import { applyEdits, setCell } from '../../conllu/edits';
import { LIMITS } from '../../conllu/limits';
import { checkSentence } from '../../rules/check-sentence';
import { type CheckOptions, checkOptions } from '../../rules/options';
import { declaredScheme } from '../../ud/schemes';
import { RENAMED_TAGS } from '../../ud/universal';

export const conllu: Format = {
  name: 'conllu',
  title: () => 'CoNLL-U',
  notes:
    'Also CoNLL-U Plus and `.cupt`. Tabs, line ends, blank lines and shifted columns are repaired, Korean morphemes are joined by `+`, and a missing `sent_id` or `text` is added. Extra columns are declared as CoNLL-U Plus. `--ud` brings UD version 1 up to date, and drafts a file in another scheme.',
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
  const text = repaired(withExtraColumnsDeclared(source.normalize()), language);
  const layout = readLayout(text);
  let line = 1;
  for (const block of splitBlocks(text)) {
    yield { line, sentence: readSentence(block.text, layout) };
    line += block.lineEnds;
  }
}

/** Only what has one right repair. */
function repaired(text: string, language: string): string {
  return fixText(text, { options: checkOptions({ language, level: 1 }), unsafe: false, name: '' }).text;
}

/** Cells after the tenth, as in `.conllulex`, make the file CoNLL-U Plus. */
function withExtraColumnsDeclared(text: string): string {
  const { rows } = new Sample(text);
  const isWide = (cells: readonly string[]): boolean =>
    cells.length > COLUMNS.length && !cells.includes('') && /^(\d+|_)$/.test(cells[6]);
  if (readLayout(text) !== STANDARD_LAYOUT || !most(rows, isWide)) return text;
  const width = Math.max(...rows.map(({ length }) => length));
  const names = Array.from({ length: width }, (_, i) => STANDARD_LAYOUT.names.at(i) ?? `EXTRA:${i + 1}`);
  const padded = text.replace(/^\d[\d.-]*\t.*/gm, (row) => {
    const cells = row.trimEnd().split('\t');
    return cells.length < COLUMNS.length ? row : [...cells, ...names.slice(cells.length).fill('_')].join('\t');
  });
  return `# global.columns = ${names.join(' ')}\n${padded}`;
}

export function hasOldUd({ text, rows }: Sample): boolean {
  return (
    !declaredScheme(text) &&
    rows.some((cells) => isOldUdLabel(cells.at(7) ?? '') || RENAMED_TAGS.has(cells.at(3) ?? ''))
  );
}

/** With its columns in their places, and with an id and a text. */
export function completed(sentence: Sentence, options: CheckOptions, newSentenceId: () => string): Sentence {
  if (sentence.words.length >= LIMITS.linesToCheck) return sentence;
  let result = supportFor(options.language.code)?.morphemes ? withJoinedMorphemes(sentence) : sentence;
  const isComplete = sentenceId(sentence) !== undefined && textComments(sentence).length > 0;
  if (isComplete && !sentence.rows.some(({ damaged }) => damaged)) return result;
  for (const wanted of ['shifted-columns', 'missing-sent-id', 'missing-text']) {
    const fix = checkSentence(result, options, { newSentenceId })
      .problems.find(({ rule }) => rule === wanted)
      ?.fixes?.at(0);
    if (fix) result = readSentence(applyEdits(result.text, fix.edits), result.layout);
  }
  return result;
}

function withJoinedMorphemes(sentence: Sentence): Sentence {
  const spaced = sentence.words.filter(({ form, lemma }) => lemma.includes(' ') && !form.includes(' '));
  const edits = spaced.flatMap((row) => setCell(row, 'lemma', row.lemma.replace(/ +/g, '+')));
  return edits.length > 0 ? readSentence(applyEdits(sentence.text, edits), sentence.layout) : sentence;
}
