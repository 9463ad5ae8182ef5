/** Where the annotator should look in a sentence: at what is doubtful, unseen, or has just changed. */

import { type Diagram, isDoubtful, type NodeColumn } from '../../server/src/diagram/model';
import type { SentenceView } from '../../server/src/protocol/sentence';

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
  /** The keys of the suggestions that the last edits of one word have changed. */
  changed: ReadonlySet<string> = new Set();
  /** Whether the last edit has split, joined or changed words, so that any suggestion may be another. */
  isRecut = false;
  /** The cell that was last pointed out. */
  visited: Suggested | undefined;
  /** The nodes with a suggestion that has not been in view. One stays here if it is accepted unseen as sure. */
  private readonly unseenNodes = new Set<number>();
  private inView: ReadonlySet<number> = new Set();
  /** The word that was selected when the first of the edits behind `changed` was made. */
  private editedNode = -1;
  private suggested: readonly Suggested[] = [];
  private sentence = '';
  private place = '';
  private text = '';

  follow(view: SentenceView | null, selected: number): void {
    const sentence = wordsKey(view);
    const isSame = sentence === this.sentence;
    const isEdited = String(view?.version) !== this.text;
    const before = new Map(isSame ? this.suggested.map((each) => [keyOfCell(each), each.value]) : []);
    this.suggested = view ? suggestedIn(view.diagram) : [];
    const fresh = this.suggested.filter((each) => before.get(keyOfCell(each)) !== each.value);
    // A label that the user has just chosen is no news.
    const arc = view?.diagram.arcs.find(({ node, hasOwnLabel }) => node === selected && hasOwnLabel);
    const own = arc && keyOfCell({ node: selected, column: 'arc' });
    const isOwnChoice = (key: string): boolean => key === own && before.get(key)?.split(' ')[0] === String(arc?.head);
    const differing = fresh.map(keyOfCell).filter((key) => before.has(key) && !isOwnChoice(key));
    const place = JSON.stringify([view?.uri, view?.firstLine]);
    if (!isSame || isEdited) this.isRecut = !isSame && place === this.place && this.suggested.length > 0;
    this.place = place;
    if (!isSame) this.unseenNodes.clear();
    for (const { node } of fresh) this.unseenNodes.add(node);
    this.inView = new Set();
    // A word's head and label are often two edits, and what the first has changed must not vanish with the second.
    const earlier = isSame && selected === this.editedNode ? this.changed : [];
    if (!isSame || isEdited || differing.length > 0) {
      this.changed = new Set([...earlier, ...differing]);
      this.editedNode = selected;
    }
    if (!isSame || isEdited || this.visited?.node !== selected) this.visited = undefined;
    this.sentence = sentence;
    this.text = String(view?.version);
  }

  /** The nodes that still have to be seen, whether or not they are in view now. */
  get awaited(): number[] {
    return [...this.unseenNodes];
  }

  /** For the nodes whose cells are all in view, as they are now. */
  noteInView(nodes: Iterable<number>): void {
    this.inView = new Set(nodes);
  }

  /** What is in view counts as seen only once the user acts on it. A drawing may be replaced before anyone could read it. */
  noteActing(): void {
    for (const node of this.inView) this.unseenNodes.delete(node);
  }

  /** The least certain cell, or the next after the one last visited. */
  visitNext(): Suggested | undefined {
    const last = this.visited && keyOfCell(this.visited);
    const index = this.suggested.findIndex((each) => keyOfCell(each) === last);
    this.visited = this.suggested.at((index + 1) % this.suggested.length);
    return this.visited;
  }

  /** The words that are likelier to have a wrong cell than none, from the one after `node` on and round the sentence. */
  doubtfulAfter(node: number): number[] {
    const chances = new Map<number, number>();
    for (const each of this.suggested) chances.set(each.node, (chances.get(each.node) ?? 1) * each.probability);
    const doubtful = [...chances.keys()].filter((each) => isDoubtful(chances.get(each))).sort((a, b) => a - b);
    return [...doubtful.filter((each) => each > node), ...doubtful.filter((each) => each < node)];
  }

  get unseen(): number[] {
    return [...this.unseenNodes].filter((node) => !this.inView.has(node)).sort((a, b) => a - b);
  }
}
