/** Settling a git conflict value by value. */
import { t } from '@vscode/l10n';
import { splitBlocks } from '../../conllu/blocks';
import { readConflict, writeConflict } from '../../conllu/conflict';
import { InputError } from '../../base/input-error';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { errorsOf } from '../../editing/settle';
import { type Difference, differencesBetween } from '../../merging/differences';
import { opposite, type Side, SIDES } from '../../merging/three-way';
import type { CheckOptions } from '../../rules/options';

/** One sentence of a conflict. */
export interface Sides {
  /** The one to draw: ours, unless our side has deleted it. */
  readonly shown: Sentence;
  /** Their side, if it has the same words. */
  readonly theirs: Sentence | undefined;
  readonly differences: readonly Difference[];
  /** The block's line for a line of `shown`. */
  readonly lineOf: (line: number) => number;
  /** The line of `shown` that a line of the block stands for. */
  readonly shownLine: (line: number) => number;
  /** The block's text once both sides have the winner's value. */
  readonly settle: (difference: Difference, winner: Side, options: CheckOptions) => string;
}

/** Each sentence of the block. Undefined if the block has no conflict. */
export function sidesOf(block: Sentence): Sides[] | undefined {
  const conflict = readConflict(block.text);
  if (!conflict) return undefined;
  const read = (lines: readonly string[]): Sentence[] =>
    splitBlocks(lines.join('')).map(({ text }) => readSentence(text, block.layout));
  const all = { ours: read(conflict.ours), theirs: read(conflict.theirs) };
  const blockLines = { ours: conflict.ourLines, theirs: conflict.theirLines };
  const side = all.ours.some(({ words }) => words.length > 0) ? 'ours' : 'theirs';
  const startOf = (own: Side, index: number): number =>
    all[own].slice(0, index).reduce((sum, { lines }) => sum + lines.length, 0);

  return all[side].map((shown, index): Sides => {
    const pair = { ours: all.ours[index], theirs: all.theirs[index] };
    const differences = all.ours.length === all.theirs.length ? differencesBetween(pair) : undefined;
    const shownLine = (line: number): number => {
      const other = blockLines.theirs.indexOf(line) - startOf('theirs', index);
      if (differences && blockLines.theirs.includes(line) && !blockLines.ours.includes(line))
        return other < 0 ? other : Math.max(0, other - pair.theirs.comments.length + shown.comments.length);
      return blockLines[side].findIndex((each) => each >= line) - startOf(side, index);
    };
    const settle = (difference: Difference, winner: Side, options: CheckOptions): string => {
      const loser = opposite(winner);
      const settled = readSentence(difference.settle(winner), block.layout);
      if (settled.text === pair[winner].text) refuseIfWorse(pair[loser], settled, options);
      const [ours, theirs] = SIDES.map((own) =>
        (own === loser ? all[own].with(index, settled) : all[own]).map(({ text }) => text).join(''),
      );
      return writeConflict(ours, theirs, conflict.markers, conflict.base?.join(''));
    };
    return {
      shown,
      theirs: differences && pair.theirs,
      differences: differences ?? [],
      lineOf: (line) => blockLines[side][startOf(side, index) + line],
      shownLine,
      settle,
    };
  });
}

/** The sentence at that line of the block. */
export function sidesAt(block: Sentence, line: number): Sides | undefined {
  const all = sidesOf(block);
  return all?.findLast((sides) => sides.shownLine(line) >= 0 && sides.shown.words.length > 0) ?? all?.at(0);
}

/** The line of the node that shows a difference. A multiword token's are shown on its first word. */
export function nodeLineOf({ shown }: Sides, { row }: Difference): number {
  return (shown.rows.slice(row).find(({ kind }) => kind !== 'range') ?? shown.rows[row]).index;
}

/** The last choice decides the sentence, and the other choice would then give a valid one. */
function refuseIfWorse(alternative: Sentence, settled: Sentence, options: CheckOptions): void {
  const error = errorsOf(settled, options).at(0);
  if (error && errorsOf(alternative, options).length === 0)
    throw new InputError(t('Nothing was changed, because the result would be invalid: {0}', error.message));
}
