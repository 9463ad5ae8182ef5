/** Repairs what is nearly CoNLL-U, where there is one right repair. */
import { COLUMNS, readLayout, STANDARD_LAYOUT } from '../conllu/columns';
import { applyEdits, setCell } from '../conllu/edits';
import { LIMITS } from '../conllu/limits';
import { sentenceId, spellText, textComments, tokensOf } from '../conllu/metadata';
import { readSentence, type Sentence } from '../conllu/sentence';
import { supportFor } from '../languages/table';
import { checkSentence } from '../rules/check-sentence';
import { fixText } from '../rules/fixer';
import { type CheckOptions, checkOptions } from '../rules/options';
import { fewColumnsIn, lacksLastColumns } from './columns';
import { most, Sample } from './sample';

const ROW = /^\d[\d.-]*\t.*/gm;

/** With the lines and columns that a whole file must have. */
export function repaired(source: string, language: string): string {
  const text = readLayout(source) === STANDARD_LAYOUT ? withAllColumns(withTabs(source)) : source;
  return fixText(text, { options: checkOptions({ language, level: 1 }), unsafe: false, name: '' }).text;
}

/** A web page or a language model may show each tab as a sign. */
function withTabs(text: string): string {
  return text.replace(/^\d[\d.-]* ?([⟶→⇥]|\\t|<tab>)[^\t\r\n]*$/gim, (row, sign: string) =>
    row
      .split(sign)
      .map((cell) => cell.trim())
      .join('\t'),
  );
}

/** Cells after the tenth, as in `.conllulex`, make the file CoNLL-U Plus. */
function withAllColumns(text: string): string {
  const { rows } = new Sample(text);
  if (most(rows, lacksLastColumns)) return text.replace(ROW, withLastColumns);
  const columns = fewColumnsIn(rows);
  if (columns) return text.replace(ROW, (row) => inColumns(row, columns));
  const isWide = (cells: readonly string[]): boolean =>
    cells.length > COLUMNS.length && !cells.includes('') && /^(\d+|_)$/.test(cells[6]);
  if (!most(rows, isWide)) return text;
  const width = Math.max(...rows.map(({ length }) => length));
  const names = Array.from({ length: width }, (_, i) => STANDARD_LAYOUT.names.at(i) ?? `EXTRA:${i + 1}`);
  const padded = text.replace(ROW, (row) => {
    const cells = row.trimEnd().split('\t');
    return cells.length < COLUMNS.length ? row : [...cells, ...names.slice(cells.length).fill('_')].join('\t');
  });
  return `# global.columns = ${names.join(' ')}\n${padded}`;
}

function inColumns(row: string, columns: readonly string[]): string {
  const cells = row.trimEnd().split('\t');
  return cells.length === columns.length ? COLUMNS.map((name) => cells[columns.indexOf(name)] ?? '_').join('\t') : row;
}

/** A ninth cell is DEPS if it looks like that, and else MISC. */
function withLastColumns(row: string): string {
  const cells = row.trimEnd().split('\t');
  if (!lacksLastColumns(cells)) return row;
  const ninth = cells.at(8) ?? '_';
  const last = /^[\d.]+:/.test(ninth) ? [ninth, '_'] : ['_', ninth];
  return [...cells.slice(0, 8), ...last].join('\t');
}

/** With its columns in their places, with an id and a text, and with the spacing of that text. */
export function completed(sentence: Sentence, options: CheckOptions, newSentenceId: () => string): Sentence {
  if (sentence.words.length >= LIMITS.linesToCheck) return sentence;
  let result = supportFor(options.language.code)?.morphemes ? withJoinedMorphemes(sentence) : sentence;
  const isComplete =
    sentenceId(sentence) !== undefined && textComments(sentence).at(0)?.value === spellText(tokensOf(sentence));
  if (isComplete && !sentence.rows.some(({ damaged }) => damaged)) return result;
  for (const wanted of ['shifted-columns', 'missing-sent-id', 'missing-text']) {
    const fix = checkSentence(result, options, { newSentenceId })
      .problems.find(({ rule }) => rule === wanted)
      ?.fixes?.at(0);
    if (fix) result = readSentence(applyEdits(result.text, fix.edits), result.layout);
  }
  return withSpacing(result, options);
}

/** Only where the forms spell the text, which makes the fix more than a guess. */
function withSpacing(sentence: Sentence, options: CheckOptions): Sentence {
  const edits = checkSentence(sentence, options, { newSentenceId: () => '' })
    .problems.filter(({ rule, isConsequence }) => rule === 'missing-spaceafter' && !isConsequence)
    .flatMap(({ fixes = [] }) => fixes.find(({ safety }) => safety !== 'guess')?.edits ?? []);
  return edits.length > 0 ? readSentence(applyEdits(sentence.text, edits), sentence.layout) : sentence;
}

function withJoinedMorphemes(sentence: Sentence): Sentence {
  const joined = (cell: string): string => cell.replace(/ +\+ +| +/g, '+');
  const edits = sentence.words
    .filter(({ form }) => !form.includes(' '))
    .flatMap((row) => [...setCell(row, 'lemma', joined(row.lemma)), ...setCell(row, 'xpos', joined(row.xpos))]);
  return edits.length > 0 ? readSentence(applyEdits(sentence.text, edits), sentence.layout) : sentence;
}
