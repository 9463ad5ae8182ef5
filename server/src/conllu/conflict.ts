/** The two sides of a text that has git's conflict markers in it. */
import { CONFLICT_START, lineEndOf, linesOf } from './blocks';
import { sharedEnds } from '../base/lists';

/** The opening and the closing marker, as written. */
export type Markers = readonly [opening: string, closing: string];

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
  readonly markers: Markers;
}

const MARKER = /^([<|=>])\1{6}(?: |[\r\n]|$)/;
const MAY_FOLLOW: Partial<Record<string, string>> = { '<': '>', '|': '<', '=': '<|', '>': '=' };

/** Undefined unless the text has markers, all in their proper order. */
export function readConflict(text: string): Conflict | undefined {
  if (!text.includes(CONFLICT_START)) return undefined;
  const lines = linesOf(text);
  const markers: number[] = [];
  // The last marker before each line that is none.
  const sections = new Map<number, string>();
  let last = '>';
  for (const [index, line] of lines.entries()) {
    const marker = MARKER.exec(line)?.[1];
    if (marker && !MAY_FOLLOW[marker]?.includes(last)) return undefined;
    if (marker) markers.push(index);
    else sections.set(index, last);
    last = marker ?? last;
  }
  if (markers.length === 0 || last !== '>') return undefined;
  const indexesIn = (section: string): number[] =>
    [...sections].flatMap(([index, own]) => (own === section || own === '>' ? index : []));
  const linesIn = (section: string): string[] => indexesIn(section).map((index) => lines[index]);
  return {
    ours: linesIn('<'),
    theirs: linesIn('='),
    base: markers.some((index) => lines[index].startsWith('|')) ? linesIn('|') : undefined,
    ourLines: indexesIn('<'),
    theirLines: indexesIn('='),
    firstMarker: markers[0],
    markers: [lines[markers[0]].trimEnd(), lines[markers[markers.length - 1]].trimEnd()],
  };
}

/** What a change would bring. Both sides of a conflict together would read as one sentence with doubled words. */
export const incomingSideOf = (text: string): string => readConflict(text)?.theirs.join('') ?? text;

/** One pair of markers holds all that differs, so that choosing a side in any editor gives that side whole. */
export function writeConflict(ours: string, theirs: string, [opening, closing]: Markers, base?: string): string {
  if (ours === theirs) return ours;
  const end = lineEndOf(ours + theirs);
  const sides = [ours, theirs, base ?? theirs].map((text) => linesOf(/[^\r\n]$/.test(text) ? text + end : text));
  const shared = sides.slice(1).map((lines) => sharedEnds(sides[0], lines));
  const start = Math.min(...shared.map((each) => each.start));
  const tail = Math.min(...shared.map((each) => each.tail));
  const inside = (lines: readonly string[]): string => lines.slice(start, lines.length - tail).join('');
  return [
    sides[0].slice(0, start).join(''),
    opening + end + inside(sides[0]),
    base === undefined ? '' : `|||||||${end}${inside(sides[2])}`,
    `=======${end}${inside(sides[1])}`,
    closing + end,
    sides[0].slice(sides[0].length - tail).join(''),
  ].join('');
}
