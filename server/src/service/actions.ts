/** What the annotator does in the diagram, as text edits. */
import { t } from '@vscode/l10n';
import { InputError } from '../conllu/input-error';
import { keepWhere, suggestionEdits } from '../parser/accept';
import type { OpenFile } from './open-file';
import type { Parser } from './parser-tasks';
import type { EditResult, Requests } from './protocol';
import { requireJob } from './suggestions';

export function outdatedMessage(): string {
  return t('The text has changed meanwhile, so nothing was done. Try again.');
}

export async function editFor(
  file: OpenFile,
  { line, version, action }: Requests['headway/edit'][0],
  parser: Parser,
): Promise<EditResult> {
  const located = file.sentenceAt(line);
  if (!located || file.version !== version) return { refusal: outdatedMessage() };
  try {
    const [suggestions] = await parser('suggest', requireJob(file), [located.sentence.text]);
    const edits = suggestionEdits(
      located.sentence,
      keepWhere(suggestions, ({ word }) => word === (action.word ?? word)),
    );
    return file.version === version ? { edits: file.textEdits(located.index, edits) } : { refusal: outdatedMessage() };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
