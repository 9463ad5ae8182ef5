/** A change set as a list of places, with a row for each sentence. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { tally } from '../base/tally';
import { splitBlocks } from '../conllu/blocks';
import { incomingSideOf } from '../conllu/conflict';
import { readSentence, type Sentence } from '../conllu/sentence';
import { spellKind } from '../corpus/change-kinds';
import { type Change, changesBetween } from '../corpus/changes';
import type { Pausable } from '../host/slices';
import type { ChangeSet, SentenceChange } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { outdatedMessage } from '../service/document/refusals';
import { PlaceMaker, type Places } from '../service/treebank/places';

const MOST_CHANGES_NAMED = 2;
const LONGEST = 100;

function outcomeOf({ refusal, newErrors }: SentenceChange): string {
  if (refusal !== undefined) return t('Left alone');
  return newErrors.length > 0 ? t('With new errors') : t('Without new errors');
}

function titleOf(changes: readonly Change[]): string {
  const all = [...tally(changes.map((change) => `${change.old || '_'} → ${change.new || '_'}`))];
  const named = all
    .slice(0, MOST_CHANGES_NAMED)
    .map(
      ([text, count]) =>
        (count > 1 ? `${count} × ` : '') + (text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text),
    );
  const rest = all.length - named.length;
  return [...named, ...(rest > 0 ? [t('and {0} more', rest)] : [])].join('; ') || t('Change');
}

function addSentence(maker: PlaceMaker, file: OpenFile, change: SentenceChange, outcome: string): void {
  const { index, count, before, after, refusal, newErrors, rules = [] } = change;
  const read = (text: string): Sentence[] =>
    splitBlocks(text).map((block) => readSentence(block.text, file.document.layout));
  const olds = read(before);
  const changes = refusal === undefined ? changesBetween(olds, read(incomingSideOf(after))) : [];
  // Up to the first change, the words have the same numbers in both versions.
  const word = Math.min(changes.find(({ row }) => row?.position)?.row?.position ?? 0, olds[0].words.length);
  maker.add(file, index, word > 0 ? [word] : [], {
    count,
    isOfSentence: true,
    values: [
      outcome,
      changes.length > 0 ? spellKind(changes[0].kind) : '',
      [...new Set(rules.filter(Boolean))].join(', '),
    ],
    note: refusal ?? newErrors.map(({ message }) => t('New error: {0}', message)).join(' '),
    proposals: refusal === undefined ? [{ title: titleOf(changes), after: () => after }] : [],
  });
}

/** The sentences that need a look come first. `isMade` tells those that the user has changed from this list already. */
export function* previewList(
  title: string,
  operation: Pausable<ChangeSet>,
  isMade: (file: OpenFile, text: string) => boolean,
): Pausable<Places> {
  const changeSet = yield* operation;
  const all = changeSet.flatMap(({ file, sentences }) =>
    sentences.flatMap((change) => (isMade(file, change.before) ? [] : { file, change, version: file.version })),
  );
  const left = all.filter(({ change }) => change.refusal !== undefined);
  const faulty = all.filter(({ change }) => change.newErrors.length > 0);
  const needsLook = left.length + faulty.length > 0;
  const maker = new PlaceMaker();
  for (const { file, change, version } of new Set([...faulty, ...left, ...all])) {
    if (file.version !== version) throw new InputError(outdatedMessage());
    addSentence(maker, file, change, needsLook ? outcomeOf(change) : '');
    yield;
  }
  const byRule = Array.from(
    tally(all.flatMap(({ change }) => change.rules?.filter(Boolean) ?? [])),
    ([rule, count]) => `${rule}: ${count}`,
  );
  const summary = [
    t('Sentences that change: {0}', all.length - left.length),
    ...(byRule.length > 1 ? byRule : []),
    ...(faulty.length > 0 ? [t('New errors: {0}', faulty.flatMap(({ change }) => change.newErrors).length)] : []),
    ...(left.length > 0 ? [t('Left alone: {0}', left.length)] : []),
  ];
  return maker.list({
    title: t('Preview: {0}', title),
    summary: summary.join(' · '),
    fields: [t('Outcome'), t('Change'), t('Rule')],
    shown: [2],
    groupBy: needsLook ? [0] : [],
    areUsersOwn: true,
  });
}
