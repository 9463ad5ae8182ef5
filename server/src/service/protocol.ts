/** What Headway's client and server say to each other beyond the Language Server Protocol. */
import type { TextEdit } from 'vscode-languageserver';
import type { Diagram, NodeColumn } from '../diagram/model';
import type { StructuralEdit } from '../editing/structure';
import type { Severity } from '../rules/rule';

/** The `headway` section of the editor's settings. */
export interface Settings {
  readonly language?: string;
  readonly model?: string;
  readonly checkOn?: 'type' | 'save';
  readonly nonProjective?: Severity | 'off';
  readonly rules?: Readonly<Record<string, Severity | 'off'>>;
  readonly maxProblems?: number;
  readonly inlayHints?: { readonly suggestions?: boolean; readonly heads?: boolean };
}

/** A language or model picked for one file in the status bar. */
export interface Choice {
  readonly language?: string;
  readonly model?: string;
}

export interface InitializationOptions {
  /** The client has the commands in `CLIENT_COMMANDS`. */
  readonly hasCommands?: boolean;
  readonly settings?: Settings;
  readonly choices?: Readonly<Record<string, Choice>>;
}

export const CLIENT_COMMANDS = {
  useUnixLineEnds: 'headway.useUnixLineEnds',
  reopen: 'headway.reopenWithEncoding',
  convert: 'headway.convertToUtf8',
} as const;

export const SERVER_COMMANDS = {
  /** Takes a URI, and optionally the first and last line. */
  accept: 'headway.server.accept',
  /** Takes a URI, and optionally a rule id, whose unsafe fixes then apply too. */
  fix: 'headway.server.fix',
  checkWorkspace: 'headway.server.checkWorkspace',
} as const;

export interface FileStatus {
  readonly uri: string;
  readonly language: string;
  readonly model: string | undefined;
  readonly sentences: number;
  readonly finished: number;
}

export interface Place {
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
}

export interface Option {
  readonly value: string;
  readonly probability?: number;
}

/** What the cells of one row may hold, likeliest first. */
export interface Choices extends Record<'deprel' | 'upos' | 'xpos' | 'lemma' | 'feats', readonly Option[]> {
  /** Within the sentence's block. */
  readonly line: number;
  readonly heads: readonly { readonly head: number; readonly label?: string; readonly probability?: number }[];
}

export interface SentenceView {
  readonly uri: string;
  readonly version: number;
  readonly firstLine: number;
  readonly lineCount: number;
  readonly id: string;
  readonly text: string;
  readonly diagram: Diagram;
  readonly problems: readonly ViewProblem[];
  /** For the node on the line that was asked for, or the nearest one. They come with the suggestions. */
  readonly choices?: Choices;
  /** Why there is no diagram or no suggestion. */
  readonly notice?: string;
}

/** An action applies to the row on a given line. Heads are positions, and edges are written `head:label`. */
export type Action =
  | { readonly type: 'accept'; readonly scope: 'word' | 'sentence' }
  | { readonly type: 'attach'; readonly head: number }
  | { readonly type: 'detach' }
  | { readonly type: 'set'; readonly column: NodeColumn | 'deprel'; readonly value: string }
  | { readonly type: 'edge'; readonly remove?: string; readonly add?: string }
  | { readonly type: 'fix'; readonly problem: number; readonly fix: number }
  | { readonly type: 'structure'; readonly edit: StructuralEdit };

/** `line` is the one to select once the edits are made. */
export type EditResult = { readonly edits: TextEdit[]; readonly line: number } | { readonly refusal: string };

export type Destination =
  'nextSentence' | 'previousSentence' | 'unfinishedWord' | 'unfinishedSentence' | 'leastCertain';

export interface SentenceEntry {
  readonly id: string;
  readonly text: string;
  readonly line: number;
  readonly lastLine: number;
}

/** Each request's parameters and result. */
export interface Requests {
  'headway/sentence': [Place & { readonly suggest: boolean }, SentenceView | null];
  'headway/edit': [Place & { readonly version: number; readonly action: Action }, EditResult];
  'headway/navigate': [Place & { readonly to: Destination }, number | null];
  'headway/sentences': [{ readonly uri: string }, SentenceEntry[]];
  'headway/choose': [{ readonly uri: string; readonly choice: Choice }, null];
  'headway/convert': [{ readonly uri: string }, null];
  'headway/languages': [null, string[]];
}

export const STATUS_NOTIFICATION = 'headway/status';
