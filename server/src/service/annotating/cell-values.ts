/** Values that the annotator has typed for a row's cells, as edits. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { edgesOf, formatEdges, tidyFeatures } from '../../conllu/attributes';
import { type Edit, editsBetween, setArc, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import { cleanCell, withForm } from '../../editing/structure';
import { supportFor } from '../../languages/table';
import { miscAfterRespelling, withTranslitComment } from '../../languages/transliteration';
import type { Language } from '../../ud/language';
import type { Cursor } from '../document/cursor';
import type { Action } from '../../protocol/actions';

export function setValue(
  { sentence, row }: Cursor,
  column: Extract<Action, { type: 'set' }>['column'],
  typed: string,
  language: Language,
): Edit[] {
  const value = cleanCell(typed);
  if (!row.canEdit(column)) throw new InputError(t('This file has no {0} column.', column.toUpperCase()));
  if (column === 'form' && value === '') throw new InputError(t('A word needs a form.'));
  if (column === 'form' || column === 'lemma') return respelling(sentence, row, column, value || '_', language);
  if (column === 'deprel') return setArc(row, row.head, value || '_');
  return setCell(row, column, column === 'feats' ? tidyFeatures(value) : value || '_');
}

/** The sentence's text and the transliterations follow. */
function respelling(sentence: Sentence, row: Row, column: 'form' | 'lemma', value: string, { code }: Language): Edit[] {
  const transliterate = supportFor(code)?.transliterate;
  const old = { form: row.form, lemma: row.lemma, misc: row.misc };
  const misc = transliterate ? miscAfterRespelling(old, { ...old, [column]: value }, transliterate) : row.misc;
  const text = column === 'form' ? withForm(sentence, row, value, misc) : undefined;
  if (text === undefined)
    return [...setCell(row, column, value), ...(misc === row.misc ? [] : setCell(row, 'misc', misc))];
  return editsBetween(sentence.text, transliterate ? withTranslitComment(sentence, text, transliterate) : text);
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
