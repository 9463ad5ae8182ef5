import { t } from '@vscode/l10n';
import { type Block, LineScanner } from './blocks';
import { InputError } from '../base/input-error';

/** Far above real use. Past a limit the answer is a quick refusal, never a hang. */
export const LIMITS = {
  fileBytes: 400_000_000,
  lineLength: 1_000_000,
  linesToCheck: 20_000,
  wordsToParse: 500,
  wordsToDraw: 1000,
  /** Of brackets in JSON and rule files, and of elements in XML. */
  nesting: 200,
  archiveParts: 10_000,
  /** These two are sizes after unpacking. */
  workbookBytes: 400_000_000,
  documentBytes: 100_000_000,
  workbookCells: 12_000_000,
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

export function nestingMessage(): string {
  return t('This is nested more than {0} levels deep, which is the limit.', LIMITS.nesting);
}

/** Gives the text back. Whatever reads JSON calls itself for each level, and would run out of stack. */
export function shallowJson(text: string, path?: string): string {
  let depth = 0;
  let isInString = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') isInString = !isInString;
    else if (character === '\n') isInString = false;
    else if (isInString) i += Number(character === '\\');
    else if (character === ']' || character === '}') depth = Math.max(0, depth - 1);
    else if (character === '[' || character === '{') depth++;
    if (depth > LIMITS.nesting)
      throw new InputError(path === undefined ? nestingMessage() : `${path}: ${nestingMessage()}`);
  }
  return text;
}
