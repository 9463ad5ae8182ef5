/** Problems that keep a file, or one sentence, from being checked at all. */
import { t } from '@vscode/l10n';
import { type Detection, encodingName } from '../conllu/encoding';
import { makeProblem } from './context';
import type { CheckOptions } from './options';
import type { Problem, RuleTable } from './rule';

export const rules = {
  'invalid-encoding': {
    level: 1,
    own: true,
    about:
      'A CoNLL-U file is UTF-8. UTF-16, UTF-32, CP949 and Windows-1258 are recognised, and `headway fix` converts them.',
    example: null,
  },
  'limit-exceeded': {
    level: 1,
    own: true,
    about:
      'Headway cannot check a sentence that has too many lines, or a line that is too long. See the limits in [Checking](checking.md#limits).',
    example: null,
  },
} satisfies RuleTable;

const FIRST_CHARACTER = { line: 0, start: 0, end: 1 };

export function encodingProblem(detection: Detection, options: CheckOptions): Problem | undefined {
  if (detection.kind === 'known' && detection.encoding === 'utf8') return undefined;
  const span = { ...FIRST_CHARACTER, line: detection.kind === 'unknown' ? detection.line : 0 };
  const message =
    detection.kind === 'known'
      ? t('The file is encoded as {0}. CoNLL-U must be UTF-8; convert it.', encodingName(detection.encoding))
      : t(
          'This line has bytes that are not UTF-8, and Headway cannot tell the encoding. Open the file in its real encoding, and save it as UTF-8.',
        );
  return makeProblem('invalid-encoding', rules['invalid-encoding'], options, span, message);
}

export function limitProblem(message: string, options: CheckOptions): Problem | undefined {
  return makeProblem('limit-exceeded', rules['limit-exceeded'], options, FIRST_CHARACTER, message);
}
