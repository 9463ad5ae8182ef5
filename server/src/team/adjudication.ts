/** Turns several annotators' files into one treebank of its own. */
import { t } from '@vscode/l10n';
import { pairPassages, sentencesOf } from '../alignment/passages';
import { InputError } from '../base/input-error';
import { lineEndOf, withLineEnds } from '../conllu/blocks';
import { headerOf, movable, setComment } from '../conllu/comments';
import { hasDisputes } from '../conllu/disputed';
import type { ConlluDocument } from '../conllu/document';
import { applyEdits } from '../conllu/edits';
import { hasGaps, isFinished, type Requirements } from '../conllu/finished';
import type { Sentence } from '../conllu/sentence';
import { ADJUDICATED, setStatus } from '../conllu/status';
import type { CheckOptions } from '../rules/options';
import type { AnnotatorsWork } from './agreement';
import { hasWork, wordsOf } from './aligned-words';
import { consensusOf } from './consensus';

/** Of sentences. */
export interface AdjudicationCounts {
  /** Settled by a majority. */
  reviewed: number;
  /** Taken from the only person who had them. */
  annotated: number;
  disputed: number;
  /** Not finished yet. */
  waiting: number;
}

export type Outcome = keyof AdjudicationCounts;

export function noCounts(): AdjudicationCounts {
  return { reviewed: 0, annotated: 0, disputed: 0, waiting: 0 };
}

export interface Signature {
  readonly status: 'annotated' | 'reviewed';
  readonly names: readonly string[];
  readonly digest?: string;
}

/** `sentence` has no marks but its disputes. It gets the status only if nothing in it is open. */
export function signed(
  sentence: Sentence,
  { status, names, digest }: Signature,
  needs: Requirements,
): { text: string; outcome: Outcome } {
  const open = hasDisputes(sentence) ? 'disputed' : hasGaps(sentence, needs) && 'waiting';
  const text = applyEdits(sentence.text, [
    ...setStatus(sentence, open ? undefined : status),
    ...setComment(sentence, 'annotator', names.join(', ')),
    ...setComment(sentence, ADJUDICATED, digest),
  ]);
  return { text, outcome: open || status };
}

/** Every sentence that anybody has. Who has not got to a cell yet has no vote on it. */
export function* adjudicatedText(
  works: readonly AnnotatorsWork[],
  options: CheckOptions,
  tally = noCounts(),
): Generator<string> {
  const documents = works.flatMap((work) => work.documents).filter(({ blocks }) => blocks.length > 0);
  requireSameColumns(documents);
  const start = documents.at(0)?.blocks[0].text ?? '';
  yield headerOf(start);
  for (const passage of pairPassages(works.map((work) => work.documents))) {
    const all = passage.map((version, side) => ({ name: works[side].name, sentences: sentencesOf(version) }));
    const voters = all.filter(({ sentences }) => hasWork(wordsOf(sentences)));
    const versions = voters.map(({ sentences }) => sentences);
    const finishers = versions.filter((sentences) => sentences.every((each) => isFinished(each, options))).length;
    const signature: Signature = {
      status: finishers > 1 ? 'reviewed' : 'annotated',
      names: voters.map(({ name }) => name),
    };
    const untouched = all.find(({ sentences }) => sentences.length > 0)?.sentences ?? [];
    const results =
      voters.length > 0
        ? consensusOf(versions, [], options).map((sentence) => signed(sentence, signature, options))
        : untouched.map(({ text }) => ({ text: movable(text), outcome: 'waiting' as const }));
    for (const { outcome } of results) tally[outcome]++;
    yield withLineEnds(results.map(({ text }) => text).join(''), lineEndOf(start));
  }
}

export function requireSameColumns(documents: readonly ConlluDocument[]): void {
  const layouts = new Set(
    documents.filter(({ blocks }) => blocks.length > 0).map(({ layout }) => layout.names.join(' ')),
  );
  if (layouts.size > 1) throw new InputError(t('The files have different columns: {0}', [...layouts].join('; ')));
}
