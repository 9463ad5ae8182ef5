/** What the annotator does to one sentence, and the edits that this gives. */
import type { TextEdit } from 'vscode-languageserver';
import type { NodeColumn } from '../diagram/model';
import type { StructuralEdit } from '../editing/structure';
import type { Suggestions } from '../parser/suggestions/suggestions';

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
      readonly arcs: readonly Arc[];
      /** Of these, only those are taken without which there would be a cycle or a second root. */
      readonly spare?: readonly Arc[];
    }
  /** `label` is the one that the diagram showed beside that head. `isPointed` says that the mouse chose the head. */
  | { readonly type: 'attach'; readonly head: number; readonly label?: string; readonly isPointed?: boolean }
  | { readonly type: 'detach' }
  /** Settles the word's first value in `disputes`, or the difference with that key. */
  | { readonly type: 'decide'; readonly winner: 'ours' | 'theirs'; readonly key?: string }
  /** Takes a candidate of the word's ballot. */
  | { readonly type: 'vote'; readonly rank: number }
  | { readonly type: 'review' }
  /** `shownHead` is the head that the diagram suggested when a label was chosen. */
  | {
      readonly type: 'set';
      readonly column: NodeColumn | 'deprel';
      readonly value: string;
      readonly shownHead?: number;
    }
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

export interface Arc {
  readonly word: number;
  readonly head: number;
  readonly label: string;
}
