import { edgesOf, joinItems } from '../conllu/attributes';
import { type Edit, setCell } from '../conllu/edits';
import { spellText, textComments, tokensOf } from '../conllu/metadata';
import type { Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';

export interface Renumbering {
  readonly edits: Edit[];
  /** False if a reference names no row or several, or if the rows may be what is out of order. */
  readonly isCertain: boolean;
}

/** Numbers the rows as they stand. Heads, DEPS and ranges follow; a head that names no single word becomes `_`. */
export function renumber(sentence: Sentence): Renumbering {
  const newIds = new Map<Row, string>();
  const moves = new Map<string, string | undefined>([['0', '0']]);
  let major = 0;
  let minor = 0;
  for (const row of sentence.rows) {
    if (row.kind === 'word') [major, minor] = [major + 1, 0];
    else if (row.kind === 'empty-node') minor++;
    else continue;
    const id = row.kind === 'word' ? String(major) : `${major}.${minor}`;
    newIds.set(row, id);
    if (row.hasValidId) moves.set(row.id, moves.has(row.id) ? undefined : id);
  }

  let isCertain = sentence.rows.every((row) => row.hasValidId && !row.damaged) && rowsAreInTextOrder(sentence);
  const follow = (id: string, otherwise: string): string => {
    const moved = moves.get(id);
    if (moved === undefined) isCertain = false;
    return moved ?? otherwise;
  };
  const edits = sentence.rows.flatMap((row) => {
    if (row.kind === 'range')
      return setCell(
        row,
        'id',
        row.id.replace(/\d+/g, (id) => follow(id, id)),
      );
    const edges = edgesOf(row.deps);
    if (!edges) isCertain = false;
    return [
      ...setCell(row, 'id', newIds.get(row) ?? row.id),
      ...(/^\d+$/.test(row.head) ? setCell(row, 'head', follow(row.head, '_')) : []),
      ...(edges?.length
        ? setCell(row, 'deps', joinItems(edges.map((edge) => `${follow(edge.head, edge.head)}:${edge.label}`)))
        : []),
    ];
  });
  if (sentence.words.some((word) => !/^(\d+|_)$/.test(word.head))) isCertain = false;
  return { edits, isCertain };
}

function rowsAreInTextOrder(sentence: Sentence): boolean {
  const text = textComments(sentence).at(0)?.value;
  const squeezed = (value: string): string => value.replace(/\s/g, '');
  if (text !== undefined && squeezed(text) === squeezed(spellText(tokensOf(sentence)))) return true;
  return sentence.words.every((word, i) => i === 0 || Number(word.id) > Number(sentence.words[i - 1].id));
}
