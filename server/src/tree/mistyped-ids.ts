import { edgesOf } from '../conllu/attributes';
import { rangeBounds, type Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';

/** Rows such as `2-1` or `2,1` that stand for an empty node which DEPS names and the sentence lacks, with its id. */
export function mistypedEmptyNodes({ rows }: Sentence): Map<Row, string> {
  const found = new Map<Row, string>();
  rows.forEach((row, index) => {
    const id = row.id.replace(/^(\d+)[-,:](\d+)$/, '$1.$2');
    const isProperRange = row.kind === 'range' && rows.at(index + 1)?.id === String(rangeBounds(row)[0]);
    if (id === row.id || isProperRange || row.head !== '_' || rows.some((other) => other.id === id)) return;
    if (rows.some(({ deps }) => edgesOf(deps)?.some(({ head }) => head === id))) found.set(row, id);
  });
  return found;
}
