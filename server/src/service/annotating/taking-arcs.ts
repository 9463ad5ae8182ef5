/** Takes some arcs of another tree, and keeps the sentence a tree. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import type { Edit } from '../../conllu/edits';
import type { Sentence } from '../../conllu/sentence';
import { arcEdits } from '../../parser/suggestions/accept';
import type { Arc } from '../../protocol/actions';
import { readHeads, wordsAtFault } from '../../tree/heads';

export function takingArcs(sentence: Sentence, arcs: readonly Arc[], spare: readonly Arc[] = []): Edit[] {
  const heads = readHeads(sentence);
  const faultyBefore = wordsAtFault(heads);
  const taken = [...arcs];
  for (;;) {
    for (const { word, head } of taken) heads[word] = head;
    const faulty = wordsAtFault(heads).filter((word) => !faultyBefore.includes(word));
    if (faulty.length === 0) return taken.flatMap((arc) => arcEdits(sentence, arc));
    const needed = spare.find(
      ({ word, head }) => faulty.includes(word) && !taken.some((arc) => arc.word === word) && heads[word] !== head,
    );
    if (!needed) throw new InputError(t('Nothing was changed, because there would be a cycle or a second root.'));
    taken.push(needed);
  }
}
