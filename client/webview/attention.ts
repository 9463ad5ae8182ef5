/** Where the annotator should look in a sentence: at what is doubtful, unseen, or has just changed. */

import { type Diagram, isDoubtful, type NodeColumn } from '../../server/src/diagram/model';
import type { SentenceView } from '../../server/src/service/protocol';

export interface Suggested {
  readonly node: number;
  readonly column: NodeColumn | 'arc';
  readonly value: string;
  readonly probability: number;
}

/** The least certain first. */
export function suggestedIn({ nodes, arcs }: Diagram): Suggested[] {
  const cells = nodes.flatMap((each, node) =>
    each.guessed.map((column) => ({ node, column, value: each[column], probability: each.chances[column] ?? 1 })),
  );
  const attachments = arcs.flatMap(({ node, head, label, probability }): Suggested[] =>
    probability === undefined ? [] : [{ node, column: 'arc', value: `${head} ${label}`, probability }],
  );
  return [...attachments, ...cells].sort((a, b) => a.probability - b.probability);
}

export const keyOfCell = ({ node, column }: Pick<Suggested, 'node' | 'column'>): string => `${node} ${column}`;

/** The same for as long as an index into the nodes means the same word. */
export function wordsKey(view: SentenceView | null): string {
  return JSON.stringify([view?.uri, view?.firstLine, view?.diagram.nodes.map(({ form }) => form)]);
}

export class Attention {
  /** The keys of the suggestions that the last edit has changed. */
  changed: ReadonlySet<string> = new Set();
  /** The cell that was last pointed out. */
  visited: Suggested | undefined;
  /** The nodes that have been in view. */
  readonly seen = new Set<number>();
  private suggested: readonly Suggested[] = [];
  private sentence = '';
  private text = '';

  follow(view: SentenceView | null, selected: number): void {
    const sentence = wordsKey(view);
    const before = new Map(this.suggested.map((each) => [keyOfCell(each), each.value]));
    const isEdited = String(view?.version) !== this.text;
    this.suggested = view ? suggestedIn(view.diagram) : [];
    const differing = this.suggested.filter((each) => (before.get(keyOfCell(each)) ?? each.value) !== each.value);
    if (sentence !== this.sentence) {
      this.seen.clear();
      this.changed = new Set();
    } else if (isEdited || differing.length > 0) {
      this.changed = new Set(differing.map(keyOfCell));
      for (const { node } of differing) this.seen.delete(node);
    }
    if (sentence !== this.sentence || isEdited || this.visited?.node !== selected) this.visited = undefined;
    this.sentence = sentence;
    this.text = String(view?.version);
  }

  /** The least certain cell, or the next after the one last visited. */
  visitNext(): Suggested | undefined {
    const last = this.visited && keyOfCell(this.visited);
    const index = this.suggested.findIndex((each) => keyOfCell(each) === last);
    this.visited = this.suggested.at((index + 1) % this.suggested.length);
    return this.visited;
  }

  get unseenDoubtful(): number[] {
    const nodes = this.suggested.filter(({ probability }) => isDoubtful(probability)).map(({ node }) => node);
    return [...new Set(nodes)].filter((node) => !this.seen.has(node)).sort((a, b) => a - b);
  }
}
