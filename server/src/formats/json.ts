import { t } from '@vscode/l10n';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../base/input-error';
import { shallowJson } from '../conllu/limits';

/** A JSON string as a cell or a comment can hold it. */
export const oneLine = (text: string): string =>
  text
    .normalize()
    .replace(/[\t\r\n]+/g, ' ')
    .trim();

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(shallowJson(text));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const errors: ParseError[] = [];
    const data: unknown = parse(text, errors, { allowTrailingComma: true });
    if (errors.length === 0) return data;
    throw new InputError(
      t(
        'Line {0} is not valid JSON ({1}).',
        text.slice(0, errors[0].offset).split('\n').length,
        printParseErrorCode(errors[0].error),
      ),
    );
  }
}
