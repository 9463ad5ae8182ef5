/** What Headway's client and server say to each other beyond the Language Server Protocol. */
import type { Recut } from '../editing/everywhere';
import type { TextEdit } from 'vscode-languageserver';
import type { LexiconEntry } from '../corpus/lexicon';
import type { Statistics } from '../corpus/statistics';
import type { Diagram, NodeColumn } from '../diagram/model';
import type { StructuralEdit } from '../editing/structure';
import type { ModelInfo } from '../parser/models/model';
import type { Suggestions } from '../parser/suggestions/suggestions';
import type { ReleaseChoices } from '../release/documents';
import type { ReleaseReport } from '../release/obstacles';
import type { Severity } from '../rules/rule';
import type { Tally } from '../team/adjudication';
import type { Agreement, Confusion } from '../team/agreement';
import type { Plan } from '../team/handing-out';
import type { SchemeName } from '../ud/schemes';
import type { Derivation, Method } from './parsing/derivation';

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
  /** Takes a URI, a line, the hint's key and a note. */
  dismiss: 'headway.server.dismiss',
  /** These take the URI of one of the treebank's files. */
  review: 'headway.server.review',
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

export interface LearningStatus {
  readonly isStudying: boolean;
  /** How many the suggestions have been adapted to. */
  readonly sentences: number;
  /** The share of suggested cells that were kept, in stretches of the recent work. The latest comes last. */
  readonly keptShares: readonly number[];
  /** Several bundled models could be started from, and nothing speaks for one. */
  readonly isUndecided: boolean;
}

/** How a bundled model annotates those words of a sentence on which the models differ. */
export interface Conventions {
  readonly model: string;
  readonly sample: string;
}

export interface FileStatus {
  readonly learning?: LearningStatus;
  readonly uri: string;
  readonly language: string;
  readonly model: string | undefined;
  readonly sentences: number;
  readonly finished: number;
  /** The editor has decoded the file wrongly, so saving would damage it. */
  readonly isGarbled: boolean;
  readonly isBlind?: true;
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
  /** What the project has written about the label or tag in question. */
  readonly page?: string;
}

export interface Option {
  readonly value: string;
  readonly probability?: number;
  /** What the project has written about this label or tag. */
  readonly page?: string;
  /** For FEATS: it is a whole cell, and not one feature to add. */
  readonly isWhole?: true;
  /** For a UPOS: the XPOS that usually goes with it in the sentences around. */
  readonly xpos?: string;
}

/** What the cells of one row may hold, likeliest first. */
export interface Choices extends Record<'deprel' | 'upos' | 'xpos' | 'lemma' | 'feats', readonly Option[]> {
  /** Within the sentence's block. */
  readonly line: number;
  readonly heads: readonly { readonly head: number; readonly label?: string; readonly probability?: number }[];
  /** The words that depend on this one by the heads in the file, and so cannot be its head. */
  readonly descendants: readonly number[];
}

/** A value on which the sides of a git conflict or of a comparison differ. */
export interface Dispute {
  /** The line of its node, within the sentence's block. */
  readonly line: number;
  /** `arc`, `#` for a comment, `¶` for a whole sentence, or a column's name. */
  readonly name: string;
  readonly ours: string;
  readonly theirs: string;
}

/** A word's first value on which its annotators had no majority. */
export interface ViewBallot {
  /** Within the sentence's block. */
  readonly line: number;
  /** The column's. */
  readonly name: string;
  readonly candidates: readonly { readonly value: string; readonly annotators: readonly string[] }[];
}

export interface SentenceView {
  readonly uri: string;
  readonly version: number;
  readonly firstLine: number;
  readonly lineCount: number;
  readonly language: string;
  readonly id: string;
  readonly text: string;
  readonly translations: readonly string[];
  /** Set on a sentence that is marked to come back to. */
  readonly note?: string;
  /** A draft's values are drawn like suggestions. */
  readonly isDraft?: true;
  readonly isBlind?: true;
  readonly diagram: Diagram;
  readonly problems: readonly ViewProblem[];
  readonly disputes?: readonly Dispute[];
  readonly ballots?: readonly ViewBallot[];
  /** For the node on the line that was asked for, or the nearest one. They come with the suggestions. */
  readonly choices?: Choices;
  /** Why there is no diagram or no suggestion. */
  readonly notice?: string;
}

