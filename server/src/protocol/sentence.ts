/** One sentence, as the diagram shows it. */
import type { Diagram } from '../diagram/model';
import type { Severity } from '../rules/rule';

export interface LineLocation {
  readonly uri: string;
  readonly line: number;
}

export interface ViewProblem {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  /** Within the sentence's block. */
  readonly line: number;
  readonly fixes: readonly string[];
  /** Set if accepting the suggestions ends the problem. */
  readonly isMended?: boolean;
  /** What the project has written about the label or tag in question. */
  readonly page?: string;
}

export interface Option {
  readonly value: string;
  readonly probability?: number;
  /** What the project has written about this label or tag. */
  readonly page?: string;
  /** For FEATS: it is a whole cell, and not one feature to add. */
  readonly isWhole?: true;
  /** For a UPOS: the XPOS that usually goes with it in the sentences around. */
  readonly xpos?: string;
}

/** What the cells of one row may hold, likeliest first. */
export interface Choices extends Record<'deprel' | 'upos' | 'xpos' | 'lemma' | 'feats', readonly Option[]> {
  /** Within the sentence's block. */
  readonly line: number;
  readonly heads: readonly { readonly head: number; readonly label?: string; readonly probability?: number }[];
  /** The words that depend on this one by the heads in the file, and so cannot be its head. */
  readonly descendants: readonly number[];
}

/** A value on which the sides of a git conflict or of a comparison differ. */
export interface Dispute {
  /** The line of its node, within the sentence's block. */
  readonly line: number;
  /** `arc`, `#` for a comment, `¶` for a whole sentence, or a column's name. */
  readonly name: string;
  readonly ours: string;
  readonly theirs: string;
}

/** A word's first value on which its annotators had no majority. */
export interface ViewBallot {
  /** Whether the file has a value of its own, which can be kept. */
  readonly hasValue: boolean;
  /** Within the sentence's block. */
  readonly line: number;
  /** The column's. */
  readonly name: string;
  readonly candidates: readonly { readonly value: string; readonly annotators: readonly string[] }[];
}

export interface PracticeStep {
  /** From 1. */
  readonly number: number;
  readonly count: number;
  readonly task: string;
  readonly outcome: 'open' | 'right' | 'wrong';
}

export interface SentenceView {
  readonly uri: string;
  readonly version: number;
  readonly firstLine: number;
  readonly lineCount: number;
  readonly language: string;
  readonly id: string;
  readonly text: string;
  readonly translations: readonly string[];
  /** Set on a sentence that is marked to come back to. */
  readonly note?: string;
  /** A draft's values are drawn like suggestions. */
  readonly isDraft?: true;
  readonly isBlind?: true;
  readonly isReviewed?: true;
  /** Set if it is tied to a recording. */
  readonly hasTimes?: true;
  readonly practice?: PracticeStep;
  readonly diagram: Diagram;
  readonly problems: readonly ViewProblem[];
  readonly disputes?: readonly Dispute[];
  readonly ballots?: readonly ViewBallot[];
  /** The arcs of the second opinion that differ from those that are drawn, by their words' positions. */
  readonly opinion?: {
    readonly name: string;
    readonly arcs: readonly { readonly word: number; readonly head: number; readonly label: string }[];
  };
  /** For the node on the line that was asked for, or the nearest one. They come with the suggestions. */
  readonly choices?: Choices;
  /** Why there is no diagram or no suggestion. */
  readonly notice?: string;
}

/** `openWord` and `doubtfulWord` are the next open word and the least certain one within the cursor's sentence. */
export type Destination =
  | 'openWord'
  | 'doubtfulWord'
  | 'nextSentence'
  | 'previousSentence'
  | 'unfinishedWord'
  | 'unfinishedSentence'
  | 'leastCertain'
  | 'difference';

export interface SentenceEntry {
  readonly id: string;
  readonly text: string;
  readonly line: number;
  readonly lastLine: number;
}

/** A part of a recording, in milliseconds. `sound` is the recording's path as the treebank gives it. */
export interface Stretch {
  readonly begin: number;
  readonly end: number;
  readonly sound: string | undefined;
}
