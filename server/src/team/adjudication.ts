/** Turns several annotators' work into one treebank: as a text of its own, or as changes to the files that were handed out. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { hasGaps, isFinished } from '../conllu/finished';
import { lineEndOf, withLineEnds } from '../conllu/blocks';
import { headerOf, movable, nameOfComment, setComment } from '../conllu/comments';
import { hasDisputes } from '../conllu/disputed';
import type { ConlluDocument } from '../conllu/document';
import { applyEdits, insertLineBefore } from '../conllu/edits';
import { type Comment, readSentence, type Sentence } from '../conllu/sentence';
import { isSignedOff, setStatus } from '../conllu/status';
import type { CheckOptions } from '../rules/options';
import type { AnnotatorsWork } from './agreement';
import { commonestCut, hasWork, wordsOf } from './aligned-words';
import { type Analysis, majorityOf } from './majority';
import { withValuesOfSource } from './source-values';
import { pairPassages, type Passage, sentencesOf } from '../alignment/passages';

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

/** What becomes of one sentence of the source, or of the few that a split or a join has tied together. */
export interface AdjudicatedPassage {
  /** The indexes of its blocks. */
  readonly indexes: readonly number[];
  readonly outcomes: readonly Outcome[];
  /** Undefined if the passage stays as it is. */
  readonly text?: string;
  /** The source's values that no annotator has seen, and that the text has no place for. */
  readonly dropped?: readonly string[];
}

export function noCounts(): AdjudicationCounts {
  return { reviewed: 0, annotated: 0, disputed: 0, waiting: 0 };
}

interface AnnotatorsVersion extends Analysis {
  readonly name: string;
}

const OF_ONE_PERSON = ['status', 'annotator', 'score'];

export class Adjudication {
  constructor(
    private readonly works: readonly AnnotatorsWork[],
    private readonly options: CheckOptions,
  ) {}

  /** Every sentence that anybody has. Who has not got to a cell yet has no vote on it. */
  *asText(tally = noCounts()): Generator<string> {
    const documents = this.works.flatMap((work) => work.documents).filter(({ blocks }) => blocks.length > 0);
    requireSameColumns(documents);
    const start = documents.at(0)?.blocks[0].text ?? '';
    yield headerOf(start);
    for (const passage of pairPassages(this.works.map((work) => work.documents))) {
      const { text, outcomes } = this.settle(this.signed(passage), []);
      for (const outcome of outcomes) tally[outcome]++;
      yield withLineEnds(text, lineEndOf(start));
    }
  }

  /** Takes only what all its annotators have finished, and never replaces the result of an earlier round. */
  *into(source: ConlluDocument): Generator<AdjudicatedPassage> {
    const sides = [[source], ...this.works.map(({ documents }) => documents)];
    requireSameColumns(sides.flat());
    for (const [own, ...passage] of pairPassages(sides)) {
      if (own.length === 0 || passage.every(({ length }) => length === 0)) continue;
      const old = sentencesOf(own);
      if (old.some(isSignedOff)) continue;
      const indexes = own.map(({ index }) => index);
      const versions = this.signed(passage);
      if (old.some(hasDisputes)) yield { indexes, outcomes: old.filter(hasDisputes).map(() => 'disputed') };
      else if (!versions.every(({ sentences }) => sentences.every(this.isFinished)))
        yield { indexes, outcomes: old.map(() => 'waiting') };
      else {
        const { text, outcomes, dropped } = this.settle(versions, old);
        yield { indexes, outcomes, dropped, text: headerOf(old[0].text) + withLineEnds(text, lineEndOf(old[0].text)) };
      }
    }
  }

  private readonly isFinished = (sentence: Sentence): boolean => isFinished(sentence, this.options);

  private signed(passage: Passage): AnnotatorsVersion[] {
    return passage.flatMap((version, side) => {
      const sentences = sentencesOf(version);
      return version.length > 0 ? { name: this.works[side].name, sentences, words: wordsOf(sentences) } : [];
    });
  }

  private settle(
    all: readonly AnnotatorsVersion[],
    old: readonly Sentence[],
  ): { text: string; outcomes: Outcome[]; dropped: string[] } {
    const voters = all.filter(({ words }) => hasWork(words));
    if (voters.length === 0) {
      const { sentences } = all[0];
      return {
        text: sentences.map(({ text }) => movable(text)).join(''),
        outcomes: sentences.map(() => 'waiting'),
        dropped: [],
      };
    }
    const versions = voters.map(({ sentences }) => sentences);
    const chosen = voters[commonestCut(voters.map(({ words }) => words))];
    const frame = chosen.sentences;
    const finishers = versions.filter((sentences) => sentences.every(this.isFinished)).length;
    const { sentences: kept, dropped } = withValuesOfSource(majorityOf(chosen, voters, this.options), old, voters);
    const outcomes: Outcome[] = [];
    const results = kept.map((result, i) => {
      const others = [old, ...versions].flatMap((sentences) => (sentences.length === frame.length ? sentences[i] : []));
      const text = movable(result.text);
      const sentence = withCommentsOf(text === result.text ? result : readSentence(text, result.layout), others);
      const status = finishers > 1 ? 'reviewed' : 'annotated';
      const isDisputed = hasDisputes(sentence);
      const isOpen = isDisputed || hasGaps(sentence, this.options);
      const openAs = isDisputed ? 'disputed' : 'waiting';
      outcomes.push(isOpen ? openAs : status);
      return applyEdits(sentence.text, [
        ...setStatus(sentence, isOpen ? undefined : status),
        ...setComment(sentence, 'annotator', voters.map(({ name }) => name).join(', ')),
      ]);
    });
    return { text: results.join(''), outcomes, dropped };
  }
}

/** A translation or a note may stand in only one version. */
function withCommentsOf(sentence: Sentence, others: readonly Sentence[]): Sentence {
  const isShared = ({ content }: Comment): boolean => sentence.comments.some((own) => own.content === content);
  if (others.every(({ comments }) => comments.every(isShared))) return sentence;
  const known = new Set([...OF_ONE_PERSON, ...sentence.comments.map(nameOfComment)]);
  const added = others
    .flatMap(({ comments }) => comments)
    .filter((comment) => !nameOfComment(comment).startsWith('global.'))
    .filter((comment) => !known.has(nameOfComment(comment)) && known.add(nameOfComment(comment)));
  const edits = added.flatMap(({ content }) => insertLineBefore(sentence, sentence.rows[0], content));
  return edits.length === 0 ? sentence : readSentence(applyEdits(sentence.text, edits), sentence.layout);
}

function requireSameColumns(documents: readonly ConlluDocument[]): void {
  const layouts = new Set(
    documents.filter(({ blocks }) => blocks.length > 0).map(({ layout }) => layout.names.join(' ')),
  );
  if (layouts.size > 1) throw new InputError(t('The files have different columns: {0}', [...layouts].join('; ')));
}
