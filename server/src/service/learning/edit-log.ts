/**
 * The annotator's edits of single sentences, with what each decided about the suggestions. An edit that is undone stays in
 * the log and counts for nothing, so the corrections are always those of the edits that stand.
 */
import type { Decision } from '../../parser/adaptation/decisions';
import type { Outcome } from '../../parser/adaptation/precedents';

/** Whether each suggested cell was kept, oldest first. */
export type History = readonly (readonly [cell: string, isKept: boolean])[];

export interface LoggedEdit {
  readonly file: string;
  readonly before: string;
  readonly after: string;
  /** Undefined until the parser has been asked. */
  decisions?: readonly Decision[];
  /** The first decisions that were worked out. They answer the suggestions that the annotator saw. */
  firstDecisions?: readonly Decision[];
  /** Set where a suggestion was turned down, which changes no text. `filled` is the text with a value in the cell. */
  readonly declined?: { readonly line: number; readonly column: string; readonly filled: string };
  stands: boolean;
  /** Whether it stood when its file was last saved. */
  isSaved: boolean;
}

const MOST_EDITS = 3000;
const MOST_REMEMBERED = 5000;
const MOST_CORRECTIONS = 500;
/** Each takes a parse, which the next suggestion waits for. */
const MOST_DECIDED_AGAIN = 50;
/** So many decisions make one figure, and fewer than a tenth of that none. */
const STRETCH = 300;

export class EditLog {
  private edits: LoggedEdit[] = [];

  /** `earlier` is from before these edits. */
  constructor(private earlier: History = []) {}

  /** The latest last. */
  get corrections(): Outcome[] {
    const outcomes = new Map<string, Outcome>();
    for (const { cell, kind, outcome } of decisionsOf(this.edits)) {
      outcomes.delete(cell);
      if (outcome && (kind === 'corrected' || kind === 'cleared')) outcomes.set(cell, outcome);
    }
    return [...outcomes.values()].slice(-MOST_CORRECTIONS);
  }

  get history(): History {
    return historyAfter(this.earlier, this.edits);
  }

  /** The share of suggestions kept in each stretch of decisions, the latest last. */
  get keptShares(): number[] {
    const marks = this.history.map(([, isKept]) => isKept);
    const shares: number[] = [];
    for (let end = marks.length; end >= STRETCH / 10; end -= STRETCH) {
      const stretch = marks.slice(Math.max(0, end - STRETCH), end);
      shares.unshift(stretch.filter(Boolean).length / stretch.length);
    }
    return shares;
  }

  /** The first edit whose decisions are still to be worked out. */
  get undecided(): LoggedEdit | undefined {
    return this.edits.find(isUndecided);
  }

  decide(edit: LoggedEdit, decisions: readonly Decision[]): void {
    edit.decisions = decisions;
    edit.firstDecisions ??= decisions;
  }

  /** The texts that the undecided edits have given their sentences. */
  get undecidedTexts(): Set<string> {
    return new Set(this.edits.filter(isUndecided).map(({ after }) => after));
  }

  add(edit: Pick<LoggedEdit, 'file' | 'before' | 'after' | 'declined'>): void {
    this.dropUndone(edit.file);
    this.edits.push({ ...edit, stands: true, isSaved: false });
    if (this.edits.length <= MOST_EDITS) return;
    this.earlier = historyAfter(this.earlier, this.edits.slice(0, MOST_EDITS / 10));
    this.edits = this.edits.slice(MOST_EDITS / 10);
  }

  /** For edits from before a restart. The history has them already, so they have no first decisions to add to it. */
  restore(edits: readonly Pick<LoggedEdit, 'file' | 'before' | 'after'>[]): void {
    const unknown = edits.filter(({ file, after }) => !this.textsIn(file).has(after));
    this.edits.unshift(...unknown.map((edit) => ({ ...edit, firstDecisions: [], stands: true, isSaved: true })));
  }

