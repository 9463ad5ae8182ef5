/** Resolving a git conflict, cell by cell or arc by arc. */
import { t } from '@vscode/l10n';
import { splitBlocks } from '../../conllu/blocks';
import { type Conflict, isAligned, mergeCells, readConflict, writeConflict } from '../../conllu/conflict';
import { applyEdits, type Edit, editsBetween, setCell } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { type Fix, guess } from '../../rules/rule';
import type { OpenFile } from '../document/open-file';
import { type Counterpart, differences } from './comparison';

/** One sentence of a conflict, on both sides. */
export interface Sides {
  readonly ours: Sentence;
  readonly theirs: Sentence | undefined;
  /** The block's line for a line of `ours`. */
  readonly lineOf: (line: number) => number;
  /** Both sides get the arc that the chosen one has for the word. */
  readonly settle: (word: number, winner: 'ours' | 'theirs') => Edit[];
}

/** Finds a file's common ancestor, while git is merging it. */
export const ancestorFinders = new WeakMap<OpenFile, () => Counterpart | undefined>();

const linesOf = (text: string): string[] => text.split(/(?<=\n|\r(?!\n))/);

/** The sentence at that line of the block. Undefined if the block has no conflict. */
export function sidesAt(block: Sentence, line: number): Sides | undefined {
  const conflict = readConflict(block.text);
  if (!conflict) return undefined;
  const [ours, theirs] = [conflict.ours, conflict.theirs].map((lines) => splitBlocks(lines.join('')));
  const aligned = isAligned(conflict.ours, conflict.theirs);
  const own =
    aligned && conflict.theirLines.includes(line)
      ? conflict.theirLines.indexOf(line)
      : conflict.ourLines.findIndex((each) => each >= line);
  let [index, start] = [0, 0];
  while (index < ours.length - 1 && start + ours[index].lineEnds <= own) start += ours[index++].lineEnds;
  const [left, right] = [ours.at(index), theirs.at(index)].map((each) => each && readSentence(each.text, block.layout));
  if (!left) return undefined;

  const settle = (word: number, winner: 'ours' | 'theirs'): Edit[] => {
    if (!aligned || !right || !differences(left, right).includes(word)) return [];
    const [from, to] = winner === 'ours' ? [left, right] : [right, left];
    const [source, target] = [from.words[word - 1], to.words[word - 1]];
    const changed = linesOf(
      applyEdits(to.text, [...setCell(target, 'head', source.head), ...setCell(target, 'deprel', source.deprel)]),
    );
    const loser = winner === 'ours' ? 'theirs' : 'ours';
    return editsBetween(
      block.text,
      writeConflict({ ...conflict, [loser]: conflict[loser].toSpliced(start, changed.length, ...changed) }),
    );
  };
  return { ours: left, theirs: aligned ? right : undefined, lineOf: (each) => conflict.ourLines[start + each], settle };
}

export function conflictFixes(file: OpenFile, block: Sentence): Fix[] {
  const conflict = readConflict(block.text);
  if (!conflict) return [];
  const to = (text: string): Edit[] => editsBetween(block.text, text);
  const merged = isAligned(conflict.ours, conflict.theirs)
    ? mergeCells(conflict, ancestorOf(file, conflict, block))
    : conflict;
  const [hasMerged, isResolved] = [
    merged.ours.join() + merged.theirs.join() !== conflict.ours.join() + conflict.theirs.join(),
    merged.ours.join() === merged.theirs.join(),
  ];
  return [
    ...(hasMerged || isResolved
      ? guess(
          isResolved ? t('Merge both sides, cell by cell') : t('Merge the cells that do not collide'),
          to(writeConflict(merged)),
        )
      : []),
    ...guess(t('Keep this side'), to(conflict.ours.join(''))),
    ...guess(t('Take the other side'), to(conflict.theirs.join(''))),
  ];
}

/** From the markers if they show it, and otherwise from git. */
function ancestorOf(file: OpenFile, { ours, base }: Conflict, { layout }: Sentence): readonly string[] | undefined {
  const fromGit = (): string[] => {
    const ancestor = ancestorFinders.get(file)?.();
    return splitBlocks(ours.join('')).flatMap(({ text }) => {
      const old = ancestor?.sentenceLike(readSentence(text, layout))?.text ?? '';
      // Git stores LF where the working copy may have CR LF.
      return linesOf(text.includes('\r\n') ? old.replace(/\r?\n/g, '\r\n') : old);
    });
  };
  const lines = base ?? fromGit();
  return isAligned(ours, lines) ? lines : undefined;
}