/** An action applies to the row on a given line. Heads are positions, and edges are written `head:label`. */
export type Action =
  /** `shown` is what the diagram drew. It is the parser's present suggestions unless given. */
  | {
      readonly type: 'accept';
      readonly scope: 'word' | 'sentence';
      readonly above?: number;
      readonly shown?: Suggestions;
    }
  | {
      readonly type: 'arcs';
      readonly arcs: readonly { readonly word: number; readonly head: number; readonly label: string }[];
    }
  /** `label` is the one that the diagram showed beside that head. */
  | { readonly type: 'attach'; readonly head: number; readonly label?: string }
  | { readonly type: 'detach' }
  /** Settles the word's first value in `disputes`, or the difference with that key. */
  | { readonly type: 'decide'; readonly winner: 'ours' | 'theirs'; readonly key?: string }
  /** Takes a candidate of the word's ballot. */
  | { readonly type: 'vote'; readonly rank: number }
  | { readonly type: 'review' }
  | { readonly type: 'set'; readonly column: NodeColumn | 'deprel'; readonly value: string }
  /** Takes back the emptying of a cell that was empty, or does it again. */
  | { readonly type: 'decline'; readonly column: NodeColumn; readonly stands: boolean }
  | { readonly type: 'morphemes'; readonly lemma: string; readonly xpos: string }
  | { readonly type: 'tags'; readonly upos: string; readonly xpos: string }
  | { readonly type: 'note'; readonly scope: 'word' | 'sentence'; readonly note: string | null }
  | { readonly type: 'edge'; readonly remove?: string; readonly add?: string }
  | { readonly type: 'fix'; readonly problem: number; readonly fix: number }
  | { readonly type: 'structure'; readonly edit: StructuralEdit };

/** An action that changes the cells or comments of one sentence, and nothing else. */
export type CellAction = Exclude<Action, { type: 'structure' | 'decide' | 'vote' }>;

export interface MadeEdit {
  readonly edits: TextEdit[];
  /** The line to select once the edits are made. */
  readonly line: number;
  /** What else had to change, and on which lines. */
  readonly notice?: string;
  readonly litLines?: readonly number[];
  /** Set where a suggestion was turned down. No text changes, so the client has to offer the undo. */
  readonly declined?: NodeColumn;
  /** The sentence has something to show now, so the cursor should not go on. */
  readonly stays?: true;
}

export type EditResult = MadeEdit | { readonly refusal: string };

/** `openWord` and `doubtfulWord` are the next open word and the least certain one within the cursor's sentence. */
export type Destination =
  | 'openWord'
  | 'doubtfulWord'
  | 'nextSentence'
  | 'previousSentence'
  | 'unfinishedWord'
  | 'unfinishedSentence'
  | 'leastCertain'
  | 'difference';

export interface SentenceEntry {
  readonly id: string;
  readonly text: string;
  readonly line: number;
  readonly lastLine: number;
}

export interface Result {
  readonly uri: string;
  readonly label: string;
  /** Stretches of the label to emphasise. */
  readonly highlights?: [start: number, end: number][];
  readonly description: string;
  /** The rows to light up; the cursor goes to the first. */
  readonly lines: readonly number[];
  readonly firstLine: number;
  /** The sentence as it was found. The fix applies only while it still reads so. */
  readonly text: string;
  readonly fix?: { readonly title: string; readonly action: Action };
  /** The key under which its hint can be dismissed. */
  readonly hint?: string;
}

export interface ResultGroup {
  readonly label: string;
  readonly description: string;
  readonly children: readonly (ResultGroup | Result)[];
}

export interface ResultList {
  readonly title: string;
  readonly summary: string;
  readonly children: ResultGroup['children'];
}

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

export interface FileOverview {
  readonly uri: string;
  readonly sentences: number;
  readonly finished: number;
  readonly errors: number;
  /** Lines to go to. */
  readonly firstUnfinished: number | undefined;
  readonly firstError: number | undefined;
  readonly notes: readonly Result[];
  /** Set on an annotator's copy. */
  readonly annotator?: string;
  /** The words on which annotators had no majority. */
  readonly disputed: number;
}

export type ComparisonTarget = { readonly uri: string } | { readonly revision: string };

/** With `near`, only the files of that one's treebank count; without, all of the workspace. */
export interface Scope {
  readonly near?: string;
}

