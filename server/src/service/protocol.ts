/** What Headway's client and server say to each other beyond the Language Server Protocol. */
import type { TextEdit } from 'vscode-languageserver';
import type { Diagram } from '../diagram/model';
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

export interface SentenceView {
  readonly uri: string;
  readonly version: number;
  readonly firstLine: number;
  readonly lineCount: number;
  readonly id: string;
  readonly text: string;
  readonly diagram: Diagram;
  readonly problems: readonly ViewProblem[];
  /** Why there is no diagram or no suggestion. */
  readonly notice?: string;
}

/** Words are positions. */
export type Action = { readonly type: 'accept'; readonly word?: number };

export type EditResult = { readonly edits: TextEdit[] } | { readonly refusal: string };

/** Each request's parameters and result. */
export interface Requests {
  'headway/sentence': [Place & { readonly suggest: boolean }, SentenceView | null];
  'headway/edit': [Place & { readonly version: number; readonly action: Action }, EditResult];
  'headway/choose': [{ readonly uri: string; readonly choice: Choice }, null];
  'headway/convert': [{ readonly uri: string }, null];
  'headway/languages': [null, string[]];
}

export const STATUS_NOTIFICATION = 'headway/status';
