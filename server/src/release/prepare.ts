/** Makes the sentences of a working file fit to be released: with the safe fixes, and without working notes. */
import { lettersOfSentence } from '../alignment/summary';
import { itemsOf, joinItems, splitItem } from '../conllu/attributes';
import { type Block, splitBlocks } from '../conllu/blocks';
import { COLUMNS, type Layout, readLayout, STANDARD_LAYOUT } from '../conllu/columns';
import { commentValue, nameOfComment } from '../conllu/comments';
import { DISPUTED, hasDisputes } from '../conllu/disputed';
import { isFinished, UD_REQUIREMENTS } from '../conllu/finished';
import { exceededLimit } from '../conllu/limits';
import { sentenceId } from '../conllu/metadata';
import { NOTE } from '../conllu/notes';
import type { Row } from '../conllu/row';
import { readSentence, type Sentence } from '../conllu/sentence';
import { checkBlock, checkSentence, type SentenceReport } from '../rules/check-sentence';
import type { FixSupport } from '../rules/context';
import { fixedBlocks, wantedBy } from '../rules/fixer';
import type { CheckOptions } from '../rules/options';
import { REVIEW_MARK } from '../rules/review-rules';

/** A sentence as it will be released, unless its neighbours or its id change it. */
export interface CheckedText extends Block {
  readonly comments: readonly string[];
  readonly report: SentenceReport;
}

export interface PreparedSentence {
  /** Empty if it has none. */
  readonly id: string;
  readonly letters: string;
  /** Its `newdoc` comment, and the id in that. */
  readonly opening: string | undefined;
  readonly documentId: string | undefined;
  /** Its `newpar` comment. */
  readonly paragraph: string | undefined;
  /** Its other comments. */
  readonly comments: readonly string[];
  /** The lines of its words, each with its line end. */
  readonly rows: string;
  /** Whether it is finished, and has nothing left to settle. */
  readonly isReady: boolean;
  checked?: CheckedText;
}

const WORKING_COMMENTS =
  /^(status|annotator|adjudicated|score|todo|headway_ignore|global\.(columns|scheme|labels)|klue_header|nikl_\w+)$/;
const WORKING_ITEMS = [NOTE, 'HeadProb', REVIEW_MARK, DISPUTED];
const SAFE_FIXES: FixSupport = { newSentenceId: () => 'new', wants: wantedBy({ unsafe: false }) };

/** Checking takes most of a release's time. So each sentence is checked as it will be released, and the report is kept. */
export class Preparer {
  constructor(private readonly options: CheckOptions) {}

  sentencesOf(name: string, text: string): PreparedSentence[] {
    const prepared = new Map<Block, PreparedSentence>();
    const reportOn = (block: Block, layout: Layout): SentenceReport => {
      const sentence = exceededLimit(block) ? undefined : readSentence(block.text, layout);
      if (!sentence || !isRegular(sentence)) return checkBlock(block, layout, this.options);
      const own = prepare(sentence);
      prepared.set(block, own);
      own.checked = this.check(own, sentence);
      const { problems, facts } = own.checked.report;
      return { problems: problems.filter(({ fixes }) => fixes?.length), facts };
    };
    const { blocks } = fixedBlocks(splitBlocks(text), { options: this.options, unsafe: false, name }, reportOn);
    const layout = readLayout(blocks.at(0)?.text ?? '');
    return blocks.flatMap((block) => {
      const known = prepared.get(block);
      if (known) return known;
      const sentence = readSentence(block.text, layout);
      return sentence.rows.length + sentence.strays.length > 0 ? prepare(sentence) : [];
    });
  }

  private check(prepared: PreparedSentence, original: Sentence): CheckedText {
    const comments = [prepared.opening, prepared.paragraph, ...prepared.comments].filter((line) => line !== undefined);
    const written = releasedText(comments, prepared.rows);
    const sentence =
      written === original.text && original.layout === STANDARD_LAYOUT ? original : readSentence(written);
    const { text, lines } = sentence;
    return { text, lineEnds: lines.length, comments, report: checkSentence(sentence, this.options, SAFE_FIXES) };
  }
}

export function releasedText(comments: readonly string[], rows: string): string {
  return `${comments.map((comment) => `${comment}\n`).join('')}${rows}\n`;
}

/** Whether it is a whole sentence whose comments can be told without any fix. */
function isRegular(sentence: Sentence): boolean {
  const { quoted, strays, comments, words } = sentence;
  const hasPlainLines = !quoted && strays.length === 0 && comments.every(({ text, content }) => text === content);
  return hasPlainLines && words.at(0)?.id === '1' && sentenceId(sentence) !== undefined;
}

function prepare(sentence: Sentence): PreparedSentence {
  const named = sentence.comments.map((comment) => ({ name: nameOfComment(comment), content: comment.content }));
  const markOf = (kind: string): string | undefined =>
    named.find(({ name }) => name === kind || name.startsWith(`${kind} `))?.content;
  const opening = markOf('newdoc');
  const kept = named.filter(({ name }) => !WORKING_COMMENTS.test(name) && !/^new(doc|par)\b/.test(name));
  return {
    id: sentenceId(sentence) ?? '',
    letters: lettersOfSentence(sentence),
    opening,
    documentId: opening && commentValue(sentence, 'newdoc id'),
    paragraph: markOf('newpar'),
    comments: kept.map(({ content }) => content),
    rows: releasedRows(sentence),
    isReady: isFinished(sentence, UD_REQUIREMENTS) && !hasDisputes(sentence) && sentence.strays.length === 0,
  };
}

/** Most sentences have nothing to take out, and their rows are then a slice of their text. */
function releasedRows(sentence: Sentence): string {
  const { rows, text, terminator, comments } = sentence;
  const lines = rows.map((row) => releasedRow(row, sentence));
  const isSlice =
    terminator &&
    rows.at(0)?.index === comments.length &&
    terminator.index === comments.length + rows.length &&
    !text.includes('\r') &&
    lines.every((line, i) => line === rows[i].text);
  return isSlice ? text.slice(rows[0].offset, terminator.offset) : [...lines, ''].join('\n');
}

function releasedRow(row: Row, { layout, quoted }: Sentence): string {
  const hasNotes = row.misc !== '_' && WORKING_ITEMS.some((name) => row.misc.includes(name));
  const isPlain = layout === STANDARD_LAYOUT && !quoted && !row.irregular && row.flaw === undefined;
  if (row.damaged || (isPlain && !hasNotes)) return row.text;
  const misc = joinItems(itemsOf(row.misc).filter((item) => !WORKING_ITEMS.includes(splitItem(item)[0])));
  return COLUMNS.map((column) => (column === 'misc' ? misc : row[column])).join('\t');
}
