/** Rule files, and changes to many sentences. */
import type { TextEdit } from 'vscode-languageserver';
import type { Recut } from '../editing/everywhere';
import type { ReleaseRequest } from '../release/choices';
import type { Scope } from './results';
import type { LineLocation } from './sentence';

export interface FileEdits {
  readonly uri: string;
  /** 0 for a file that is not open. */
  readonly version: number;
  /** Of the text that the edits were computed from. They may be made only if the editor holds the same. */
  readonly digest: string;
  /** The name of the encoding on disk, if that is not UTF-8. */
  readonly encoding?: string;
  readonly edits: TextEdit[];
}

/** In the installed package. */
export const READY_RULES_FOLDER = 'examples/rules';

export interface RuleFile {
  readonly uri: string;
  readonly text: string;
}

export interface RuleFileOutline {
  readonly rules: readonly { readonly name: string; readonly line: number; readonly hasCommands: boolean }[];
  readonly strategies: readonly { readonly name: string; readonly line: number }[];
  readonly warnings: readonly Remark[];
  readonly fault?: Remark;
}

export interface Remark {
  readonly position: { readonly line: number; readonly character: number };
  readonly message: string;
}

export interface MatchCount {
  readonly name: string;
  readonly count: number;
  /** False if there were too many to count. */
  readonly isComplete: boolean;
}

/**
 * A rule file and the strategy to run, a search and the commands for its results, a word to join or split everywhere, the
 * filling of Translit, a file to renumber, the corrections of a release, or a spreadsheet to merge into its treebank.
 */
export type RewriteRequest =
  | (RuleFile & { readonly strategy: string })
  | (Scope & { readonly query: string; readonly commands: string })
  | (LineLocation & { readonly everywhere: Recut })
  | (Scope & { readonly transliterate: true })
  | { readonly uri: string; readonly firstId: string }
  | { readonly uri: string; readonly sheet: string }
  | { readonly carryBack: ReleaseRequest };
