/** Headway's own checks of Vietnamese spelling, and of characters that cannot be seen. */
import { t } from '@vscode/l10n';
import { type Edit, replaceLine, setCell } from '../../conllu/edits';
import { textComments } from '../../conllu/metadata';
import type { Row } from '../../conllu/row';
import { TONE_ON_FIRST, TONE_ON_SECOND, withToneMoved } from '../../ud/vietnamese';
import type { Context } from '../context';
import { guess, type RuleTable, unsafe } from '../rule';
import { clip } from '../words';

export const rules = {
  'underscore-for-space': {
    level: 4,
    severity: 'warning',
    own: true,
    about: 'UD writes a space between the syllables of a Vietnamese word, where other corpora write an underscore.',
    example: ['vi', '5.form=nhà_ăn', ['ở nhà', 'ở nhà_ăn']],
  },
  'mixed-tone-placement': {
    level: 4,
    severity: 'info',
    own: true,
    about: 'A Vietnamese file spells both `hóa` and `hoá`, so searches miss one of them. The rarer style is reported.',
    example: ['vi', '3.form=xoè', '5.form=hòa', '1.form=Thúy', ['Tôi ăn cơm ở nhà', 'Thúy ăn xoè ở hòa']],
  },
  'invisible-character': {
    level: 2,
    severity: 'warning',
    own: true,
    about:
      'Zero-width, direction and control characters make words that look alike differ. U+FFFD marks text lost in decoding.',
    example: ['vi', '3.lemma=cơm\u200b'],
  },
} satisfies RuleTable;

type SpellingContext = Context<typeof rules>;

const NEVER_MEANT = '\\0-\\x08\\x0e-\\x1b\\x7f-\\x84\\x86-\\x9f\\xad\\u200b\\u2060\\u3164\\ufeff\\ufffd';
const INVISIBLE = new RegExp(`[${NEVER_MEANT}]`, 'g');
/** Other scripts need joiners and direction marks; emoji need the joiner U+200D. */
const INVISIBLE_IN_KOREAN_AND_VIETNAMESE = new RegExp(
  `[${NEVER_MEANT}\\u200c\\u200e\\u200f\\u202a-\\u202e\\u2066-\\u2069]`,
  'g',
);
const UNDERSCORE = /^[\p{L}\p{M}]{1,7}(?:_[\p{L}\p{M}]{1,7})+$/u;

export function check(context: SpellingContext): void {
  const { code } = context.options.language;
  if (context.sentence.hasUnusualCharacters)
    checkInvisible(context, code === 'ko' || code === 'vi' ? INVISIBLE_IN_KOREAN_AND_VIETNAMESE : INVISIBLE);
  if (code !== 'vi') return;
  for (const row of context.sentence.words) {
    if (row.form.length < 3) continue;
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

function checkInvisible(context: SpellingContext, pattern: RegExp): void {
  const { lines, text } = context.sentence;
  if (text.search(pattern) < 0) return;
  const affected = lines.filter((line) => line.text.search(pattern) >= 0);
  const line = affected.find((candidate) => !candidate.text.startsWith('#')) ?? affected.at(0);
  if (!line) return;
  const start = line.text.search(pattern);
  const character = line.text[start];
  const span = { line: line.index, start, end: start + 1 };
  if (character === '\ufffd') {
    context.report(
      'invisible-character',
      span,
      t('U+FFFD stands where a character was lost, probably through a wrong encoding. Restore it from the source.'),
    );
    return;
  }
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  context.report(
    'invisible-character',
    span,
    t('The invisible character {0} stands here. Remove it unless it is meant.', code),
    {
      fixes: () => {
        const isWholeCell = affected.some((other) =>
          other.text.split('\t').some((cell) => cell !== '' && cell.replaceAll(character, '') === ''),
        );
        const edits = affected.flatMap((other) => replaceLine(other, other.text.replaceAll(character, '')));
        return isWholeCell ? [] : unsafe(t('Remove {0}', code), edits);
      },
    },
  );
}
