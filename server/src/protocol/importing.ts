/** Bringing a file of another format in. */
import type { SchemeName } from '../ud/schemes';
import type { Content, SourceChoices } from '../formats/format';

export interface ImportRequest extends SourceChoices {
  readonly name: string;
  /** The bytes, so that the server can tell their encoding. */
  readonly base64: string;
  /** The URI whose project and settings apply. */
  readonly near: string;
  readonly ud?: boolean;
  /** Asks which treebanks a spreadsheet may have been made from. */
  readonly mayMerge?: boolean;
  readonly words?: 'model' | 'spaces';
  readonly scheme?: SchemeName;
}

export interface ImportOutcome {
  readonly format: string;
  readonly converted: number;
  readonly failures: readonly { readonly line: number; readonly cause: string }[];
  readonly warnings?: ImportOutcome['failures'];
  /** Set for Korean raw text, if the project has nothing to show whether eojeols are to stay whole. */
  readonly mayKeepEojeols?: boolean;
  /** The URIs of the treebanks that have this spreadsheet's sentences, the likeliest first. */
  readonly origins?: readonly string[];
  /** The URI of a file that an earlier import of the same text has made. */
  readonly importedIn?: string;
  /** Set while it is open which tiers, or which column, to read. */
  readonly parts?: Content['parts'];
  /** Absent while a question is open. If no other field asks one, it is whether a draft in UD is wanted. */
  readonly text?: string;
}
