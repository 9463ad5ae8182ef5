/** Agreement on the batches that a project has handed out. */
import { sentencesOf } from '../alignment/passages';
import { isFinished } from '../conllu/finished';
import type { Sentence } from '../conllu/sentence';
import { statusOf } from '../conllu/status';
import { type Agreement, agreementOn, type SettledSentences, type SharedPassage } from '../team/agreement';
import { isAwaited } from '../team/assignments';
import type { OpenFile } from '../service/document/open-file';
import type { AgreementPage } from '../protocol/results';
import { countSummary, resultAt } from '../service/treebank/results';
import { copyOf } from '../service/team/copies';
import { assignmentsIn, optionsOf, requireBatches, type Team } from '../service/team/team';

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

export function agreementIn(team: Team): Agreement {
  requireBatches(team);
  const copies = team.sources.flatMap(({ batches }) => batches.flatMap((batch) => batch.copies));
  const names = [...new Set(copies.map(({ annotator }) => annotator))].sort((a, b) => a.localeCompare(b));
  return agreementOn(names, passagesOf(team, names));
}

function* passagesOf(team: Team, names: readonly string[]): Generator<SharedPassage> {
  for (const source of team.sources) {
    const options = optionsOf(team, source);
    for (const kind of ['work', 'exercises'] as const) {
      const isSettled = (sentence: Sentence): boolean =>
        kind === 'work' ? statusOf(sentence) === 'reviewed' : isFinished(sentence, options);
      for (const { source: own, seats } of assignmentsIn(team, source, kind)) {
        const versionOf = (name: string): SharedPassage['versions'][number] =>
          seats.findLast(({ copy, isAnswered }) => copy.annotator === name && isAnswered)?.version ?? [];
        const sentences = sentencesOf(own);
        const isSecret = seats.some((seat) => seat.mode !== undefined && isAwaited(seat));
        yield { versions: names.map(versionOf), settled: sentences.every(isSettled) ? sentences : [], isSecret };
      }
    }
  }
}

export function agreementPage(team: Team): AgreementPage {
  const { files, missing } = team;
  const agreement = agreementIn(team);
  const confusions = agreement.confusions.map(({ examples, ...confusion }) => {
    const children = examples.flatMap(({ entry, word, votes }) => {
      const file = files.find(({ document }) => document === entry.document);
      const located = file?.sentence(entry.index);
      return file && located ? { ...resultAt(file, located, word > 0 ? [word] : []), description: votes } : [];
    });
    const title = `${confusion.column} ${confusion.values.join(' / ')}`;
    return { ...confusion, examples: { title, summary: countSummary(confusion.count, children.length), children } };
  });
  return { ...agreement, confusions, missing };
}
