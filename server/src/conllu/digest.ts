import { createHash } from 'node:crypto';

/** The same for two texts exactly when an edit's lines and columns mean the same in both. */
export function digestOf(text: string): string {
  return createHash('sha256').update(text.replace(/\r\n?/g, '\n')).digest('hex');
}
