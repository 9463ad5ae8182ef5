/** Headway's own check for characters that cannot be seen. */
import { t } from '@vscode/l10n';
import { replaceLine } from '../../conllu/edits';
import { supportFor } from '../../languages/table';
import type { Context } from '../context';
import { type RuleTable, unsafe } from '../rule';

export const rules = {
  'invisible-character': {
    level: 2,
    severity: 'warning',
    own: true,
    about:
      'Some characters cannot be seen, such as a zero-width space. Two words that look the same can then be different. This rule also reports U+FFFD, which stands for a letter that was lost.',
    example: ['vi', '3.lemma=cơm\u200b'],
  },
} satisfies RuleTable;

const NEVER_MEANT = '\\0-\\x08\\x0e-\\x1b\\x7f-\\x84\\x86-\\x9f\\xad\\u200b\\u2060\\u3164\\ufeff\\ufffd';
const INVISIBLE = new RegExp(`[${NEVER_MEANT}]`, 'g');
/** With direction marks, but without U+200D, which emoji need. */
const INVISIBLE_OR_JOINER = new RegExp(`[${NEVER_MEANT}\\u200c\\u200e\\u200f\\u202a-\\u202e\\u2066-\\u2069]`, 'g');

export function check(context: Context<typeof rules>): void {
  const { lines, text, hasUnusualCharacters } = context.sentence;
  if (!hasUnusualCharacters) return;
  const pattern = supportFor(context.options.language.code)?.needsJoiners === false ? INVISIBLE_OR_JOINER : INVISIBLE;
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
