import { awaitsDecision } from '../conllu/finished';
import { sentenceIds } from '../conllu/metadata';
import { positiveNumber, type Span } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';

export interface Mention {
  readonly value: string;
  readonly span: Span;
}

/** How a block starts and ends, to tell when a stray blank line has cut one sentence in two. */
export interface Ends {
  /** The word that a block without comments starts at; 0 if it starts with a comment. */
  readonly firstWord: number;
  readonly lastWord: number;
  readonly hasRows: boolean;
  readonly hasComments: boolean;
  readonly hasSentenceId: boolean;
  readonly isBlank: boolean;
}

/** No word follows it. */
const UNREADABLE_ID = -2;

/** All that the treebank-wide rules need from a sentence, so that they never read one again. The checks fill it in. */
export class Facts {
  readonly ends: Ends;
  readonly blankLine: number | undefined;
  readonly wordCount: number;
  /** Whether it is a draft or has a merge conflict. */
  readonly awaitsDecision: boolean;
  /** Whether some head, label or tag is missing. */
  unfinished = false;
  ignored: readonly string[] | undefined = undefined;
  sentenceId: Mention | undefined = undefined;
  parallelId: Mention | undefined = undefined;
  paragraphMark: Span | undefined = undefined;
  /** Whether the last token has SpaceAfter=No; undefined if the text does not tell. */
  endsGlued: boolean | undefined = undefined;
  hasFeatures = false;
  /** Whether some lemma has several morphemes, and a tag for each. */
  hasSplitLemmas = false;
  /** The first word's DEPS cell; undefined if it cannot be trusted. */
  depsCell: Span | undefined = undefined;
  hasEnhancedGraph = false;
  hasEnhancement = false;
  /** Empty nodes and enhanced `orphan` edges, in order. */
  ellipses: { readonly kind: 'empty-node' | 'orphan'; readonly mention: Mention }[] | undefined = undefined;

  constructor(sentence: Sentence) {
    this.ends = endsOf(sentence);
    this.blankLine = sentence.terminator?.index;
    this.wordCount = sentence.words.length;
    this.awaitsDecision = this.wordCount > 0 && awaitsDecision(sentence);
  }
}

/** The opposite of `isFinished`, for a sentence that has been checked and need not be read again. */
export function isToDo(facts: Facts): boolean {
  return facts.unfinished || facts.awaitsDecision;
}

function endsOf(sentence: Sentence): Ends {
  const { comments, rows, words, strays } = sentence;
  const first = rows.at(0);
  const startsAt = first ? Number.parseInt(first.id) + Number(first.kind === 'empty-node') : 0;
  return {
    firstWord: first?.index === 0 ? startsAt || 0 : 0,
    lastWord: words.length > 0 ? positiveNumber(words[words.length - 1].id) || UNREADABLE_ID : 0,
    hasRows: rows.length > 0,
    hasComments: comments.length > 0,
    hasSentenceId:
      comments.some((comment) => comment.content.startsWith('# sent_id')) || sentenceIds(sentence).length > 0,
    isBlank: rows.length + comments.length + strays.length === 0,
  };
}

export function continuesSentence(previous: Ends, next: Ends): boolean {
  if (previous.hasRows) return next.firstWord === previous.lastWord + 1;
  return previous.hasComments && (next.hasRows || next.hasComments) && !(previous.hasSentenceId && next.hasSentenceId);
}

/** The ends of the block that two become once the blank line between them is gone. */
export function joinEnds(previous: Ends, next: Ends): Ends {
  return {
    ...previous,
    lastWord: next.lastWord > 0 ? next.lastWord : previous.lastWord,
    hasRows: previous.hasRows || next.hasRows,
    hasSentenceId: previous.hasSentenceId || next.hasSentenceId,
  };
}

/** A block that starts in mid-sentence must not be renumbered or given comments of its own. */
export function isFragment(facts: Facts): boolean {
  return facts.ends.firstWord > 1;
}
