/** Merges the values of one row. Each comment, attribute and enhanced edge is a value of its own. */
import { compareIgnoringCase, itemsOf, joinItems, splitItem } from '../conllu/attributes';
import { ADJUDICATED } from '../conllu/status';
import { linesIn, type Values } from './passage';
import { collides, mapVersions, mergeItems, mergeValue, type Side, type Versions } from './three-way';

type Items = ReadonlyMap<string, string>;

const LISTS = ['FEATS', 'MISC', 'DEPS', 'comments'];
const COMMENT_NAME = /^#\s*([^=]*[^=\s])\s*=/;

/** Items of one name count as one. */
function grouped(items: readonly string[], nameOf: (item: string) => string, separator: string): Items {
  const groups = new Map<string, string>();
  for (const item of items) {
    const earlier = groups.get(nameOf(item));
    groups.set(nameOf(item), earlier === undefined ? item : earlier + separator + item);
  }
  return groups;
}

export function attributesIn(cell: string): Items {
  return grouped(itemsOf(cell), (item) => splitItem(item)[0], '|');
}

/** `# name = value` goes by its name, unless a version has several of that name. Any other comment goes by its text. */
export function keyedComments(versions: readonly (readonly string[])[]): Items[] {
  const nameOf = (line: string): string | undefined => COMMENT_NAME.exec(line)?.[1];
  const repeated = new Set(
    versions.flatMap((lines) => lines.map(nameOf).filter((name, i, all) => all.indexOf(name) < i)),
  );
  return versions.map((lines) => {
    const comments = new Map<string, string>();
    for (const line of lines) {
      let key = repeated.has(nameOf(line)) ? line : (nameOf(line) ?? line);
      while (comments.has(key)) key += '\n';
      comments.set(key, line);
    }
    return comments;
  });
}

/** Where the sides collide, the winner's value stays. */
export function mergeValues(rows: Versions<Values>, winner: Side): Values {
  const versionsOf = (name: string): Versions<string> => mapVersions(rows, (values) => values.get(name) ?? '');
  const mergeOne = (name: string): string => {
    const versions = versionsOf(name);
    // An enhanced edge mostly repeats the arc, and must not be left over from the arc that loses.
    if (name === 'DEPS' && collides(versionsOf('arc'))) return versions[winner];
    return collides(versions) ? mergeParts(name, versions, winner) : mergeValue(versions, winner);
  };
  return new Map(Array.from(rows.ours.keys(), (name) => [name, mergeOne(name)]));
}

function mergeParts(name: string, versions: Versions<string>, winner: Side): string {
  if (name === 'MISC') return joinItems(mergeItems(mapVersions(versions, attributesIn), winner));
  if (name === 'FEATS')
    return joinItems(mergeItems(mapVersions(versions, attributesIn), winner).sort(compareIgnoringCase));
  if (name === 'DEPS') return mergeEdges(versions, winner);
  if (name !== 'comments') return versions[winner];
  const [base, ours, theirs] = keyedComments([versions.base, versions.ours, versions.theirs].map(linesIn));
  const merged = mergeItems({ base, ours, theirs }, winner);
  // Either side's digest will do, because the next adjudication takes in whatever it does not cover.
  const digest = [ours, theirs].flatMap((each) => each.get(ADJUDICATED) ?? []).sort()[0];
  return merged.map((line) => (COMMENT_NAME.exec(line)?.[1] === ADJUDICATED ? digest : line)).join('\n');
}

/** An edge goes by its head. One that both sides have moved or changed makes the whole cell collide. */
function mergeEdges(versions: Versions<string>, winner: Side): string {
  const edges = mapVersions(versions, (cell) => grouped(linesIn(cell), (edge) => edge.split('\t')[0], '\n'));
  const { base, ours, theirs } = edges;
  const isDisputed = (head: string): boolean =>
    collides(mapVersions(edges, (each) => each.get(head))) || (!ours.has(head) && !theirs.has(head));
  const hasDispute = [...base.keys(), ...ours.keys()].some(isDisputed);
  return hasDispute ? versions[winner] : mergeItems(edges, winner).join('\n');
}

/** For a row that may have any history. A side has not touched what it has left empty. */
export function fillGaps(own: Values, other: Values): Values {
  const isEmpty = (name: string): boolean => ['', '_', '_\t_'].includes(own.get(name) ?? '');
  const isBare = own.has('arc') && isEmpty('arc') && isEmpty('UPOS');
  // On an annotated word, what is missing from a list may as well have been removed.
  const isGap = (name: string): boolean => isEmpty(name) && (isBare || !LISTS.includes(name));
  return new Map(Array.from(own, ([name, value]) => [name, isGap(name) ? (other.get(name) ?? value) : value]));
}
