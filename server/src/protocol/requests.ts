/** What Headway's client and server say to each other beyond the Language Server Protocol. */
import type { Statistics } from '../corpus/statistics';
import type { ReleaseRequest } from '../release/choices';
import type { ReleaseReport } from '../release/report';
import type { AdjudicationCounts } from '../team/adjudication';
import type { BatchPlan } from '../team/handing-out';
import type { Action, EditResult } from './actions';
import type { Derivation, Method } from './derivation';
import type { ImportOutcome, ImportRequest } from './importing';
import type { Dismissal, ListKind, ListRequest, PlaceDetail, PlaceList, Taken } from './places';
import type { AgreementPage, ComparisonTarget, LexiconPage, Scope } from './results';
import type { FileEdits, MatchCount, RuleFile, RuleFileOutline } from './rewriting';
import type { Destination, LineLocation, SentenceEntry, SentenceView, Stretch } from './sentence';
import type { Choice } from './settings';
import type { Conventions, FileOverview } from './status';

/** Each request's parameters and result. */
export interface Requests {
  /** Takes a saved file, and answers with the copies that it has written. */
  'headway/handOut': [
    { readonly uri: string; readonly plan: BatchPlan },
    { readonly annotator: string; readonly sentences: number; readonly uri: string }[],
  ];
  'headway/agreement': [Scope, AgreementPage];
  /** Frees the annotator's unfinished sentences in all files, and answers with their number. */
  'headway/takeBack': [{ readonly annotator: string }, number];
  /** Those who have work out, even if their copies are gone. */
  'headway/annotators': [null, string[]];
  'headway/adjudicate': [
    Scope,
    {
      readonly files: FileEdits[];
      readonly tally: AdjudicationCounts;
      /** How many sentences were corrected after their last adjudication. */
      readonly late: number;
      /** About files that cannot be read, and drafts that give way. */
      readonly warnings: readonly string[];
      /** The URI of the first file that will have values left open. */
      readonly disputedIn?: string;
      /** Whether any sentence is awaited or left alone. */
      readonly isIncomplete: boolean;
    },
  ];
  'headway/sentence': [LineLocation & { readonly suggest: boolean }, SentenceView | null];
  'headway/nearby': [LineLocation, SentenceView[]];
  'headway/stretch': [LineLocation & { readonly scope: 'sentence' | 'word' }, Stretch];
  'headway/practice': [{ readonly language: 'ko' | 'vi' }, string];
  /** What the open folders hold. Unlike the overview, this reads no treebank. */
  'headway/holdings': [null, { readonly hasTreebank: boolean; readonly hasTeam: boolean }];
  'headway/edit': [LineLocation & { readonly version: number; readonly action: Action }, EditResult];
  'headway/navigate': [LineLocation & { readonly to: Destination }, number | null];
  'headway/sentences': [{ readonly uri: string }, SentenceEntry[]];
  'headway/choose': [Readonly<Record<string, Choice>>, null];
  /** Rewrites the saved file as UTF-8. Given a version, it refuses if the editor has gone on to another. */
  'headway/convert': [{ readonly uri: string; readonly version?: number }, null];
  'headway/glimpse': [Viewport, null];
  'headway/formats': [Record<string, never>, { readonly name: string; readonly title: string }[]];
  'headway/import': [ImportRequest, ImportOutcome | null];
  /** Writes the open file in another format to `target`, and answers with what had to be left out. */
  'headway/export': [
    { readonly uri: string; readonly to: 'conllx' | 'klue' | 'nikl' | 'xlsx'; readonly target: string },
    Pick<ImportOutcome, 'converted' | 'failures'> & { readonly leftOutNote?: string },
  ];
  /** Nothing is written in a dry run, or if the answer has a doubt about the folder. */
  'headway/release': [ReleaseRequest & { readonly isDryRun?: boolean }, ReleaseReport & { readonly doubt?: string }];
  /** Takes the URI of a repository. */
  'headway/checkRelease': [{ readonly folder: string }, ReleaseReport];
  /** With `isRefresh`, what is known of unchanged sentences is kept. */
  'headway/list': [{ readonly request: ListRequest; readonly isRefresh: boolean }, PlaceList | null];
  /** These are about the latest list of that kind. */
  'headway/place': [{ readonly kind: ListKind; readonly key: string }, PlaceDetail | null];
  'headway/takeProposals': [
    { readonly kind: ListKind; readonly taken: readonly Taken[] },
    { readonly files: FileEdits[]; readonly refusals: string[] },
  ];
  'headway/dismissalsOf': [{ readonly kind: ListKind; readonly keys: readonly string[] }, Dismissal[]];
  'headway/saveTable': [{ readonly target: string; readonly text: string }, null];
  'headway/closeList': [{ readonly kind: ListKind }, null];
  /** Adds them to their files, or takes them out again. */
  'headway/setDismissed': [{ readonly dismissals: readonly Dismissal[]; readonly stands: boolean }, null];
  'headway/derivation': [LineLocation & { readonly method: Method }, Derivation];
  /** Answers with what is wrong with the query, if anything. */
  'headway/checkQuery': [{ readonly query: string }, string | null];
  /** The id that renumbering would give the file's first sentence. */
  'headway/firstId': [{ readonly uri: string }, string];
  'headway/outlineRules': [RuleFile, RuleFileOutline];
  'headway/countMatches': [RuleFile, MatchCount[] | null];
  /** The answer is a notice for the user. */
  'headway/allowLabel': [{ readonly uri: string; readonly label: string }, string];
  /** Answers with the rule's text and the guideline file to add it to, which is made if there is none. */
  'headway/makeRule': [Scope & Readonly<Record<'query' | 'name' | 'message' | 'commands', string>>, RuleFile];
  /** The commonest forms that contain `filter`. */
  'headway/lexicon': [Scope & { readonly filter: string; readonly isAmbiguous: boolean }, LexiconPage | null];
  'headway/statistics': [Scope, Statistics | null];
  /** Null if the scope is the whole workspace. */
  'headway/treebankTitle': [Scope, string | null];
  'headway/overview': [null, FileOverview[] | null];
  'headway/revisions': [
    { readonly uri: string; readonly isOfFolder?: boolean },
    { revision: string; description: string }[],
  ];
  /** Null ends the comparison. */
  'headway/compare': [{ readonly uri: string; readonly target: ComparisonTarget | null }, true];
  /** Also gives the URIs of the treebank's files, for all of which a choice should hold. */
  'headway/conventions': [LineLocation, { readonly models: readonly Conventions[]; readonly uris: readonly string[] }];
  /** Takes a folder's URI, and answers with its repository's. `renew` changes only a driver that is set up already. */
  'headway/mergeDriver': [{ readonly folder: string; readonly change?: 'install' | 'renew' | 'remove' }, string];
  'headway/languages': [null, string[]];
}

export const STATUS_NOTIFICATION = 'headway/status';

/** To the client, with the key of a hint that has been dismissed or a difference that has been kept. */
export const DISMISSED_NOTIFICATION = 'headway/dismissed';

/** From the client, with a new `GitAccess`. */
export const GIT_NOTIFICATION = 'headway/git';

/** From the client, with the `Place` in the middle of the screen. */
export const VIEW_NOTIFICATION = 'headway/view';

/** Sent just before a large file is opened. */
export interface Viewport {
  readonly uri: string;
  readonly version: number;
  /** The start of the file, which tells its language and columns. */
  readonly start: string;
  /** The whole lines in and around the view. */
  readonly text: string;
  readonly firstLine: number;
}
