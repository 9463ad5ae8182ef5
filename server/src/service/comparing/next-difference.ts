/** The next place that needs a decision: in a comparison, in a git conflict, or where annotators had no majority. */
import { CONFLICT_START } from '../../conllu/blocks';
import { DISPUTED, disputedIn } from '../../conllu/disputed';
import type { OpenFile } from '../document/open-file';
import { brokenTreeIn } from './broken-trees';
import { compare, type PlacedDifference } from './comparison';
import { nodeLineOf, sidesOf } from './conflicts';
import { pairingOf } from './pairing';

/** Sentences that only one side has come last, so that a run of keys for arcs does not delete one. */
export function nextDifference(file: OpenFile, here: number, line: number): number | null {
  const counterpart = file.surroundings.counterpart();
  const pairs = counterpart && pairingOf(file.document, counterpart.document()).byIndex;
  const kept = counterpart?.kept() ?? new Map<string, string>();
  const comparedLines = (index: number, isWanted: (difference: PlacedDifference) => boolean): number[] => {
    const pair = pairs?.get(index);
    const differences = pair ? compare(file, pair, kept).differences : [];
    return differences.flatMap((each) =>
      each.index === index && !each.isKept && isWanted(each) ? each.word.row.index : [],
    );
  };
  const inWords = (index: number): number[] =>
    markedLines(file, index, !counterpart) ?? comparedLines(index, ({ onlyIn }) => !onlyIn);
  const inBrokenTree = (index: number): number[] => {
    const pair = pairs?.get(index);
    const broken = pair && brokenTreeIn(compare(file, pair, kept));
    return broken?.index === index ? [broken.row.index] : [];
  };
  const next = firstAfter(file, here, line, inWords);
  if (next !== null || !counterpart) return next;
  return (
    firstAfter(file, here, line, (index) => comparedLines(index, () => true)) ??
    firstAfter(file, here, line, inBrokenTree)
  );
}

/** Wraps around the end of the file. `linesIn` counts from the start of a block. */
function firstAfter(
  { document }: OpenFile,
  here: number,
  line: number,
  linesIn: (index: number) => number[],
): number | null {
  const { length } = document.blocks;
  for (let step = 0; step <= length && length > 0; step++) {
    const index = (here + step) % length;
    const lines = linesIn(index).map((each) => document.firstLine(index) + each);
    const found = lines.sort((a, b) => a - b).find((each) => step > 0 || each > line);
    if (found !== undefined) return found;
  }
  return null;
}

/** Undefined if the text itself marks nothing. */
function markedLines(file: OpenFile, index: number, countsDisputes: boolean): number[] | undefined {
  const { text } = file.document.blocks[index];
  const mayBeDisputed = countsDisputes && text.includes(DISPUTED);
  const sentence = mayBeDisputed || text.includes(CONFLICT_START) ? file.sentence(index)?.sentence : undefined;
  if (!sentence) return undefined;
  const inConflict = sidesOf(sentence)?.flatMap((sides) => {
    const lines = sides.theirs
      ? sides.differences.map((each) => nodeLineOf(sides, each))
      : [sides.shown.words.at(0)?.index ?? 0];
    return lines.map(sides.lineOf);
  });
  const disputed = sentence.rows.flatMap((row) => (disputedIn(row.misc).length > 0 ? row.index : []));
  return inConflict ?? (mayBeDisputed ? disputed : undefined);
}
