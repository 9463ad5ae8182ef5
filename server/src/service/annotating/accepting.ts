/** Accepting suggestions. What is written is what the diagram drew, even if the parser has changed its mind since. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { hasGaps } from '../../conllu/finished';
import { hasDisputes } from '../../conllu/disputed';
import { keepWhere, sureOnly } from '../../parser/suggestions/accept';
import type { Suggestions } from '../../parser/suggestions/suggestions';
import type { Cursor } from '../document/cursor';
import type { OpenFile } from '../document/open-file';
import { requireJob } from '../parsing/suggestions';
import type { Action } from '../../protocol/actions';
import { isBlind } from '../team/blind';
import { isOpen, type Suggester } from './suggester';

export async function accepted(
  file: OpenFile,
  cursor: Cursor,
  { scope, above = 0, shown }: Extract<Action, { type: 'accept' }>,
  suggester: Suggester,
): Promise<Suggestions> {
  const { sentence, row } = cursor;
  if (hasDisputes(sentence)) throw new InputError(t('Settle the words with ◆ first.'));
  if (hasGaps(sentence, file.options)) {
    if (isBlind(file))
      throw new InputError(
        t('This work is blind, so nothing is suggested. Give every word a head, a label and a tag first.'),
      );
    requireJob(file);
  }
  const all = shown ?? (isOpen(file, cursor) ? await suggester.pending(file, cursor) : undefined);
  const sure = sureOnly(sentence, all ?? { arcs: [], guesses: [] }, above);
  return keepWhere(sure, (word) => scope === 'sentence' || word === row.position);
}
