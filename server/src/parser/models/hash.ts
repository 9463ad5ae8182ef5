/** Stored models depend on these exact values. */
import { scramble } from './random';

export function hashText(text: string): number {
  return hashSpan(text, 0, text.length);
}

export function hashSpan(text: string, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export function combine(a: number, b: number): number {
  return scramble(Math.imul(a, 0x2c1b3c6d) + b);
}
