/** Merges a sheet into the treebank that it was made from. Both may have changed since. */
import { t } from '@vscode/l10n';
import { pairSentences } from '../alignment/pair-sentences';
import { areAlike } from '../alignment/likeness';
import { InputError } from '../base/input-error';
import { isBlank, lineEndOf, withLineEnds } from '../conllu/blocks';
import { headerOf, movable, nameOfComment } from '../conllu/comments';
import type { ReturnedSheet } from '../formats/sheets/returned';
import { atOnce, type Pausable } from '../host/slices';
import { type MergedPassage, mergePassages, writeMerged } from '../merging/merge-files';
import { readStored, type StoredSentence } from '../merging/stored-sentences';
import { type ChangeSet, type Replacement, usersChange } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { STANDARD_LAYOUT } from '../conllu/columns';
import { readSentence } from '../conllu/sentence';
import type { Versions } from '../merging/three-way';
import { fixText, sentenceIdsIn } from '../rules/fixer';

const MARKERS = ['<<<<<<< treebank', '>>>>>>> sheet'] as const;
const COMPLETING = ['missing-sent-id', 'missing-text'];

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
  if (/^\ufeff?<{7}/m.test(document.text))
    throw new InputError(t('{0} has a conflict that is not settled yet. Settle it before you merge.', file.name));
  if (originsAmong([file], sheet).length === 0)
    throw new InputError(t('{0} has other sentences than this sheet, so the sheet was not made from it.', file.name));
  if (sheet.layout.names.join() !== document.layout.names.join())
    throw new InputError(t('The sheet and {0} declare different columns in global.columns.', file.name));
  yield;
  const blocks = blocksOf(file);
  const base = sentencesOf(sheet.origin?.text ?? '', sheet);
  const versions = {
    base,
    ours: [...blocks.keys()],
    theirs: withCommentsOf(base, sentencesOf(sheet.text, sheet), sheet),
  };
  // Without the record, the merge would take what has no id in common for new sentences.
  if (!sheet.origin) requireIds(versions.theirs, versions.ours);
  versions.theirs = withoutMerged(versions);
  const passages = mergePassages(versions, { layout: document.layout, options });
  const sentences = replacementsFor(file, passages, blocks).map((replacement) => usersChange(file, replacement));
  const changed = sentences.filter(({ before, after }) => before !== after);
  return changed.length > 0 ? [{ file, sentences: changed }] : [];
}

/** A sentence that was new in the sheet has got its id in the treebank. It is not new a second time. */
function withoutMerged({ base, ours, theirs }: Versions<readonly StoredSentence[]>): StoredSentence[] {
  const known = new Set(base.map(({ letters }) => letters));
  const added = new Set(ours.map(({ letters }) => letters).filter((letters) => !known.has(letters)));
  const { origins } = pairSentences(base, theirs);
  return theirs.filter(({ id, letters }, i) => id !== undefined || origins[i] !== undefined || !added.has(letters));
}

/** People delete the rows of comments to tidy a sheet, and not to delete the comments. So each comes back. */
function withCommentsOf(
  base: readonly StoredSentence[],
  theirs: readonly StoredSentence[],
  sheet: ReturnedSheet,
): StoredSentence[] {
  const { origins } = pairSentences(base, theirs);
  return theirs.map((own, i) => {
    const origin = origins[i];
    if (origin === undefined || (i > 0 && origins[i - 1] === origin) || base[origin].body === own.body) return own;
    const [before, now] = [base[origin], own].map(({ body }) => readSentence(body, sheet.layout));
    const names = new Set(now.comments.map(nameOfComment));
    if (base[origin].letters !== own.letters) names.add('text');
    const lines = now.lines.map(({ text }) => text);
    for (const comment of before.comments.filter((each) => !names.has(nameOfComment(each))))
      lines.splice(
        Math.min(
          comment.index,
          lines.findIndex((line) => !line.startsWith('#')),
        ),
        0,
        comment.text,
      );
    return sentencesOf(lines.join('\n'), sheet)[0];
  });
}

/** How many edits of the sheet the treebank does not have. */
export function unmergedIn(file: OpenFile, sheet: ReturnedSheet): number {
  if (sheet.origin?.text === sheet.text && sheet.failures.length === 0) return 0;
  return sheet.failures.length + (atOnce(mergeSheet(file, sheet)).at(0)?.sentences.length ?? 0);
}

function requireIds(theirs: readonly StoredSentence[], ours: readonly StoredSentence[]): void {
  const { origins } = pairSentences(ours, theirs);
  if (theirs.some(({ id }, i) => origins[i] !== undefined && (id === undefined || id !== ours[origins[i]].id)))
    throw new InputError(
      t('This sheet was not exported by Headway, so each sentence needs the same sent_id as in the treebank.'),
    );
}

/** A sentence that is new in the sheet is added to the change of the sentence before it. */
function replacementsFor(file: OpenFile, passages: readonly MergedPassage[], blocks: Blocks): Replacement[] {
  const { document, options, name } = file;
  const takenIds = sentenceIdsIn(document.text);
  const asNew = ({ sides }: MergedPassage): string => {
    if (sides.ours !== sides.theirs || document.layout !== STANDARD_LAYOUT) return writeMerged(sides, MARKERS);
    const { text } = fixText(sides.ours, { options, unsafe: false, rules: COMPLETING, name, takenIds: () => takenIds });
    takenIds.push(...sentenceIdsIn(text));
    return text;
  };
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
    } else if (isEdited && last) last.text = withBlankLine(last.text) + asNew({ versions, sides });
    else if (isEdited) waiting += asNew({ versions, sides });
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
