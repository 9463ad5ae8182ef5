/** Agreement on the batches that a project has handed out. */
import { t } from '@vscode/l10n';
import { dequal } from 'dequal';
import { sentencesOf } from '../alignment/passages';
import { isFinished } from '../conllu/finished';
import type { Sentence } from '../conllu/sentence';
import { statusOf } from '../conllu/status';
import {
  type Agreement,
  agreementOn,
  type Confusion,
  type SettledSentences,
  type SharedPassage,
} from '../team/agreement';
import { isAwaited } from '../team/assignments';
import type { OpenFile } from '../service/document/open-file';
import type { AgreementPage } from '../protocol/results';
import { countSummary, PlaceMaker, type Places } from '../service/treebank/places';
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
  const agreement = agreementIn(team);
  const confusions = agreement.confusions.map(({ column, values, count }) => ({ column, values, count }));
  return { ...agreement, confusions, missing: team.missing };
}

export function confusionList(team: Team, { column, values }: Pick<Confusion, 'column' | 'values'>): Places {
  const confusion = agreementIn(team).confusions.find((each) => each.column === column && dequal(each.values, values));
  const maker = new PlaceMaker();
  for (const { entry, word, votes } of confusion?.examples ?? []) {
    const file = team.files.find(({ document }) => document === entry.document);
    if (file) maker.add(file, entry.index, word > 0 ? [word] : [], { values: [votes] });
  }
  const count = confusion?.count ?? 0;
  const { length } = maker.places;
  return maker.list({
    title: `${column} ${values.join(' / ')}`,
    summary: length < count ? t('Results: {0}. The first {1} are listed.', count, length) : countSummary(count),
    fields: [t('Annotators')],
    groupBy: [],
  });
}
