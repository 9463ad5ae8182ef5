/** The commands that each side may ask the other to run. */
import type { ModelInfo } from '../parser/models/model';

export const CLIENT_COMMANDS = {
  useUnixLineEnds: 'headway.useUnixLineEnds',
  reopen: 'headway.reopenWithEncoding',
  convert: 'headway.convertToUtf8',
} as const;

export const SERVER_COMMANDS = {
  /** Takes a URI, and optionally the first line, the last line and the least probability. */
  accept: 'headway.server.accept',
  /** Takes a URI, and optionally a rule id, whose unsafe fixes then apply too. */
  fix: 'headway.server.fix',
  checkWorkspace: 'headway.server.checkWorkspace',
  /** Takes a URI, the hint's key and a note. */
  dismiss: 'headway.server.dismiss',
  /** Takes the URI of one of the treebank's files. */
  learn: 'headway.server.learn',
} as const;

export interface LearningOutcome {
  readonly before: ModelInfo['heldOut'];
  readonly after: ModelInfo['heldOut'];
  /** The new model's path, if it is better. */
  readonly model?: string;
  /** The project file now names it, for the files with these URIs. */
  readonly isInProject?: boolean;
  readonly uris?: readonly string[];
}
