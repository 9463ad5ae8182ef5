/** Makes the sentences of a working file fit to be released: with the safe fixes, and without working notes. */
import { pairSentences } from '../alignment/pair-sentences';
import { lettersOfSentence, summaryOf } from '../alignment/summary';
import { itemsOf, joinItems, splitItem } from '../conllu/attributes';
import { type Block, splitBlocks } from '../conllu/blocks';
import { COLUMNS, type Layout, readLayout, STANDARD_LAYOUT } from '../conllu/columns';
import { commentValue, nameOfComment } from '../conllu/comments';
import { DISPUTED } from '../conllu/disputed';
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
import { commentLinesIn, type Origin } from './data-file';

/** A sentence as it will be released, unless its neighbours or its id change it. */
export interface CheckedText extends Block {
  readonly comments: readonly string[];
  readonly report: SentenceReport;
}

interface Prepared {
  /** Empty if it has none. */
  readonly id: string;
  /** Two sentences with the same letters are the same text, however it is spaced. */
  readonly letters: string;
  readonly words: number;
  /** Its `newdoc` comment, and the id in that. */
  readonly opening: string | undefined;
  readonly documentId: string | undefined;
  /** Its `newpar` comment. */
  readonly paragraph: string | undefined;
  /** Its other comments. */
  readonly comments: readonly string[];
  /** The hand-typed notes that were taken out of them. */
  readonly notes: readonly string[];
  /** In lower case. It is empty if the sentence has none. */
  readonly statuses: readonly string[];
  /** The lines of its words, each with its line end. */
  readonly rows: string;
  /** Whether it is finished, and has nothing left to settle. */
  readonly isReady: boolean;
  checked?: CheckedText;
}

export interface PreparedSentence extends Prepared {
  readonly origin: Origin;
}

const WORKING_COMMENTS =
  /^(annotator|adjudicated|score|todo|headway_ignore|global\.(columns|scheme|labels)|klue_header|nikl_\w+)$/;
const STATUS = /^#\s*status\s*[=:](.*)/i;
/** A comment without a name, with three words or more in place of one, or with a name that people use for reminders. */
const HAND_TYPED = /^#([^=]*$|\s*([^\s=]+\s+){2}[^\s=]|\s*(to-?do|fixme|notes?)\b)/i;
const WORKING_ITEMS = [NOTE, 'HeadProb', REVIEW_MARK, DISPUTED];
const SAFE_FIXES: FixSupport = {
  newSentenceId: () => 'new',
  wants: wantedBy({ unsafe: false }),
  // The rules of level 3 judge the analysis, which a safe fix never changes.
  isAbout: (_, level) => level !== 3,
};

/** Checking takes most of a release's time. So each sentence is checked as it will be released, and the report is kept. */
export class Preparer {
  constructor(
    private readonly options: CheckOptions,
    private readonly keepsNote: (comment: string) => boolean,
  ) {}

  sentencesOf(name: string, text: string): PreparedSentence[] {
    const prepared = new Map<Block, Prepared>();
    const reportOn = (block: Block, layout: Layout): SentenceReport => {
      const sentence = exceededLimit(block) ? undefined : readSentence(block.text, layout);
      if (!sentence || !isRegular(sentence)) return checkBlock(block, layout, this.options);
      const own = this.prepare(sentence);
      prepared.set(block, own);
      own.checked = this.check(own, sentence);
      const { problems, facts } = own.checked.report;
      return { problems: problems.filter(({ fixes }) => fixes?.length), facts };
    };
    const given = splitBlocks(text);
    const { blocks } = fixedBlocks(given, { options: this.options, unsafe: false, name }, reportOn);
    const layout = readLayout(blocks.at(0)?.text ?? '');
    const origins = originsOf(name, given, blocks, layout);
    return blocks.flatMap((block, i) => {
      const known = prepared.get(block);
      if (known) return Object.assign(known, { origin: origins[i] });
      const sentence = readSentence(block.text, layout);
      return sentence.rows.length + sentence.strays.length > 0 ? { ...this.prepare(sentence), origin: origins[i] } : [];
    });
  }

  private prepare(sentence: Sentence): Prepared {
    const named = sentence.comments.map((comment) => ({ name: nameOfComment(comment), content: comment.content }));
    const markOf = (kind: string): string | undefined =>
      named.find(({ name }) => name === kind || name.startsWith(`${kind} `))?.content;
    const opening = markOf('newdoc');
    const own = named
      .filter(({ name }) => !WORKING_COMMENTS.test(name) && !/^new(doc|par)\b/.test(name))
      .map(({ content }) => content);
    const notes = own.filter(
      (comment) => HAND_TYPED.test(comment) && !STATUS.test(comment) && !this.keepsNote(comment),
    );
    return {
      id: sentenceId(sentence) ?? '',
      letters: lettersOfSentence(sentence),
      words: sentence.words.length,
      opening,
      documentId: opening && commentValue(sentence, 'newdoc id'),
      paragraph: markOf('newpar'),
      comments: own.filter((comment) => !STATUS.test(comment) && !notes.includes(comment)),
      notes,
      statuses: own.flatMap((comment) => STATUS.exec(comment)?.[1].trim().toLowerCase() ?? []),
      rows: releasedRows(sentence),
      isReady: isFinished(sentence, UD_REQUIREMENTS) && sentence.strays.length === 0,
    };
  }

  private check(prepared: Prepared, original: Sentence): CheckedText {
    const comments = [prepared.opening, prepared.paragraph, ...prepared.comments].filter((line) => line !== undefined);
    const written = releasedText(comments, prepared.rows);
    const sentence =
      written === original.text && original.layout === STANDARD_LAYOUT ? original : readSentence(written);
    const { text, lines } = sentence;
    return { text, lineEnds: lines.length, comments, report: checkSentence(sentence, this.options, SAFE_FIXES) };
  }
}

/** Where each of the fixed blocks stands in the file. A fix may have joined or parted some. */
function originsOf(file: string, given: readonly Block[], fixed: readonly Block[], layout: Layout): Origin[] {
  let next = 1;
  const own = given.map(({ text, lineEnds }, index): Origin => {
    const line = next;
    next += lineEnds;
    return { file, index, line, firstRowLine: line + commentLinesIn(text) };
  });
  if (fixed === given) return own;
  const [earlier, later] = [given, fixed].map((blocks) => blocks.map(({ text }) => summaryOf(text, layout)));
  let index = 0;
  return pairSentences(earlier, later).origins.map((origin) => {
    index = origin ?? index;
    return own[index];
  });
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
