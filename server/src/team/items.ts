/** MISC items and comments as named values, which annotators vote on as they do on cells. */
import { tally } from '../base/tally';
import { splitItem } from '../conllu/attributes';
import { joinedNotes } from '../conllu/notes';

export type Items = ReadonlyMap<string, string>;
export type ItemKind = 'misc' | 'comment';

/** Notes are addressed to the lead, so each one is kept. */
const NOTE_NAME = /^(todo|notes?|comments?|questions?|remarks?)$/i;

export const isNote = (name: string): boolean => NOTE_NAME.test(name);

/** How a dispute about the item is named in `Disputed`, such as `misc:gloss`. */
export function disputeName(kind: ItemKind, name: string): string {
  return `${kind}:${name.replace(/[^\p{L}\p{N}]/gu, '_').toLowerCase()}`;
}

/**
 * Only those vote on an item who have added, changed or deleted it, since the others need not have looked at it. The
 * result has the order of `frame`. A tie keeps the first value, and is named in `tied`.
 */
export function voteOnItems(
  frame: Items,
  handedOut: Items,
  versions: readonly Items[],
): { items: Map<string, string>; tied: string[] } {
  const items = new Map<string, string>();
  const tied: string[] = [];
  for (const name of new Set([frame, ...versions].flatMap((each) => [...each.keys()]))) {
    const old = handedOut.get(name);
    const said = versions.map((each) => each.get(name)).filter((value) => value !== old);
    const given = said.filter((value) => value !== undefined);
    const majority = [...tally(said)].find(([, votes]) => 2 * votes > said.length);
    let value = said.length === 0 ? old : majority ? majority[0] : given[0];
    if (isNote(name) && given.length > 0) value = given.reduce(withBothNotes);
    else if (said.length > 0 && !majority) tied.push(name);
    if (value !== undefined) items.set(name, value);
  }
  return { items, tied };
}

/** Each is a whole item or comment, such as `ToDo=Why?`. */
export function withBothNotes(first: string, second: string): string {
  const start = /^[^=]*=\s*/.exec(first)?.[0];
  const [own, other] = [first, second].map((item) => splitItem(item)[1].trim());
  return start === undefined || own.split('; ').includes(other) ? first : start + joinedNotes(own, other);
}
