/** `Disputed=HEAD,UPOS` in MISC marks the columns of a word on which its annotators had no majority. */
import { attribute, withAttribute, withoutAttribute } from './attributes';
import type { Row } from './row';
import type { Sentence } from './sentence';

export const DISPUTED = 'Disputed';

/** In lower case. `form` stands for the cut into words. */
export function disputedIn(misc: string): string[] {
  return attribute(misc, DISPUTED).toLowerCase().split(',').filter(Boolean);
}

export function withDisputed(misc: string, columns: readonly string[]): string {
  return columns.length > 0
    ? withAttribute(misc, DISPUTED, columns.join(',').toUpperCase())
    : withoutAttribute(misc, DISPUTED);
}

export function hasDisputes({ text, rows }: Sentence): boolean {
  return text.includes(DISPUTED) && rows.some(({ misc }) => attribute(misc, DISPUTED) !== '');
}

/** A dispute about a head, a label or a tag is not settled by leaving the cell empty. */
export function lacksDisputedValue(row: Row, name: string): boolean {
  return (['head', 'deprel', 'upos'] as const).some((column) => column === name && row[column] === '_');
}
