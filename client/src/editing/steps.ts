/** A document's changes as steps that can be taken back and made again. */
import type { NodeColumn } from '../../../server/src/diagram/model';

/** From line `first` on, `before` became `after`. */
interface Change {
  readonly first: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

export interface UndoStep extends Change {
  /** Where the cursor was. */
  readonly cursor: number;
  readonly isTyping: boolean;
  /** Set on a step that changed no text: the column of the cursor's row whose suggestion was turned down. */
  readonly declined?: NodeColumn;
}

export interface LineChange {
  readonly range: { readonly start: { readonly line: number }; readonly end: { readonly line: number } };
  readonly text: string;
}

export type Direction = 'undo' | 'redo';

const MOST_STEPS = 1000;
const MOST_LINES = 2_000_000;

const areSame = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((line, i) => line === b[i]);

const inverseOf = ({ first, before, after }: Change): Change => ({ first, before: after, after: before });

/** The number and form of each word whose row the change writes. */
export function wordsChangedBy({ before, after }: Change): string[] {
  const unchanged = new Set(before);
  return after
    .filter((line) => /^\d+\t/.test(line) && !unchanged.has(line))
    .map((line) => line.split('\t', 2).join(' '));
}

export class Steps {
  /** Each stack holds the changes that its key would make. */
  private readonly stacks: Record<Direction, UndoStep[]> = { undo: [], redo: [] };

  constructor(private lines: string[]) {}

  next(direction: Direction): UndoStep | undefined {
    return this.stacks[direction].at(-1);
  }

  recordDeclined(line: number, declined: NodeColumn): void {
    this.stacks.redo = [];
    this.push({ first: line, before: [], after: [], cursor: line, isTyping: false, declined });
  }

  /** For a step that changes no text. */
  pass(direction: Direction): void {
    this.stacks[direction === 'undo' ? 'redo' : 'undo'].push(...this.stacks[direction].splice(-1));
  }

  forget(): void {
    this.stacks.undo = [];
    this.stacks.redo = [];
  }

  /** `lineAt` reads the changed document. `direction` is given if the change is meant as an undo or a redo. */
  record(
    changes: readonly LineChange[],
    lineAt: (line: number) => string,
    { cursor, isTyping, direction }: { cursor: number; isTyping: boolean; direction?: Direction },
  ): void {
    const isFirstText = this.lines.length === 1 && this.lines[0] === '' && !this.next('undo') && !this.next('redo');
    const made = this.follow(changes, lineAt);
    // VS Code saves an untitled text by filling an empty document, and undoing that would empty the file.
    if (isFirstText || made.before.length + made.after.length === 0) return;
    // VS Code's own undo knows only the text.
    while (direction && this.next(direction)?.declined) this.pass(direction);
    const expected = direction && this.next(direction);
    if (direction && expected && this.amountsTo(made, expected)) {
      this.stacks[direction].pop();
      this.stacks[direction === 'undo' ? 'redo' : 'undo'].push({
        ...expected,
        ...inverseOf(expected),
        isTyping: false,
      });
      return;
    }
    this.stacks.redo = [];
    this.push({ ...inverseOf(made), cursor, isTyping });
  }

  /** Among equal lines, the same change can be told in several ways. */
  private amountsTo(made: Change, expected: Change): boolean {
    const endOf = ({ first, after }: Change): number => first + after.length;
    const from = Math.min(made.first, expected.first);
    const to = Math.max(endOf(made), endOf(expected));
    const linesBefore = (change: Change): string[] =>
      this.lines.slice(from, change.first).concat(change.before, this.lines.slice(endOf(change), to));
    return (
      areSame(this.lines.slice(expected.first, endOf(expected)), expected.after) &&
      areSame(linesBefore(made), linesBefore(expected))
    );
  }

  private push(step: UndoStep): void {
    const { undo } = this.stacks;
    const last = undo.at(-1);
    const goesOnTyping =
      step.isTyping && last?.isTyping && last.first === step.first && areSame(last.before, step.after);
    if (!goesOnTyping) undo.push(step);
    else if (areSame(step.before, last.after)) undo.pop();
    else undo[undo.length - 1] = { ...last, before: step.before };
    const size = (): number => undo.reduce((sum, { before, after }) => sum + before.length + after.length, 0);
    while (undo.length > MOST_STEPS || (undo.length > 1 && size() > MOST_LINES)) undo.shift();
  }

  /** Brings the copy of the lines up to date, and returns the stretch that differs. */
  private follow(changes: readonly LineChange[], lineAt: (line: number) => string): Change {
    const { lines } = this;
    let count = lines.length;
    let first = count;
    let tail = count;
    for (const { range, text } of changes) {
      first = Math.min(first, range.start.line);
      tail = Math.min(tail, count - 1 - range.end.line);
      count += text.split('\n').length - 1 - (range.end.line - range.start.line);
    }
    const hasRoom = (): boolean => first + tail < Math.min(lines.length, count);
    while (hasRoom() && lines[first] === lineAt(first)) first++;
    while (hasRoom() && lines[lines.length - 1 - tail] === lineAt(count - 1 - tail)) tail++;
    const before = lines.slice(first, Math.max(first, lines.length - tail));
    const after = Array.from({ length: count - tail - first }, (_, i) => lineAt(first + i));
    if (before.length === after.length) for (const [i, line] of after.entries()) lines[first + i] = line;
    else this.lines = lines.slice(0, first).concat(after, lines.slice(first + before.length));
    return { first, before, after };
  }
}
