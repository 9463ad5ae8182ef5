/** A row of the lexicon as a search, and a change to it as commands. */
import { type Analysis, LEXICON_COLUMNS } from './lexicon';
import { WHOLE_FEATS } from '../grew/query/fields';

export function quoted(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}

/** Finds the words that the row counts, so none in a draft. Its node is X. */
export function queryFor(analysis: Analysis): string {
  const tests = LEXICON_COLUMNS.map((column) => {
    const name = fieldOf(column);
    return analysis[column] === '_' && column !== 'form' ? `!${name}` : `${name}=${quoted(analysis[column])}`;
  });
  return `pattern { X [${tests.join(', ')}] } global { is_not_draft }`;
}

export function commandFor(column: keyof Analysis, value: string): string {
  return `X.${fieldOf(column)} = ${quoted(value)}`;
}

function fieldOf(column: keyof Analysis): string {
  return column === 'feats' ? WHOLE_FEATS : column;
}
