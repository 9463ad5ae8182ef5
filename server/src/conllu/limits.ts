import { t } from '@vscode/l10n';
import { type Block, LineScanner } from './blocks';

/** Far above real use. Past a limit the answer is a quick refusal, never a hang. */
export const LIMITS = {
  fileBytes: 400_000_000,
  lineLength: 1_000_000,
  linesToCheck: 20_000,
  wordsToParse: 500,
  wordsToDraw: 1000,
} as const;

/** Why a block is too large to read, if it is. */
export function exceededLimit({ text, lineEnds }: Block): string | undefined {
  if (lineEnds > LIMITS.linesToCheck) {
    return t(
      'This sentence has {0} lines; the limit is {1}. Are the blank lines between sentences missing?',
      lineEnds,
      LIMITS.linesToCheck,
    );
  }
  if (text.length <= LIMITS.lineLength) return undefined;
  for (const lines = new LineScanner(text); lines.advance();) {
    const length = lines.end - lines.start;
    if (length > LIMITS.lineLength)
      return t('This sentence has a line of {0} characters; the limit is {1}.', length, LIMITS.lineLength);
  }
  return undefined;
}
