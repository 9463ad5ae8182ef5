import { trimPadding, WIDE_WHITESPACE } from './blocks';
import type { Column, Layout } from './columns';
import { type Flaw, recoverCells, unquote } from './recovery';
import { unshifted } from './shifted';

export interface Line {
  /** Counted from 0 within the block. */
  readonly index: number;
  /** Where the text starts within the block. */
  readonly offset: number;
  readonly text: string;
}

/** A stretch of one line of a block. */
export interface Span {
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

export type RowKind = 'word' | 'range' | 'empty-node' | 'unknown';

/** What is known of the sentence: it has no whitespace but tabs and plain spaces, it has a spreadsheet's quotes, or neither. */
export type Style = 'plain' | 'quoted' | 'any';

const RANGE_ID = /^[1-9]\d*-[1-9]\d*$/;
const EMPTY_NODE_ID = /^\d+\.[1-9]\d*$/;
const SPACED_WORD = /^\d+(?:\t[^\t ]+(?: [^\t ]+)*){2}(?:\t[^\t ]+)+$/;
const SPACE = new RegExp(`[${WIDE_WHITESPACE.replace('\\t-', '\\n-')}]`);

/** The value of a positive number without leading zeros, or NaN. */
export function positiveNumber(text: string): number {
  if (text.length === 0 || text.charCodeAt(0) === 48) return NaN;
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return value;
}

/**
 * A word, multiword token or empty node. `cells` are as written; the named fields hold what they mean, without padding
 * or spreadsheet quotes, and with `_` for a cell that is empty or absent.
 */
export class Row implements Line {
  readonly cells: readonly string[];
  /** How the line departs from tab-separated cells of the right number. */
  readonly flaw: Flaw | undefined;
  /** Whether the line has whitespace besides its tabs. */
  readonly hasSpace: boolean;
  /** False when no cell is empty, and the only whitespace in them is single spaces inside a word's form or lemma. */
  readonly irregular: boolean;
  readonly kind: RowKind;
  readonly hasValidId: boolean;
  /** A word's place among the words, from 1, whatever its id says. 0 for other rows. */
  position = 0;
  readonly id: string;
  readonly form: string;
  readonly lemma: string;
  readonly upos: string;
  readonly xpos: string;
  readonly feats: string;
  readonly head: string;
  readonly deprel: string;
  readonly deps: string;
  readonly misc: string;
  private readonly starts: readonly number[] | undefined;

  constructor(
    readonly index: number,
    readonly offset: number,
    readonly text: string,
    readonly layout: Layout,
    style: Style,
  ) {
    const split = splitAtTabs(text, layout.names.length);
    const recovered = split.length === layout.names.length ? undefined : recoverCells(text, split, layout);
    this.cells = recovered?.cells ?? split;
    this.starts = recovered?.starts;
    const isStandard = !recovered && layout.startsStandard && split.length === 10;
    this.flaw = isStandard && unshifted(split) ? 'shifted' : recovered?.flaw;
    this.hasSpace = style === 'plain' ? text.includes(' ') : SPACE.test(text);
    this.irregular = this.hasSpace ? !(isStandard && style === 'plain' && SPACED_WORD.test(text)) : hasEmptyCell(split);
    const quoted = style === 'quoted';
    const values =
      this.irregular || quoted
        ? this.cells.map((cell) => trimPadding(quoted ? unquote(cell) : cell) || '_')
        : this.cells;
    const at = layout.positions;
    this.id = valueAt(values, at.id);
    this.form = valueAt(values, at.form);
    this.lemma = valueAt(values, at.lemma);
    this.upos = valueAt(values, at.upos);
    this.xpos = valueAt(values, at.xpos);
    this.feats = valueAt(values, at.feats);
    this.head = valueAt(values, at.head);
    this.deprel = valueAt(values, at.deprel);
    this.deps = valueAt(values, at.deps);
    this.misc = valueAt(values, at.misc);
    const kind = kindOfId(this.id);
    this.hasValidId = kind !== 'unknown';
    // A mistyped id on a word must not shift the words after it.
    this.kind = kind === 'unknown' && (this.head !== '_' || !/[-.]/.test(this.id)) ? 'word' : kind;
  }

  /** Whether it is unknown which cell is which, so that none may be judged or edited. */
  get damaged(): boolean {
    return this.flaw === 'unreadable' || this.flaw === 'shifted';
  }

  /** The cell as written, or undefined if the row has no such cell. */
  raw(column: Column): string | undefined {
    return this.cells[this.layout.positions[column]];
  }

  /** Whether whitespace surrounds the cell's value. */
  isPadded(column: Column): boolean {
    const cell = this.irregular ? (this.raw(column) ?? '') : '';
    return cell !== trimPadding(cell);
  }

  canEdit(column: Column): boolean {
    return !this.damaged && this.raw(column) !== undefined;
  }

  /** The span of a column's cell, or of the whole line if it has none. */
  span(column: Column): Span {
    const position = this.layout.positions[column];
    return position >= 0 && position < this.cells.length ? this.cellSpan(position) : lineSpan(this);
  }

  cellSpan(position: number): Span {
    let start = this.starts?.[position] ?? position;
    if (!this.starts) for (let i = 0; i < position; i++) start += this.cells[i].length;
    return { line: this.index, start, end: start + this.cells[position].length };
  }

  /** The position of the cell that holds the character, or of the last one before it. */
  cellAt(character: number): number {
    let position = 0;
    while (position + 1 < this.cells.length && this.cellSpan(position + 1).start <= character) position++;
    return position;
  }
}

export function lineSpan(line: Line): Span {
  return { line: line.index, start: 0, end: line.text.length };
}

/** The first and last word number of a multiword token. */
export function rangeBounds(range: Row): [first: number, last: number] {
  const [first, last] = range.id.split('-');
  return [Number(first), Number(last)];
}

/** Twice as fast as `split`, and this is where reading spends most of its time. */
function splitAtTabs(text: string, expected: number): string[] {
  const cells = new Array<string>(expected);
  let start = 0;
  for (let i = 0; i < expected - 1; i++) {
    const end =
      text.charCodeAt(start + 1) === 9 && text.charCodeAt(start) !== 9 ? start + 1 : text.indexOf('\t', start);
    if (end < 0) return text.split('\t');
    cells[i] = end === start + 1 && text.charCodeAt(start) === 95 ? '_' : text.slice(start, end);
    start = end + 1;
  }
  cells[expected - 1] = text.slice(start);
  return text.includes('\t', start) ? text.split('\t') : cells;
}

function hasEmptyCell(cells: readonly string[]): boolean {
  for (let i = 0; i < cells.length; i++) if (cells[i].length === 0) return true;
  return false;
}

function valueAt(values: readonly string[], position: number): string {
  return position >= 0 && position < values.length ? values[position] : '_';
}

function kindOfId(id: string): RowKind {
  if (positiveNumber(id) > 0) return 'word';
  if (RANGE_ID.test(id)) return 'range';
  return EMPTY_NODE_ID.test(id) ? 'empty-node' : 'unknown';
}