  /** Every text that a sentence of the file has had. */
  textsIn(file: string): Set<string> {
    return new Set(this.edits.flatMap((edit) => (edit.file === file ? [edit.before, edit.after] : [])));
  }

  /** If the sentence's change to one of these texts undoes or redoes edits, notes that and says so. */
  retrace(file: string, text: string, results: ReadonlySet<string>): boolean {
    const undone = this.chain(file, text, results, true);
    const chain = undone ?? this.chain(file, text, results, false);
    this.toggle(chain ?? []);
    return chain !== undefined;
  }

  /** Takes back the turning down of a suggestion, or makes it stand again. */
  setDeclined(file: string, text: string, line: number, column: string, stands: boolean): void {
    const isMeant = (edit: LoggedEdit): boolean =>
      edit.file === file && edit.after === text && edit.declined?.line === line && edit.declined.column === column;
    const edit = this.edits.findLast((each) => isMeant(each) && each.stands !== stands);
    if (edit) this.toggle([edit]);
  }

  noteSaving(file: string): void {
    for (const edit of this.edits) if (edit.file === file) edit.isSaved = edit.stands;
  }

  /** For a file that is closed without saving. */
  revert(file: string): void {
    this.toggle(this.edits.filter((edit) => edit.file === file && edit.stands !== edit.isSaved));
    this.dropUndone(file);
  }

  /** Once they cannot be redone, making one again is a new edit. Closing the file may still bring back a saved one. */
  private dropUndone(file: string): void {
    this.edits = this.edits.filter((edit) => edit.file !== file || edit.stands || edit.isSaved);
  }

  /** Later edits were answers to suggestions that these had shaped, so what they decided is worked out again. */
  private toggle(edits: readonly LoggedEdit[]): void {
    if (edits.length === 0) return;
    for (const edit of edits) edit.stands = !edit.stands;
    const toggled = new Set(edits);
    const first = this.edits.findIndex((edit) => toggled.has(edit));
    for (const edit of this.edits.slice(first).slice(-MOST_DECIDED_AGAIN)) edit.decisions = undefined;
  }

  /** The edits that lead back from the text to one of the results, or on from it if they have been undone. */
  private chain(file: string, text: string, results: ReadonlySet<string>, isBack: boolean): LoggedEdit[] | undefined {
    const candidates = this.edits.filter((edit) => edit.file === file && edit.stands === isBack);
    const from = isBack ? 'after' : 'before';
    const to = isBack ? 'before' : 'after';
    if (!isBack) {
      // Of several edits that were undone from one text, a redo can only mean the latest.
      const next = candidates.findLast((edit) => !edit.declined && edit.before === text);
      candidates.splice(0, next ? candidates.indexOf(next) : Infinity);
    }
    const chain: LoggedEdit[] = [];
    let reached = text;
    for (const edit of isBack ? candidates.reverse() : candidates) {
      if (edit[from] !== reached || (edit.declined && !isBack)) continue;
      chain.push(edit);
      reached = edit[to];
      if (results.has(reached)) return chain;
    }
    return undefined;
  }
}

function isUndecided({ decisions, stands }: LoggedEdit): boolean {
  return stands && !decisions;
}

function decisionsOf(edits: readonly LoggedEdit[]): Decision[] {
  return edits.flatMap(({ stands, decisions = [] }) => (stands ? decisions : []));
}

function historyAfter(earlier: History, edits: readonly LoggedEdit[]): History {
  const kept = new Map(earlier);
  const decisions = edits.flatMap(({ stands, firstDecisions = [] }) => (stands ? firstDecisions : []));
  for (const { cell, kind, wasSuggested } of decisions) {
    if (kind === 'withdrawn') kept.delete(cell);
    else if (wasSuggested || kept.has(cell)) kept.set(cell, kind === 'kept');
  }
  return [...kept].slice(-MOST_REMEMBERED);
}