/** One sentence that a rewrite would change, or has to leave alone. */
export interface SentenceRewrite {
  readonly id: string;
  readonly line: number;
  readonly before: string;
  readonly after: string;
  readonly rules: readonly string[];
  readonly refusal?: string;
  readonly edits: TextEdit[];
}

export interface FileRewrite extends Omit<FileEdits, 'edits'> {
  readonly columns: readonly string[];
  readonly sentences: readonly SentenceRewrite[];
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
  readonly fault?: {
    readonly position: { readonly line: number; readonly character: number };
    readonly message: string;
  };
}

export interface LexiconPage {
  /** Of the forms that fit, of which only the first are listed. */
  readonly total: number;
  readonly entries: readonly LexiconEntry[];
}

export interface MatchCount {
  readonly name: string;
  readonly count: number;
  /** False if there were too many to count. */
  readonly isComplete: boolean;
}

/** A rule file and the strategy to run, a search and the commands for its results, a word to join or split everywhere, or the filling of Translit. */
export type RewriteRequest =
  | (RuleFile & { readonly strategy: string })
  | (Scope & { readonly query: string; readonly commands: string })
  | (Place & { readonly everywhere: Recut })
  | (Scope & { readonly transliterate: true });

export interface AgreementPage extends Omit<Agreement, 'confusions'> {
  readonly confusions: readonly (Omit<Confusion, 'examples'> & { readonly examples: ResultList })[];
}

/** Each request's parameters and result. */
export interface Requests {
  /** Takes a saved file, and answers with the copies that it has written. */
  'headway/handOut': [
    { readonly uri: string; readonly plan: Plan },
    { readonly annotator: string; readonly sentences: number; readonly uri: string }[],
  ];
  'headway/agreement': [Scope, AgreementPage];
  /** `disputedIn` is the URI of the first file that will have values left open. */
  'headway/adjudicate': [Scope, { readonly files: FileEdits[]; readonly tally: Tally; readonly disputedIn?: string }];
  'headway/sentence': [Place & { readonly suggest: boolean }, SentenceView | null];
  'headway/nearby': [Place, SentenceView[]];
  'headway/edit': [Place & { readonly version: number; readonly action: Action }, EditResult];
  'headway/navigate': [Place & { readonly to: Destination }, number | null];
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
    Pick<ImportOutcome, 'converted' | 'failures'>,
  ];
  /** `folder` and `out` are URIs. Without `out`, the folder is only examined. */
  'headway/release': [{ readonly folder: string; readonly out?: string } & ReleaseChoices, ReleaseReport];
  'headway/derivation': [Place & { readonly method: Method }, Derivation];
  /** Answers with what is wrong with the query, if anything. */
  'headway/checkQuery': [{ readonly query: string }, string | null];
  'headway/search': [Scope & { readonly query: string; readonly keys?: string }, ResultList | null];
  'headway/bulkChange': [Scope & { readonly query: string; readonly change: string }, FileEdits[] | null];
  'headway/previewRewrite': [RewriteRequest, FileRewrite[] | null];
  'headway/outlineRules': [RuleFile, RuleFileOutline];
  'headway/countMatches': [RuleFile, MatchCount[] | null];
  'headway/listMatches': [RuleFile & { readonly name: string }, ResultList | null];
  /** Answers with the rule's text and the guideline file to add it to, which is made if there is none. */
  'headway/makeRule': [Scope & Readonly<Record<'query' | 'name' | 'message' | 'commands', string>>, RuleFile];
  /** The commonest forms that contain `filter`. */
  'headway/lexicon': [Scope & { readonly filter: string; readonly isAmbiguous: boolean }, LexiconPage | null];
  'headway/precedents': [Place, ResultList | null];
  'headway/consistency': [Scope, ResultList | null];
  'headway/statistics': [Scope, Statistics | null];
  'headway/overview': [null, FileOverview[] | null];
  'headway/revisions': [{ readonly uri: string }, { revision: string; description: string }[]];
  /** `same` compares again with what was chosen before, and null ends the comparison. */
  'headway/compare': [{ readonly uri: string; readonly target: ComparisonTarget | 'same' | null }, ResultList | null];
  /** Also gives the URIs of the treebank's files, for all of which a choice should hold. */
  'headway/conventions': [Place, { readonly models: readonly Conventions[]; readonly uris: readonly string[] }];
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
