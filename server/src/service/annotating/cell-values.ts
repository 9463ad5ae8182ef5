/** Values that the annotator has typed for a row's cells, as edits. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { edgesOf, formatEdges, tidyFeatures } from '../../conllu/attributes';
import { type Edit, editsBetween, setArc, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { cleanCell, withForm } from '../../editing/structure';
import type { Cursor } from '../document/cursor';
import type { Action } from '../../protocol/actions';

export function setValue(
  { sentence, row }: Cursor,
  column: Extract<Action, { type: 'set' }>['column'],
  typed: string,
): Edit[] {
  const value = cleanCell(typed);
  if (!row.canEdit(column)) throw new InputError(t('This file has no {0} column.', column.toUpperCase()));
  if (column === 'form') {
    if (value === '') throw new InputError(t('A word needs a form.'));
    const text = withForm(sentence, row, value);
    return text === undefined ? setCell(row, 'form', value) : editsBetween(sentence.text, text);
  }
  if (column === 'deprel') return setArc(row, row.head, value || '_');
  return setCell(row, column, column === 'feats' ? tidyFeatures(value) : value || '_');
}

export function setEdge(row: Row, remove: string | undefined, add: string | undefined): Edit[] {
  const [old, added] = [row.deps, cleanCell(add ?? '') || '_'].map(edgesOf);
  if (!old || !added)
    throw new InputError(
      t('"{0}" is not a list of edges. Write head:label, with bars between edges.', old ? (add ?? '') : row.deps),
    );
  return setCell(
    row,
    'deps',
    formatEdges([...old.filter(({ head, label }) => `${head}:${label}` !== remove), ...added]),
  );
}
