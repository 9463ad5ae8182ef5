/** How alike two sentences are, by their letters and their ids. */
import { distance } from 'fastest-levenshtein';

const SHORTEST_PART = 6;
const MOST_LETTERS_COMPARED = 5000;

export function letterDistance(a: string, b: string): number {
  return a === b ? 0 : distance(a.slice(0, MOST_LETTERS_COMPARED), b.slice(0, MOST_LETTERS_COMPARED));
}

/** The ids that splitting would turn into this one, the nearest first. */
export function wholeIdsOf(id: string): string[] {
  const whole = id.replace(/-\d+$/, '');
  return whole === id ? [] : [whole, ...wholeIdsOf(whole)];
}

export function shareLetters(a: string, b: string): boolean {
  return Array.from(a).some((letter) => b.includes(letter));
}

export function areAlike(a: string, b: string): boolean {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  const isEnd = longer.startsWith(shorter) || (longer.endsWith(shorter) && /\p{L}/u.test(shorter));
  const isPart = isEnd || (longer.includes(shorter) && shorter.length >= SHORTEST_PART);
  return isPart || 2 * letterDistance(a, b) < longer.length;
}

/** Whether no more than a spelling or two differs. */
export function areNearlySame(a: string, b: string): boolean {
  const most = Math.max(a.length, b.length) / 5;
  return Math.abs(a.length - b.length) <= most && letterDistance(a, b) <= most;
}
