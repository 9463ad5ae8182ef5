/** Merges a sheet into the treebank that it was made from. Both may have changed since. */
import { t } from '@vscode/l10n';
import { pairSentences } from '../alignment/pair-sentences';
import { areAlike } from '../alignment/likeness';
import { InputError } from '../base/input-error';
import { isBlank, lineEndOf, withLineEnds } from '../conllu/blocks';
import { headerOf, movable } from '../conllu/comments';
import type { ReturnedSheet } from '../formats/sheets/returned';
import type { Pausable } from '../host/slices';
import { type MergedPassage, mergePassages, writeMerged } from '../merging/merge-files';
import { readStored, type StoredSentence } from '../merging/stored-sentences';
import { type ChangeSet, type Replacement, usersChange } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';

const MARKERS = ['<<<<<<< treebank', '>>>>>>> sheet'] as const;

/** The index of the block that each of the file's sentences is. */
type Blocks = ReadonlyMap<StoredSentence, number>;

function sentencesOf(text: string, { layout }: ReturnedSheet): readonly StoredSentence[] {
  return readStored(movable(text), layout).sentences;
}

function blocksOf({ document }: OpenFile): Blocks {
  const stored = document.blocks.flatMap(({ text }, index): [StoredSentence, number][] => {
    const sentence = isBlank(text)
      ? undefined
      : readStored(withLineEnds(movable(text), '\n'), document.layout).sentences.at(0);
    return sentence ? [[sentence, index]] : [];
  });
  return new Map(stored);
}

/** The files that have at least half of the sheet's sentences, the likeliest origin first. */
export function originsAmong(files: readonly OpenFile[], sheet: ReturnedSheet): OpenFile[] {
  const sent = sentencesOf(sheet.origin?.text ?? sheet.text, sheet);
  const bodies = new Set(sent.map(({ body }) => body));
  const rated = files.flatMap((file) => {
    const own = [...blocksOf(file).keys()];
    const { origins } = pairSentences(sent, own);
    const shared = own.filter(
      ({ letters }, i) => origins[i] !== undefined && areAlike(sent[origins[i]].letters, letters),
    );
    if (shared.length === 0 || 2 * shared.length < Math.min(sent.length, own.length)) return [];
    const isNamed = file.name.normalize().split(/[\\/]/).at(-1) === sheet.origin?.name.normalize();
    return { file, rating: Number(isNamed) * sent.length + own.filter(({ body }) => bodies.has(body)).length };
  });
  return rated.sort((a, b) => b.rating - a.rating).map(({ file }) => file);
}

/** A sentence that the sheet lacks stays, since rows are deleted there to pass on a part. The file keeps its order, too. */
export function* mergeSheet(file: OpenFile, sheet: ReturnedSheet): Pausable<ChangeSet> {
  const { document, options } = file;
  if (originsAmong([file], sheet).length === 0)
    throw new InputError(t('{0} has other sentences than this sheet, so the sheet was not made from it.', file.name));
  if (sheet.layout.names.join() !== document.layout.names.join())
    throw new InputError(t('The sheet and {0} declare different columns in global.columns.', file.name));
  yield;
  const blocks = blocksOf(file);
  const versions = {
    base: sentencesOf(sheet.origin?.text ?? '', sheet),
    ours: [...blocks.keys()],
    theirs: sentencesOf(sheet.text, sheet),
  };
  // Without the record, the merge would take what has no id in common for new sentences.
  if (!sheet.origin) requireIds(versions.theirs, versions.ours);
  const passages = mergePassages(versions, { layout: document.layout, options });
  const sentences = replacementsFor(file, passages, blocks).map((replacement) => usersChange(file, replacement));
  const changed = sentences.filter(({ before, after }) => before !== after);
  return changed.length > 0 ? [{ file, sentences: changed }] : [];
}

function requireIds(theirs: readonly StoredSentence[], ours: readonly StoredSentence[]): void {
  const { origins } = pairSentences(ours, theirs);
  if (theirs.some(({ id }, i) => origins[i] !== undefined && (id === undefined || id !== ours[origins[i]].id)))
    throw new InputError(
      t('This sheet was not exported by Headway, so each sentence needs the same sent_id as in the treebank.'),
    );
}

/** A sentence that is new in the sheet is added to the change of the sentence before it. */
function replacementsFor({ document }: OpenFile, passages: readonly MergedPassage[], blocks: Blocks): Replacement[] {
  const changes: { index: number; count: number; text: string }[] = [];
  let waiting = '';
  for (const { versions, sides } of passages) {
    const { base, ours, theirs } = versions;
    const isEdited = theirs.length > 0 && theirs.map(({ body }) => body).join() !== base.map(({ body }) => body).join();
    const index = blocks.get(ours[0]);
    const last = changes.at(-1);
    if (index !== undefined) {
      const count = (blocks.get(ours[ours.length - 1]) ?? index) + 1 - index;
      const own = movable(document.textOf(index, index + count));
      changes.push({ index, count, text: waiting + (isEdited ? writeMerged(sides, MARKERS) : own) });
      waiting = '';
    } else if (isEdited && last) last.text = withBlankLine(last.text) + writeMerged(sides, MARKERS);
    else if (isEdited) waiting += writeMerged(sides, MARKERS);
  }
  const end = lineEndOf(document.textOf(0, 1));
  return changes
    .filter(({ index, count, text }) => text !== movable(document.textOf(index, index + count)))
    .sort((a, b) => a.index - b.index)
    .map(({ index, count, text }) => ({
      index,
      count,
      after: headerOf(document.blocks[index].text) + withLineEnds(text, end),
    }));
}

function withBlankLine(text: string): string {
  return /(\n\r?|>{7}.*)\n$/.test(text.slice(-100)) ? text : `${text.replace(/\r?\n$/, '')}\n\n`;
}
