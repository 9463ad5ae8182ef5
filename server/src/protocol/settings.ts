/** What the editor tells the server about how to work. */
import type { Severity } from '../rules/rule';

/** The `headway` section of the editor's settings. */
export interface Settings {
  readonly language?: string;
  readonly model?: string;
  readonly checkOn?: 'type' | 'save';
  readonly nonProjective?: Severity | 'off';
  readonly rules?: Readonly<Record<string, Severity | 'off'>>;
  readonly review?: boolean;
  readonly adapt?: boolean;
  readonly annotator?: string;
  readonly maxProblems?: number;
  readonly inlayHints?: { readonly suggestions?: boolean; readonly heads?: boolean };
}

/** A language or model picked for one file in the status bar. */
export interface Choice {
  readonly language?: string;
  readonly model?: string;
}

export interface GitAccess {
  /** In a workspace that is not trusted, git is never run. An editor that does not say trusts it. */
  readonly isTrusted?: boolean;
  /** Tried before the usual places. */
  readonly gitPaths?: readonly string[];
}

export interface InitializationOptions extends GitAccess {
  /** The client has the commands in `CLIENT_COMMANDS`. */
  readonly hasCommands?: boolean;
  readonly settings?: Settings;
  /** By the URI of each workspace folder. */
  readonly folderSettings?: Readonly<Record<string, Settings | undefined>>;
  readonly choices?: Readonly<Record<string, Choice>>;
}
