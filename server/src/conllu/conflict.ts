/** The two sides of a block that has git's conflict markers in it. */
import { CONFLICT_START, lineEndOf } from './blocks';

export interface Conflict {
  /** Lines, with their line ends. */
  readonly ours: readonly string[];
  readonly theirs: readonly string[];
  /** The common ancestor, if the markers show it. */
  readonly base: readonly string[] | undefined;
  /** The block's line for each line of `ours`, and of `theirs`. */
  readonly ourLines: readonly number[];
  readonly theirLines: readonly number[];
  readonly firstMarker: number;
  /** The opening and the closing marker, as written. */
  readonly markers: readonly [string, string];
}

/** Undefined unless the text has markers, all in their proper order. */
export function readConflict(text: string): Conflict | undefined {
  if (!text.includes(CONFLICT_START)) return undefined;
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const sides = { ours: [] as number[], base: [] as number[], theirs: [] as number[] };
  const follows: Partial<Record<string, string[]>> = { '<': ['>'], '|': ['<'], '=': ['<', '|'], '>': ['='] };
  const markers: number[] = [];
  let [last, hasBase] = ['>', false];
  for (const [index, line] of lines.entries()) {
    const marker = /^([<|=>])\1{6}(?: |[\r\n]|$)/.exec(line)?.[1];
    if (marker && !follows[marker]?.includes(last)) return undefined;
    if (marker) [last, hasBase, markers[markers.length]] = [marker, hasBase || marker === '|', index];
    else
      for (const [side, inside] of [
        [sides.ours, '<'],
        [sides.base, '|'],
        [sides.theirs, '='],
      ] as const)
        if (last === inside || last === '>') side.push(index);
  }
  if (markers.length === 0 || last !== '>') return undefined;
  const [ours, base, theirs] = [sides.ours, sides.base, sides.theirs].map((side) => side.map((index) => lines[index]));
  const [opening, closing] = [markers[0], markers[markers.length - 1]].map((index) => lines[index].trimEnd());
  return {
    ours,
    theirs,
    base: hasBase ? base : undefined,
    ourLines: sides.ours,
    theirLines: sides.theirs,
    firstMarker: markers[0],
    markers: [opening, closing],
  };
}

/** Whether the sides can be compared line by line: the same words, in the same places. */
export function isAligned(ours: readonly string[], theirs: readonly string[]): boolean {
  const key = (line: string): string =>
    /^\d/.test(line)
      ? line
          .split('\t')
          .map((cell, i) => (i === 0 ? cell : ''))
          .join()
      : line.trim().charAt(0);
  return ours.length === theirs.length && ours.every((line, i) => key(line) === key(theirs[i]));
}

/** Aligned sides as one text, with markers only around the lines that still differ. */
export function writeConflict({
  ours,
  theirs,
  base,
  markers,
}: Pick<Conflict, 'ours' | 'theirs' | 'base' | 'markers'>): string {
  const end = lineEndOf(ours.join(''));
  let text = '';
  for (let start = 0, stop = 1; start < ours.length; start = stop++) {
    if (ours[start] === theirs[start]) {
      text += ours[start];
      continue;
    }
    while (stop < ours.length && ours[stop] !== theirs[stop]) stop++;
    const ancestor = base && isAligned(ours, base) ? [`|||||||${end}`, ...base.slice(start, stop)] : [];
    text += [
      markers[0] + end,
      ...ours.slice(start, stop),
      ...ancestor,
      `=======${end}`,
      ...theirs.slice(start, stop),
      markers[1] + end,
    ].join('');
  }
  return text;
}

/** Gives both sides every cell that only one has changed. Without an ancestor, a cell left at `_` counts as unchanged. */
export function mergeCells(conflict: Conflict, base: readonly string[] | undefined): Conflict {
  const cellsOf = (line: string): string[] => line.split(/(\t|\r?\n$)/);
  const merged = (own: readonly string[], other: readonly string[]): string[] =>
    own.map((line, index) => {
      const [theirs, old] = [cellsOf(other[index]), base && cellsOf(base[index])];
      return cellsOf(line)
        .map((cell, at) => (cell === (old ? old[at] : '_') ? (theirs.at(at) ?? cell) : cell))
        .join('');
    });
  return { ...conflict, ours: merged(conflict.ours, conflict.theirs), theirs: merged(conflict.theirs, conflict.ours) };
}
