/** Headway's own checks of Vietnamese spelling. */
import { t } from '@vscode/l10n';
import { type Edit, replaceLine, setCell } from '../../conllu/edits';
import { textComments } from '../../conllu/metadata';
import type { Row } from '../../conllu/row';
import type { Context } from '../context';
import { guess, type RuleTable, unsafe } from '../rule';
import { clip } from '../words';
import { VIETNAMESE } from '../../languages/vietnamese/support';
import { TONE_ON_FIRST, TONE_ON_SECOND, withToneMoved } from '../../languages/vietnamese/tones';
import { BRACKETS } from '../../languages/vietnamese/source-tags';

export const rules = {
  'underscore-for-space': {
    level: 4,
    severity: 'warning',
    own: true,
    about: 'UD writes a space between the syllables of a Vietnamese word, where other corpora write an underscore.',
    example: ['vi', '5.form=nhà_ăn', ['ở nhà', 'ở nhà_ăn']],
  },
  'bracket-name': {
    level: 4,
    severity: 'warning',
    own: true,
    about: 'The Vietnamese Treebank writes `LBKT` and `RBKT` for brackets. In UD, a form is spelt as in the text.',
    example: ['vi', '6.form=RBKT', ['nhà.', 'nhàRBKT']],
  },
  'mixed-tone-placement': {
    level: 4,
    severity: 'info',
    own: true,
    about:
      'A Vietnamese file should place its tone marks in one way only: either `hóa` or `hoá`. Otherwise a search misses some words. Headway reports the rarer spelling.',
    example: ['vi', '3.form=xoè', '5.form=hòa', '1.form=Thúy', ['Tôi ăn cơm ở nhà', 'Thúy ăn xoè ở hòa']],
  },
} satisfies RuleTable;

type SpellingContext = Context<typeof rules>;

const UNDERSCORE = /^[\p{L}\p{M}]{1,7}(?:_[\p{L}\p{M}]{1,7})+$/u;

export function check(context: SpellingContext): void {
  if (context.options.language.code !== VIETNAMESE.code) return;
  for (const row of context.sentence.words) {
    if (row.form.length < 3) continue;
    const bracket = BRACKETS.get(row.form);
    if (bracket !== undefined)
      context.report(
        'bracket-name',
        row.span('form'),
        t('"{0}" stands for a bracket. UD writes "{1}".', row.form, bracket),
        {
          fixes: () =>
            unsafe(
              t('Change to {0}', bracket),
              respell(context, row, () => bracket),
            ),
        },
      );
    if (row.form.includes('_') && UNDERSCORE.test(row.form)) {
      const spaced = (text: string): string => text.replaceAll('_', ' ');
      context.report(
        'underscore-for-space',
        row.span('form'),
        t('"{0}" joins its syllables with underscores. UD writes "{1}".', clip(row.form), clip(spaced(row.form))),
        {
          fixes: () => unsafe(t('Change to {0}', clip(spaced(row.form))), respell(context, row, spaced)),
        },
      );
    }
    const condition = TONE_ON_FIRST.test(row.form)
      ? 'tone-on-first-is-rare'
      : TONE_ON_SECOND.test(row.form)
        ? 'tone-on-second-is-rare'
        : undefined;
    if (condition) {
      const moved = withToneMoved(row.form);
      context.report(
        'mixed-tone-placement',
        row.span('form'),
        t('"{0}" places its tone mark unlike most of this file, which would write "{1}".', clip(row.form), clip(moved)),
        {
          condition,
          fixes: () => guess(t('Change to {0}', clip(moved)), respell(context, row, withToneMoved)),
        },
      );
    }
  }
}

/** Changes a form wherever the sentence has it: in its rows, their lemmas, and the text. */
function respell({ sentence }: SpellingContext, { form }: Row, change: (text: string) => string): Edit[] {
  const rows = sentence.words.filter((row) => row.form === form);
  return [
    ...textComments(sentence).flatMap(({ comment, value }) =>
      replaceLine(
        comment,
        comment.text.replace(value, () => value.replaceAll(form, () => change(form))),
      ),
    ),
    ...rows.flatMap((row) => [
      ...setCell(row, 'form', change(form)),
      ...(row.lemma.toLowerCase() === form.toLowerCase() ? setCell(row, 'lemma', change(row.lemma)) : []),
    ]),
  ];
}
