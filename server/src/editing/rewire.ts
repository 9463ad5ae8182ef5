/** Keeps the basic tree and the enhanced graph whole when rows come and go. */
import { type EditableTree, type EditableRow, type Head } from '../tree/editable-tree';
import { baseOf } from '../ud/universal';
import { becomeToken, handDown } from './annotations';

export function relationOf(row: EditableRow): string {
  return baseOf(row.get('deprel'));
}

/** Takes a node out. What depended on it now depends on its heir. */
export function replaceNode(tree: EditableTree, node: EditableRow, heir: Head | undefined): void {
  tree.rows = tree.rows.filter((row) => row !== node);
  for (const row of tree.rows) {
    if (row.head === node) row.head = heir === row ? node.head : heir;
    row.edges = row.edges.flatMap((edge) =>
      edge.head !== node ? edge : heir && heir !== row && heir !== 'root' ? { head: heir, label: edge.label } : [],
    );
  }
}

/** Gives one word the place of another in the tree and the graph. */
export function takePlace(heir: EditableRow, of: EditableRow): void {
  heir.head = of.head;
  heir.edges = of.edges.filter(({ head }) => head !== heir);
  heir.set('deprel', of.get('deprel'));
}

/** Adds the fewest edges, copied from the basic tree, after which the root reaches every node. */
export function connectGraph(tree: EditableTree): void {
  const root = tree.words.find(({ head }) => head === 'root');
  const reached = new Set<Head>(['root']);
  for (let lost = tree.nodes; lost.length > 0; lost = lost.filter((node) => !reached.has(node))) {
    const found = lost.filter(({ edges }) => edges.some(({ head }) => reached.has(head)));
    const adopted =
      found.length > 0
        ? undefined
        : lost.find((node) => reached.has((node.kind === 'word' ? node.head : root) ?? node));
    if (found.length === 0 && !adopted) return;
    // An enhanced orphan is an error in a treebank that has empty nodes anywhere.
    const label = adopted && !['_', 'orphan'].includes(relationOf(adopted)) ? adopted.get('deprel') : 'dep';
    adopted?.edges.push({ head: adopted.head ?? root ?? 'root', label });
    for (const node of adopted ? [adopted] : found) reached.add(node);
  }
}

/** A multiword token left with one word becomes that word. */
export function dropFromRange(tree: EditableTree, word: EditableRow, keepsForm: boolean): void {
  const range = tree.rangeOf(word);
  if (!range) return;
  range.parts = range.parts.filter((part) => part !== word);
  tree.rows = tree.rows.filter((row) => row !== range);
  const [first] = range.parts;
  if (range.parts.length > 1) {
    tree.rows.splice(tree.rows.indexOf(first), 0, range);
    return;
  }
  if (keepsForm) becomeToken(first, range);
  else handDown(range);
  first.glued = range.glued;
  first.gap = range.gap;
}
