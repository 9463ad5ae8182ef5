/** Fixes for the rules that look across sentences, whose checks never have a sentence at hand. */
import { t } from '@vscode/l10n';
import { withoutAttribute } from '../../conllu/attributes';
import { deleteLine, type Edit, replaceLine, setCell } from '../../conllu/edits';
import { tokensOf } from '../../conllu/metadata';
import { SentenceIdSource } from '../../rules/fixer';
import type { Problem } from '../../rules/rule';
import type { LocatedSentence, OpenFile } from '../document/open-file';

export function treebankFix(
  file: OpenFile,
  { sentence, index }: LocatedSentence,
  { rule, span }: Problem,
): { title: string; index: number; edits: Edit[] } | undefined {
  const line = sentence.lines[span.line];
  if (rule === 'extra-empty-line') return { title: t('Delete the line'), index, edits: deleteLine(sentence, line) };
  if (rule === 'non-unique-sent-id') {
    const id = new SentenceIdSource(file.name, file.document.blocks, () => file.surroundings.takenIds())
      .for(index + 1)
      .newSentenceId();
    return { title: t('Change to {0}', id), index, edits: replaceLine(line, `# sent_id = ${id}`) };
  }
  const previous = rule === 'spaceafter-newdocpar' ? file.sentence(index - 1) : undefined;
  const token = previous && tokensOf(previous.sentence).at(-1);
  return (
    token && {
      title: t('Remove {0}', 'SpaceAfter=No'),
      index: index - 1,
      edits: setCell(token, 'misc', withoutAttribute(token.misc, 'SpaceAfter')),
    }
  );
}
