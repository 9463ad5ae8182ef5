/** The messages between the diagram page and the extension. */
import type { Action, SentenceView } from '../../server/src/service/protocol';

export type ToPage = { readonly type: 'show'; readonly view: SentenceView | null; readonly line: number };

export type FromPage =
  | { readonly type: 'ready' }
  | { readonly type: 'select'; readonly line: number }
  | { readonly type: 'act'; readonly version: number; readonly line: number; readonly action: Action };
