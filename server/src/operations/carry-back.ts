/** Takes the corrections that were made in a release over into the working files. */
import { t } from '@vscode/l10n';
import { dequal } from 'dequal';
import { summaryOf } from '../alignment/summary';
import { lineEndOf, withLineEnds } from '../conllu/blocks';
import { STANDARD_LAYOUT } from '../conllu/columns';
import { headerOf, movable, setComment } from '../conllu/comments';
import { applyEdits } from '../conllu/edits';
import { readSentence } from '../conllu/sentence';
import type { Pausable } from '../host/slices';
import { mergePassage } from '../merging/merge-passage';
import type { Correction } from '../release/corrections';
import { type ChangeSet, type FileChange, type SentenceChange, usersChange } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';

const HIDDEN = '# hidden_from_merge';

/** `correctionsFor` gives a file's corrections in the order of its text. */
export function* carryBack(
  files: readonly OpenFile[],
  correctionsFor: (file: OpenFile) => readonly Correction[],
): Pausable<ChangeSet> {
  const changeSet: FileChange[] = [];
  for (const file of files) {
    const sentences = correctionsFor(file).map((correction) => changeFor(file, correction));
    if (sentences.length > 0) changeSet.push({ file, sentences });
    yield;
  }
  return changeSet;
}

function changeFor(file: OpenFile, correction: Correction): SentenceChange {
  const { index, count } = correction;
  const blocks = file.document.blocks.slice(index, index + count).map(({ text }) => text);
  const merged = corrected(file, blocks, correction);
  if (!merged) {
    const refusal = t(
      'This sentence was not changed, because the correction does not fit it. Make the change by hand.',
    );
    return usersChange(file, { index, count, after: '', refusal });
  }
  return usersChange(file, {
    index,
    count,
    after: headerOf(blocks[0]) + withLineEnds(merged.join(''), lineEndOf(blocks[0])),
  });
}

/** A sentence that was deleted in the release is only marked, so that no work is lost. */
function corrected(
  { document, options }: OpenFile,
  blocks: readonly string[],
  { from, to }: Correction,
): readonly string[] | undefined {
  const { layout } = document;
  const own = blocks.map((text) => withLineEnds(movable(text), '\n'));
  const letters = own.map((text) => summaryOf(text, layout).letters);
  if (
    !dequal(
      letters,
      from.map((text) => summaryOf(text, STANDARD_LAYOUT).letters),
    )
  )
    return undefined;
  if (to.length === 0)
    return own.map((text) => applyEdits(text, setComment(readSentence(text, layout), 'status', 'withheld')));
  if (layout.names.join() !== STANDARD_LAYOUT.names.join()) return undefined;
  // A merge would take `reviewed` from a changed tree. Here the change is a published correction, so the status is hidden from it.
  const ours = own.map((text) => text.replace(/^#(?=\s*status\s*=)/gm, HIDDEN));
  const sides = mergePassage({ base: from, ours, theirs: to }, { layout, options });
  return dequal(sides.ours, sides.theirs) ? sides.ours.map((text) => text.replaceAll(HIDDEN, '#')) : undefined;
}
