/** A sentence whose rows can be added, removed and moved. References are objects, so ids follow when it is written. */
import { type Edge, edgesOf, formatEdges, withAttribute, withoutAttribute } from '../conllu/attributes';
import { isPadding, lineEndOf } from '../conllu/blocks';
import type { Column, Layout } from '../conllu/columns';
import { isGlued, textComments, tokensOf } from '../conllu/metadata';
import { rangeBounds, type Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';

export type Head = EditableRow | 'root';

export class EditableRow {
  /** Undefined for `_`. */
  head: Head | undefined;
  edges: { head: Head; label: string }[] = [];
  /** The words of a multiword token. */
  parts: EditableRow[] = [];
  /** The whitespace that follows this token in the text. */
  gap = ' ';

  constructor(
    readonly kind: Row['kind'],
    private readonly layout: Layout,
    readonly cells: string[] = layout.names.map(() => '_'),
  ) {}

  get(column: Column): string {
    return this.cells[this.layout.positions[column]] ?? '_';
  }

  has(column: Column): boolean {
    return this.layout.positions[column] >= 0;
  }

  set(column: Column, value: string): this {
    if (this.has(column)) this.cells[this.layout.positions[column]] = value;
    return this;
  }

  get glued(): boolean {
    return isGlued({ misc: this.get('misc') });
  }

  set glued(glued: boolean) {
    if (glued !== this.glued)
      this.set(
        'misc',
        glued ? withAttribute(this.get('misc'), 'SpaceAfter', 'No') : withoutAttribute(this.get('misc'), 'SpaceAfter'),
      );
  }

  /** An enhanced edge that repeats the basic arc moves with it. */
  attach(head: Head | undefined, label = this.get('deprel')): void {
    const copy = this.edges.find(
      (edge) =>
        edge.head === this.head &&
        (edge.label === this.get('deprel') || edge.label.startsWith(`${this.get('deprel')}:`)),
    );
    if (copy && head) Object.assign(copy, { head, label: label === this.get('deprel') ? copy.label : label });
    this.head = head;
    this.set('deprel', label);
  }
}

export class EditableTree {
  rows: EditableRow[];
  /** As written, but for the text. */
  comments: string[];
  /** The text comment, if the tokens spell it. One that they do not spell is left for the annotator. */
  text: { index: number; prefix: string } | undefined;
  readonly layout: Layout;
  private readonly lineEnd: string;
  private start: string;
  private end: string;

  private constructor(private readonly sentence: Sentence) {
    const last = sentence.rows[sentence.rows.length - 1];
    this.layout = sentence.layout;
    this.lineEnd = lineEndOf(sentence.text);
    this.start = sentence.text.slice(0, sentence.lines[0].offset);
    this.end = sentence.text.slice(last.offset + last.text.length);
    this.comments = sentence.comments.map(({ text }) => text);
    this.rows = sentence.rows.map((row) => new EditableRow(row.kind, this.layout, [...row.cells]));
  }

  /** Undefined when the ids, cells or references are too broken for the result to be trusted. */
  static of(sentence: Sentence): EditableTree | undefined {
    const { rows, words, comments, strays } = sentence;
    const isTidy = words.length > 0 && strays.length === 0 && !sentence.quoted && rows[0].index === comments.length;
    if (
      !isTidy ||
      rows.some((row) => row.flaw !== undefined || !row.hasValidId) ||
      words.some((word) => word.id !== String(word.position))
    )
      return undefined;
    const tree = new EditableTree(sentence);
    const byId = new Map<string, Head>().set('0', 'root');
    for (const [i, row] of rows.entries()) if (row.kind !== 'range') byId.set(row.id, tree.rows[i]);
    const editableWords = tree.words;
    let covered = 0;
    for (const [i, row] of rows.entries()) {
      const target = tree.rows[i];
      if (row.kind === 'range') {
        const [first, last] = rangeBounds(row);
        if (first <= covered || last <= first || last > words.length || rows.at(i + 1)?.id !== String(first))
          return undefined;
        [target.parts, covered] = [editableWords.slice(first - 1, last), last];
        continue;
      }
      const edges = edgesOf(row.deps);
      target.head = row.kind === 'word' ? byId.get(row.head) : undefined;
      target.edges =
        edges?.flatMap(({ head, label }) => (byId.has(head) ? { head: byId.get(head) ?? 'root', label } : [])) ?? [];
      if (target.edges.length !== edges?.length || (row.kind === 'word' && !target.head && row.head !== '_'))
        return undefined;
    }
    tree.alignText(sentence);
    return tree;
  }

  get words(): EditableRow[] {
    return this.rows.filter(({ kind }) => kind === 'word');
  }

  get nodes(): EditableRow[] {
    return this.rows.filter(({ kind }) => kind !== 'range');
  }

  get tokens(): EditableRow[] {
    if (this.rows.every(({ kind }) => kind === 'word')) return [...this.rows];
    const covered = new Set(this.rows.flatMap(({ parts }) => parts));
    return this.rows.filter((row) => row.kind !== 'empty-node' && !covered.has(row));
  }

  get isEnhanced(): boolean {
    return this.rows.some(({ edges, kind }) => edges.length > 0 || kind === 'empty-node');
  }

  rangeOf(word: EditableRow): EditableRow | undefined {
    return this.rows.find(({ parts }) => parts.includes(word));
  }

  childrenOf(word: EditableRow): EditableRow[] {
    return this.rows.filter(({ head }) => head === word);
  }

  /** Safe on cycles. */
  dominates(ancestor: EditableRow, word: EditableRow): boolean {
    let current: Head | undefined = word;
    for (let steps = 0; steps < this.rows.length && current && current !== 'root'; steps++, current = current.head)
      if (current === ancestor) return true;
    return false;
  }

  /** The line of the block that the row will be on. */
  lineOf(row: EditableRow): number {
    return this.comments.length + this.rows.indexOf(row);
  }

  /** Another tree with the same line ends, which takes over the rows from that index on. */
  splitOff(index: number): EditableTree {
    const rest = new EditableTree(this.sentence);
    [rest.rows, rest.comments, rest.start] = [this.rows.splice(index), [], ''];
    this.end = this.lineEnd + this.lineEnd;
    return rest;
  }

  append(next: EditableTree): void {
    [this.rows, this.end] = [[...this.rows, ...next.rows], next.end];
  }

  toString(): string {
    const ids = new Map<Head, string>([['root', '0']]);
    let major = 0;
    let minor = 0;
    for (const row of this.nodes) {
      [major, minor] = row.kind === 'word' ? [major + 1, 0] : [major, minor + 1];
      ids.set(row, minor === 0 ? String(major) : `${major}.${minor}`);
    }
    const idOf = (head: Head | undefined): string => (head && ids.get(head)) ?? '_';
    for (const row of this.rows) {
      row.set('id', row.kind === 'range' ? `${idOf(row.parts[0])}-${idOf(row.parts.at(-1))}` : idOf(row));
      if (row.kind === 'word') row.set('head', idOf(row.head));
      if (row.edges.length === 0 && row.get('deps') === '_') continue;
      const edges = row.edges.map(({ head, label }): Edge => ({ head: idOf(head), label }));
      // A cell whose edges have not changed keeps its order, right or wrong.
      if (row.kind !== 'range' && JSON.stringify(edges) !== JSON.stringify(edgesOf(row.get('deps'))))
        row.set('deps', formatEdges(edges));
    }
    const spelled = this.tokens
      .map((token, i, all) => token.get('form') + (token.glued || i === all.length - 1 ? '' : token.gap))
      .join('');
    const comments = this.text ? this.comments.with(this.text.index, this.text.prefix + spelled) : this.comments;
    return this.start + [...comments, ...this.rows.map(({ cells }) => cells.join('\t'))].join(this.lineEnd) + this.end;
  }

  private alignText(sentence: Sentence): void {
    const texts = textComments(sentence);
    if (texts.length !== 1 || !texts[0].comment.text.endsWith(texts[0].value)) return;
    const [{ comment, value }] = texts;
    const { tokens } = this;
    let at = 0;
    for (const [i, token] of tokensOf(sentence).entries()) {
      if (!value.startsWith(token.form, at) || token.isPadded('form')) return;
      at += token.form.length;
      const end = at;
      while (at < value.length && isPadding(value[at])) at++;
      if (i < tokens.length - 1 && isGlued(token) !== (at === end)) return;
      tokens[i].gap = value.slice(end, at) || ' ';
    }
    if (at === value.length)
      this.text = { index: comment.index, prefix: comment.text.slice(0, comment.text.length - value.length) };
  }
}
