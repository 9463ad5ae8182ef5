/** Bringing a file of another format in. */
import type { SchemeName } from '../ud/schemes';

export interface ImportRequest {
  readonly name: string;
  /** The bytes, so that the server can tell their encoding. */
  readonly base64: string;
  /** The URI whose project and settings apply. */
  readonly near: string;
  readonly ud?: boolean;
  /** A format's name, if it is not to be detected. */
  readonly from?: string;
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
  /** Absent while it is open whether a draft in UD is wanted. */
  readonly text?: string;
}
