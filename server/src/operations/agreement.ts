/** Agreement on the batches that a project has handed out. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { isFinished } from '../conllu/finished';
import type { Sentence } from '../conllu/sentence';
import { statusOf } from '../conllu/status';
import { type Agreement, agreementOf, type SettledSentences } from '../team/agreement';
import type { OpenFile } from '../service/document/open-file';
import type { AgreementPage } from '../protocol/results';
import { countSummary, resultAt } from '../service/treebank/results';
import { copyOf, worksIn } from '../service/team/copies';

export function requireCopies(files: readonly OpenFile[]): OpenFile[] {
  const copies = files.filter((file) => copyOf(file));
  if (copies.length === 0) throw new InputError(t('No sentences have been handed out yet.'));
  return copies;
}

/** The reviewed sentences of the files that were handed out, and the references of exercises. */
export function settledAmong(files: readonly OpenFile[], copies: readonly OpenFile[]): SettledSentences {
  const sourcesOf = (own: readonly OpenFile[]): OpenFile[] =>
    files.filter(({ identity }) => own.some((copy) => copyOf(copy)?.source === identity));
  const references = new Map(
    sourcesOf(copies.filter((copy) => copyOf(copy)?.mode === 'exercise')).map(({ document, options }) => [
      document,
      options,
    ]),
  );
  return {
    documents: sourcesOf(copies).map(({ document }) => document),
    counts: (sentence: Sentence, document) => {
      const ofReference = references.get(document);
      return statusOf(sentence) === 'reviewed' || (ofReference !== undefined && isFinished(sentence, ofReference));
    },
  };
}

export function agreementIn(files: readonly OpenFile[]): Agreement {
  const copies = requireCopies(files);
  return agreementOf(worksIn(copies), settledAmong(files, copies));
}

export function agreementPage(files: readonly OpenFile[]): AgreementPage {
  const agreement = agreementIn(files);
  const confusions = agreement.confusions.map(({ examples, ...confusion }) => {
    const children = examples.flatMap(({ entry, word, votes }) => {
      const file = files.find(({ document }) => document === entry.document);
      const located = file?.sentence(entry.index);
      return file && located ? { ...resultAt(file, located, word > 0 ? [word] : []), description: votes } : [];
    });
    const title = `${confusion.column} ${confusion.values.join(' / ')}`;
    return { ...confusion, examples: { title, summary: countSummary(confusion.count, children.length), children } };
  });
  return { ...agreement, confusions };
}
