/** The messages between the pages and the extension. Lines are the document's. */
import type { TableFormat } from '../../../server/src/team/agreement-tables';
import type { Analysis } from '../../../server/src/corpus/lexicon';
import type { Statistics } from '../../../server/src/corpus/statistics';
import type { LayoutName } from '../../../server/src/diagram/layouts';
import type { Diagram } from '../../../server/src/diagram/model';
import type { Derivation, Method } from '../../../server/src/protocol/derivation';
import type { Action } from '../../../server/src/protocol/actions';
import type { Destination, SentenceView } from '../../../server/src/protocol/sentence';
import type { ListRequest, PlaceDetail, PlaceList, Taken } from '../../../server/src/protocol/places';
import type { LexiconPage } from '../../../server/src/protocol/results';

export type PictureFormat = 'svg' | 'png';

/** How far the work on the sentence's file has come. */
export interface FileProgress {
  readonly finished: number;
  readonly sentences: number;
  readonly errors: number;
  readonly isUnsaved: boolean;
  readonly canUndo: boolean;
}

export type ToPage =
  | { readonly type: 'start'; readonly translations: Record<string, string> | undefined; readonly language: string }
  | {
      readonly type: 'show';
      readonly view: SentenceView | null;
      readonly line: number;
      readonly progress?: FileProgress;
      /** The rows of a search result. */
      readonly litLines: readonly number[];
      /** The least probability of a suggestion that counts as sure. */
      readonly sure: number;
      readonly layout: LayoutName | 'auto';
      /** False while the parser's part is still to come. */
      readonly isComplete: boolean;
    }
  /** A request has been carried out. Views that come before this do not take it into account. */
  | { readonly type: 'done' }
  /** The sentences that are likely to be shown next. */
  | { readonly type: 'prepare'; readonly diagrams: readonly Diagram[] }
  | { readonly type: 'derivation'; readonly derivation: Derivation }
  /** The times are in milliseconds. Without `bytes`, the recording is the same as last time. */
  | { readonly type: 'play'; readonly begin: number; readonly end: number; readonly bytes: Uint8Array | undefined }
  | { readonly type: 'press'; readonly key: string }
  | { readonly type: 'say'; readonly message: string }
  /** A request was not carried out, for this reason. */
  | { readonly type: 'refuse'; readonly message: string }
  | { readonly type: 'draw'; readonly format: PictureFormat; readonly diagram: Diagram; readonly layout?: LayoutName };

/** The extension carries these out in order, and then sends a view. */
export type PageRequest =
  | { readonly type: 'select'; readonly line: number }
  | { readonly type: 'go'; readonly to: Destination }
  | {
      readonly type: 'act';
      readonly uri: string;
      readonly version: number;
      readonly line: number;
      readonly action: Action;
      readonly then?: Destination;
    }
  | { readonly type: 'allowLabel'; readonly uri: string; readonly label: string }
  | { readonly type: 'play'; readonly scope: 'sentence' | 'word' }
  | { readonly type: 'derive'; readonly method: Method }
  | { readonly type: 'copy'; readonly text: string }
  | {
      readonly type: 'run';
      readonly command: 'undo' | 'redo' | 'save' | 'export' | 'precedents' | 'focusText' | 'newText' | 'problems';
    };

export type FromPage =
  | { readonly type: 'ready' }
  | { readonly type: 'request'; readonly request: PageRequest }
  | { readonly type: 'picture'; readonly dataUrl: string };

export interface ToStatistics {
  readonly heading: string;
  readonly notes: readonly string[];
  readonly charts: Statistics['charts'];
}

export type FromStatistics = { readonly type: 'ready' } | { readonly type: 'search'; readonly query: string };

/** A command that works on this kind of list. */
export interface ListButton {
  readonly command: string;
  readonly title: string;
}

export type ToPlaces =
  | { readonly type: 'start'; readonly translations: Record<string, string> | undefined }
  /** `select` are the keys of rows that an undo has brought back. */
  | {
      readonly type: 'list';
      readonly request: ListRequest;
      readonly list: PlaceList;
      readonly isNew: boolean;
      readonly buttons: readonly ListButton[];
      readonly select?: readonly string[];
    }
  | { readonly type: 'detail'; readonly key: string; readonly detail: PlaceDetail }
  /** A request has been carried out, and the list is up to date. The message may be empty. */
  | { readonly type: 'done'; readonly message: string };

export type PlacesRequest =
  /** With `isLast`, the page closes once all is done. */
  | { readonly type: 'take'; readonly taken: readonly Taken[]; readonly isLast?: boolean }
  | { readonly type: 'dismiss'; readonly keys: readonly string[] }
  | { readonly type: 'export'; readonly to: 'clipboard' | 'file'; readonly csv: string }
  | { readonly type: 'open'; readonly key: string }
  | { readonly type: 'undo' | 'redo' | 'save' };

export type FromPlaces =
  | { readonly type: 'ready' }
  | { readonly type: 'select'; readonly key: string }
  | { readonly type: 'run'; readonly command: string }
  | { readonly type: 'request'; readonly request: PlacesRequest };

export interface ToLexicon {
  readonly entries: LexiconPage['entries'];
  readonly texts: Readonly<Record<'summary' | 'filter' | 'ambiguous' | 'count' | 'example', string>>;
}

export type FromLexicon =
  | { readonly type: 'list'; readonly filter: string; readonly isAmbiguous: boolean }
  | { readonly type: 'search'; readonly analysis: Analysis }
  | { readonly type: 'change'; readonly analysis: Analysis; readonly column: keyof Analysis; readonly value: string };

export interface ToAgreement {
  readonly heading: string;
  readonly notes: readonly string[];
  readonly copying: readonly { readonly format: TableFormat; readonly title: string }[];
  readonly tables: readonly {
    readonly title: string;
    readonly note?: string;
    readonly header: readonly string[];
    readonly rows: readonly (readonly string[])[];
    /** The first cell of each row leads to its examples. */
    readonly hasExamples?: boolean;
  }[];
}

export type FromAgreement =
  | { readonly type: 'ready' }
  | { readonly type: 'copy'; readonly format: TableFormat }
  | { readonly type: 'examples'; readonly index: number };

export type ToNewText =
  | { readonly type: 'start'; readonly translations: Record<string, string> | undefined }
  | { readonly type: 'pasted'; readonly text: string }
  | { readonly type: 'refuse'; readonly message: string };

export type FromNewText =
  | { readonly type: 'ready' }
  | { readonly type: 'paste' }
  | { readonly type: 'make'; readonly text: string; readonly name: string; readonly linesAreSentences: boolean };
