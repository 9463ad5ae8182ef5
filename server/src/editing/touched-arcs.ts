/** Which arcs a structural edit has touched, and so may be changed to keep the sentence valid. */
import type { Sentence } from '../conllu/sentence';
import type { EditableTree, EditableRow, Head } from '../tree/editable-tree';

/** A word whose arc is no longer what the annotator made it. */
export interface ChangedArc {
  /** Within the new text. */
  readonly line: number;
  readonly form: string;
  readonly oldLabel: string;
  readonly newLabel: string;
}

/** The arcs as they are before an edit. */
export class ArcRecord {
  private readonly arcs = new Map<EditableRow, { head: Head | undefined; label: string; form: string }>();

  add({ words }: EditableTree): void {
    for (const word of words)
      this.arcs.set(word, { head: word.head, label: word.get('deprel'), form: word.get('form') });
  }

  /** The positions of the words that are new, recut or reattached, or whose head is recut. */
  touchedIn({ words }: EditableTree): Set<number> {
    const isRecut = (word: Head | undefined): boolean =>
      word !== undefined && word !== 'root' && this.arcs.get(word)?.form !== word.get('form');
    const isTouched = (word: EditableRow): boolean =>
      isRecut(word) || isRecut(word.head) || this.arcs.get(word)?.head !== word.head;
    return new Set(words.flatMap((word, i) => (isTouched(word) ? i + 1 : [])));
  }

  /** `result` is the tree once it has been written and mended. Of two words that were joined, `gone` is the second. */
  changesIn(
    tree: EditableTree,
    result: Sentence,
    joined?: { readonly word: EditableRow; readonly gone: EditableRow | undefined },
  ): ChangedArc[] {
    const { words } = tree;
    return result.words.flatMap((row, i) => {
      const old = this.arcs.get(words[i]);
      const head = row.head === '0' ? 'root' : words[Number(row.head) - 1];
      const isSameHead = old?.head === head || (old?.head === joined?.gone && head === joined?.word);
      if (old?.form !== row.form || (old.label === row.deprel && isSameHead)) return [];
      return { line: row.index, form: row.form, oldLabel: old.label, newLabel: row.deprel };
    });
  }
}
