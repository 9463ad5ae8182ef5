import { host } from '#host';

/** The same for two texts exactly when an edit's lines and columns mean the same in both. */
export function digestOf(text: string): string {
  return host.sha256(text.replace(/\r\n?/g, '\n')).toString('hex');
}
