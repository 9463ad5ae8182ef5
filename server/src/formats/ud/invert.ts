import type { Word } from '../imported';

/** The word at the position takes the place of its head, which becomes a function word of it, without dependents. */
export function invert(words: readonly Word[], position: number, label: string): void {
  const word = words[position - 1];
  const oldPosition = word.head;
  const old = words[oldPosition - 1];
  for (const other of words) if (other.head === oldPosition) other.head = position;
  [word.head, word.label] = [old.head, old.label];
  [old.head, old.label] = [position, label];
}
