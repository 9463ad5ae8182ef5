/** The marks that adjudication leaves for the reviewer. */
import { t } from '@vscode/l10n';
import { DISPUTED, disputedIn, lacksDisputedValue, withDisputed } from '../../conllu/disputed';
import { type Edit, setCell } from '../../conllu/edits';
import { hasGaps } from '../../conllu/finished';
import type { Row } from '../../conllu/row';
import { setStatus } from '../../conllu/status';
import type { Context } from '../context';
import { guess, type RuleTable } from '../rule';
import { clip, nameOf } from '../words';

export const rules = {
  disputed: {
    level: 2,
    severity: 'warning',
    own: true,
    about: 'The annotators had no majority here, and a reviewer has to [decide](team.md#4-adjudicating).',
    example: ['ko', '3.misc=Disputed=HEAD'],
  },
} satisfies RuleTable;

export function check(context: Context<typeof rules>): void {
  for (const row of context.nodes) {
    const columns = row.misc.includes(DISPUTED) ? disputedIn(row.misc) : [];
    if (columns.length === 0) continue;
    const message = t(
      'The annotators disagree on word {0} ({1}).',
      nameOf(row),
      clip(columns.join(', ').toUpperCase()),
    );
    context.report('disputed', row.span('misc'), message, {
      fixes: () =>
        columns.some((column) => lacksDisputedValue(row, column))
          ? []
          : guess(t('Mark as settled'), [
              ...statusEdits(context, row),
              ...setCell(row, 'misc', withDisputed(row.misc, [])),
            ]),
    });
  }
}

/** With its last dispute, a sentence without gaps becomes reviewed. */
function statusEdits({ sentence, options }: Context<typeof rules>, settled: Row): Edit[] {
  const isLast = sentence.rows.every((row) => row === settled || disputedIn(row.misc).length === 0);
  return isLast && !hasGaps(sentence, options) ? setStatus(sentence, 'reviewed') : [];
}
