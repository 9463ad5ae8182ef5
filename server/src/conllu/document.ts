import { type Block, LineScanner, splitBlocks } from './blocks';
import { type Layout, readLayout, STANDARD_LAYOUT } from './columns';
import { applyEdits } from './edits';
import { replaced } from '../base/lists';
import { readSentence, type Sentence } from './sentence';

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Change {
  readonly range?: Range;
  readonly text: string;
}

/**
 * A file being edited. A change replaces only the blocks it touches; the others keep their identity, so whatever was
 * computed from a block can be cached under it.
 */
export class ConlluDocument {
  blocks: readonly Block[] = [];
  layout: Layout = STANDARD_LAYOUT;
  private firstLines: number[] = [];

  constructor(text: string) {
    this.setText(text);
  }

  get text(): string {
    return this.textOf(0, this.blocks.length);
  }

  get lineCount(): number {
    return this.firstLine(this.blocks.length - 1) + (this.blocks.at(-1)?.lineEnds ?? 0) + 1;
  }

  setText(text: string): void {
    this.replaceBlocks(0, this.blocks.length, text);
  }

  /** Changes apply one after another; one without a range replaces the text. */
  applyChanges(changes: readonly Change[]): void {
    // An edit to a whole file arrives as thousands of changes from the end backwards, which one pass can apply.
    const ranged = changes.filter((change): change is Required<Change> => change.range !== undefined);
    const isBefore = (a: Position, b: Position): boolean =>
      a.line < b.line || (a.line === b.line && a.character <= b.character);
    const runsBackwards = ranged.every(({ range }, i) => i === 0 || isBefore(range.end, ranged[i - 1].range.start));
    if (ranged.length > 1 && ranged.length === changes.length && runsBackwards) {
      this.change(ranged.reverse());
      return;
    }
    for (const { range, text } of changes) {
      if (range) this.change([{ range, text }]);
      else this.setText(text);
    }
  }

  firstLine(index: number): number {
    return this.firstLines[index] ?? 0;
  }

  /** The block that holds the line; the last one for a line past the end, and -1 in an empty document. */
  blockIndexAt(line: number): number {
    return lastAtOrBefore(this.firstLines, line);
  }

  sentence(index: number): Sentence {
    return readSentence(this.blocks[index].text, this.layout);
  }

  /** A function from offsets in `count` blocks to positions in the document. */
  positionsIn(index: number, count = 1): (offset: number) => Position {
    const starts = [0];
    const lines = new LineScanner(this.textOf(index, index + count));
    while (lines.advance()) if (lines.next > lines.end) starts.push(lines.next);
    return (offset) => {
      const line = lastAtOrBefore(starts, offset);
      return { line: this.firstLine(index) + line, character: offset - starts[line] };
    };
  }

  textOf(from: number, to: number): string {
    return this.blocks
      .slice(from, to)
      .map((block) => block.text)
      .join('');
  }

  /** The changes are in the order of the text, and all refer to it as it is now. */
  private change(changes: readonly Required<Change>[]): void {
    // The neighbours take part because a change may join or part them.
    const from = Math.max(0, this.blockIndexAt(changes[0].range.start.line) - 1);
    const to = Math.min(this.blocks.length, this.blockIndexAt(changes[changes.length - 1].range.end.line) + 2);
    const old = this.textOf(from, to);
    const lines = new LineScanner(old);
    let line = this.firstLine(from) - 1;
    const offsetAt = (position: Position): number => {
      for (; line < position.line; line++) if (!lines.advance()) return old.length;
      return Math.min(lines.start + position.character, lines.end);
    };
    const fresh = applyEdits(
      old,
      changes.map(({ range, text }) => ({ start: offsetAt(range.start), end: offsetAt(range.end), text })),
    );
    // A conflict marker decides where blocks end far from itself.
    if (/<{7}|>{7}/.test(old + fresh)) this.setText(this.textOf(0, from) + fresh + this.textOf(to, this.blocks.length));
    else this.replaceBlocks(from, to, fresh);
  }

  private replaceBlocks(from: number, to: number, text: string): void {
    const old = this.blocks.slice(from, to);
    const unchanged = new Map(old.map((block) => [block.text, block]));
    const fresh = splitBlocks(text).map((block) => unchanged.get(block.text) ?? block);
    this.blocks = replaced(this.blocks, from, to, fresh);

    const layout = readLayout(this.blocks.at(0)?.text ?? '');
    if (layout.names.join() !== this.layout.names.join()) {
      // Every sentence now reads differently, so no cached result may survive.
      this.layout = layout;
      this.blocks = this.blocks.map((block) => ({ ...block }));
    }
    const lineEnds = (blocks: readonly Block[]): number => blocks.reduce((sum, block) => sum + block.lineEnds, 0);
    const shift = lineEnds(fresh) - lineEnds(old);
    let line = this.firstLine(from);
    if (fresh.length !== old.length)
      this.firstLines = replaced(
        this.firstLines,
        from,
        to,
        fresh.map(() => 0),
      );
    const end = shift === 0 ? from + fresh.length : this.blocks.length;
    for (let index = from; index < end; index++) {
      this.firstLines[index] = line;
      line += this.blocks[index].lineEnds;
    }
  }
}

function lastAtOrBefore(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return high;
}
