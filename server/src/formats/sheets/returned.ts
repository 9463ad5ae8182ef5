/** What a sheet that comes back says about the treebank that it was made from. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { groupBy, tally } from '../../base/tally';
import { type Layout, readLayout } from '../../conllu/columns';
import { sentenceId } from '../../conllu/metadata';
import type { Sentence } from '../../conllu/sentence';
import type { Source } from '../format';
import type { Failure, Item } from '../imported';
import { nameInRecord, rowsOfTreebank, textInRecord } from './exported';
import { headingIn } from './headings';
import { type Sheet, sheetWith } from './sheet';
import { columnsOf, readWordRows } from './word-rows';

export interface ReturnedSheet {
  /** The name of the file that was exported, and the sentences as they went out. Only Headway's own workbooks know them. */
  readonly origin: { readonly name: string; readonly text: string } | undefined;
  /** The sentences as the sheet has them now. */
  readonly text: string;
  readonly layout: Layout;
  /** What is left out, and why. */
  readonly failures: readonly Failure[];
}

interface SheetSentence {
  readonly line: number;
  readonly id: string | undefined;
  readonly text: string;
  readonly wordCount: number;
  /** Whether its words are numbered from 1 on, and each head is one of them. */
  readonly isWhole: boolean;
}

/** A few broken sentences are slips. If more than this share of the words is in them too, the rows have been moved. */
const MOST_BROKEN = { sentences: 3, share: 0.25 };

export function returnedSheet(source: Source): ReturnedSheet {
  const { sheets, record, notices = [] } = source.table ?? {};
  if (!sheets) throw new InputError(t('Only a spreadsheet with one word a row can be merged into a treebank.'));
  const sent = record ? asReadBack(textInRecord(record), sheets) : [];
  const failures = notices.map(({ line, notice }) => ({ line, cause: notice }));
  const text = textOf(
    withoutDoubles(withoutBroken(sentencesAmong(readWordRows(sheets), failures), sent, failures), sent, failures),
  );
  const origin = record && { name: nameInRecord(record), text: textOf(sent) };
  return { origin, text, layout: readLayout(text), failures };
}

const textOf = (sentences: readonly SheetSentence[]): string => sentences.map(({ text }) => text).join('');

function isWhole({ words, rows, strays }: Sentence): boolean {
  const isInPlace = words.every(({ id, head }, i) => id === String(i + 1) && !(Number(head) > words.length));
  return isInPlace && strays.length === 0 && words.length > 0 && !rows.some(({ damaged }) => damaged);
}

/** Here and below, `failures` gets what is left out. */
function sentencesAmong(items: Iterable<Item>, failures: Failure[]): SheetSentence[] {
  const sentences: SheetSentence[] = [];
  for (const item of items) {
    if (item === 'markup') continue;
    if ('cause' in item) failures.push(item);
    else if ('notice' in item) failures.push({ line: item.line, cause: item.notice });
    else if ('sentence' in item) {
      const { line, sentence } = item;
      sentences.push({
        line,
        id: sentenceId(sentence),
        text: sentence.text,
        wordCount: sentence.words.length,
        isWhole: isWhole(sentence),
      });
    }
  }
  return sentences;
}

function withoutBroken(
  sentences: readonly SheetSentence[],
  sent: readonly SheetSentence[],
  failures: Failure[],
): SheetSentence[] {
  const known = new Set(sent.map(({ text }) => text));
  const broken = new Set(sentences.filter(({ isWhole, text }) => !isWhole && !known.has(text)));
  const wordsIn = (some: Iterable<SheetSentence>): number =>
    [...some].reduce((sum, { wordCount }) => sum + wordCount, 0);
  if (broken.size > MOST_BROKEN.sentences && wordsIn(broken) > MOST_BROKEN.share * wordsIn(sentences))
    throw new InputError(
      t('The rows of this sheet are out of order. If it has been sorted, undo that in the spreadsheet, and try again.'),
    );
  const cause = t(
    'This sentence is left out, because its ids are not 1, 2, 3 and so on, or a head is not one of them. Correct the numbers in the sheet.',
  );
  failures.push(...Array.from(broken, ({ line }) => ({ line, cause })));
  return sentences.filter((sentence) => !broken.has(sentence));
}

/** Somebody may have copied rows, or kept a second tab as a backup. Of the copies of a sentence, the one that was edited counts. */
function withoutDoubles(
  sentences: readonly SheetSentence[],
  sent: readonly SheetSentence[],
  failures: Failure[],
): SheetSentence[] {
  const counts = tally(sent.map(({ id }) => id));
  const known = new Set(sent.map(({ text }) => text));
  const dropped = new Set<SheetSentence>();
  for (const [id, copies] of groupBy(sentences, (sentence) => sentence.id)) {
    const allowed = Math.max(1, counts.get(id) ?? 0);
    if (id === undefined || copies.length <= allowed) continue;
    const edited = copies.filter(({ text }) => !known.has(text));
    const isClear = allowed === 1 && edited.every(({ text }) => text === edited[0].text);
    if (!isClear && edited.length > 0)
      failures.push({
        line: edited[0].line,
        cause: t('The sentence {0} is left out, because the workbook has several versions of it.', id),
      });
    const kept = isClear ? (edited.at(0) ?? copies[0]) : undefined;
    for (const copy of copies) if (copy !== kept) dropped.add(copy);
  }
  return sentences.filter((sentence) => !dropped.has(sentence));
}

/** The exported text takes the same way as the sheet has. So neither a deleted column nor a tidied cell counts as an edit. */
function asReadBack(exported: string, sheets: readonly Sheet[]): SheetSentence[] {
  const present = sheets.flatMap((sheet) => {
    const heading = headingIn(sheet);
    return heading ? columnsOf(sheet, heading) : [];
  });
  const [names, ...rows] = rowsOfTreebank(exported);
  const kept = rows.map((cells) =>
    cells.length > 1 ? cells.map((cell, i) => (i === 0 || present.includes(names[i]) ? cell : '_')) : cells,
  );
  return sentencesAmong(readWordRows([sheetWith([names, ...kept])]), []);
}
