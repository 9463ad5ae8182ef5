/** Reads the trees in a language model's answer, which stand in code fences or in Markdown tables. */
import { t } from '@vscode/l10n';
import { Lexer, type Token, type Tokens } from 'marked';
import { setComment } from '../../conllu/comments';
import { applyEdits } from '../../conllu/edits';
import { sentenceId } from '../../conllu/metadata';
import { readSentence } from '../../conllu/sentence';
import type { ReadingOptions } from '../format';
import type { Item } from '../imported';
import { Sample } from '../sample';
import { isHeadingRow } from '../sheets/headings';
import { sheetWith } from '../sheets/sheet';
import { readWordRows } from '../sheets/word-rows';
import { conllu } from '../sources/conllu';
import { sheet } from '../sources/sheet';

/** Models often leave the bar within FEATS, DEPS or MISC bare, where it would end the cell. */
const BAR_IN_CELL = /(?<==[^\s|\\]{1,50})\|(?=[A-Z][\w[\]]*=)|(?<=\d:[a-z:]{1,30})\|(?=[\d.]+:[a-z])/g;
const COMMENT = /^\W{0,4}#\s*((?:sent_id|text\w*)\s*=.*?)[`*]*$/gm;
/** Markdown sees no table if the line under the heading has another number of cells, but a reader does. */
const UNDERLINED_HEADING = /^\|.*\n\|[-:| ]+\n/;
const HAS_ROW = /^\s*1(-\d+)?([\t,]|\s*[⟶→⇥]| +\S+ +\S)/m;

/** Each analysis in the answer often has the id 1, so an id is kept only the first time. */
export function* readAnswer(source: string, options: ReadingOptions): Generator<Item> {
  const ids = new Set<string>();
  // Markdown ends a line with spaces to keep it apart from the next.
  const tidy = source
    .normalize()
    .replace(/\r\n?/g, '\n')
    .replace(/(?<! ) +$/gm, '');
  for (const item of itemsIn(tidy, options)) {
    const sentence = item !== 'markup' && 'sentence' in item ? item.sentence : undefined;
    const id = sentence && sentenceId(sentence);
    if (item === 'markup' || !sentence || id === undefined || !ids.has(id)) yield item;
    else
      yield {
        ...item,
        sentence: readSentence(applyEdits(sentence.text, setComment(sentence, 'sent_id', undefined)), sentence.layout),
      };
    if (id !== undefined) ids.add(id);
  }
}

function* itemsIn(text: string, options: ReadingOptions): Generator<Item> {
  let line = 1;
  let comments: string[] = [];
  for (const token of blocksOf(text)) {
    const isTable = token.type === 'table' || (token.type === 'paragraph' && UNDERLINED_HEADING.test(token.raw));
    if (token.type === 'code') yield* inFence((token as Tokens.Code).text, line, options);
    else if (isTable) yield* inTable(token.raw, line, comments);
    else yield* skipped(token.raw);
    const own = Array.from(token.raw.matchAll(COMMENT), ([, comment]) => `# ${comment}`);
    comments = token.type === 'code' || isTable ? [] : [...comments, ...own];
    line += token.raw.split('\n').length - 1;
  }
}

/** Lists and quotations are flattened first, since a fence or a table may stand within one. */
function blocksOf(text: string): Token[] {
  const flat = text.replace(/^(?:[ \t>]|(?:[-*+]|\d+[.)])(?=[ \t]))+/gm, '').replace(BAR_IN_CELL, '\\|');
  return new Lexer().blockTokens(flat, []);
}

function* inFence(code: string, line: number, options: ReadingOptions): Generator<Item> {
  const text = withTabs(code.replaceAll('\\|', '|'));
  const table = /^\|.*\n\|?[-:| ]+\n/m.exec(code);
  if (table || !HAS_ROW.test(text)) {
    yield* table ? inTable(code.slice(table.index), line + 1, code.match(/^#.*/gm) ?? []) : skipped(text);
    return;
  }
  const format = sheet.recognises(new Sample(text)) ? sheet : conllu;
  for (const item of format.read(`${text}\n\n`, options))
    yield item === 'markup' ? item : { ...item, line: item.line + line };
}

/** For a table whose columns are set apart by spaces. A row with too many pieces has a word of several syllables. */
function withTabs(text: string): string {
  const heading = /^[^#\n].*/m.exec(text)?.[0].trim().split(/ +/) ?? [];
  if (text.includes('\t') || !isHeadingRow({ cells: heading })) return text;
  return text.replace(/^[^#\n].*/gm, (row) => {
    const wide = row.trim().split(/ {2,}/);
    const pieces = row.trim().split(/ +(?!\(\p{L})/u);
    const end = 2 + Math.max(0, pieces.length - heading.length);
    return (
      wide.length === heading.length ? wide : [pieces[0], pieces.slice(1, end).join(' '), ...pieces.slice(end)]
    ).join('\t');
  });
}

/** The cells are taken as they are written, because `_` and `*` are values here, and no emphasis. */
function* inTable(raw: string, line: number, comments: readonly string[]): Generator<Item> {
  const cellsOf = (row: string): string[] =>
    row
      .trim()
      .replace(/^\||(?<!\\)\|$/g, '')
      .split(/(?<!\\)\|/)
      .map(valueOf);
  const [heading, , ...rows] = raw
    .trim()
    .split('\n')
    .map((row) => (row.includes('|') ? cellsOf(row) : []));
  if (!isHeadingRow({ cells: heading })) {
    yield* skipped(raw);
    return;
  }
  const tooWide = rows.findIndex(({ length }) => length > heading.length);
  if (tooWide >= 0) {
    yield {
      line: line + 2 + tooWide,
      cause: t('This row has {0} columns instead of {1}.', rows[tooWide].length, heading.length),
    };
    return;
  }
  // A dash stands for an empty cell, except in the row of a dash.
  const filled = rows.map((cells) =>
    /^[-–—]$/.test(cells.at(1) ?? '') ? cells : cells.map((cell) => cell.replace(/^[-–—]$/, '')),
  );
  const lines = [heading, ...comments.map((comment) => [comment]), ...filled];
  yield* readWordRows([sheetWith(lines, undefined, line + 1 - comments.length)]);
}

function valueOf(cell: string): string {
  return cell
    .trim()
    .replace(/^(\*\*|`)(.+)\1$/, '$2')
    .replace(/\\([_*|#])/g, '$1');
}

function skipped(text: string): Item[] {
  return text.split('\n').flatMap((line): Item[] => (line.trim() === '' ? [] : ['markup']));
}
