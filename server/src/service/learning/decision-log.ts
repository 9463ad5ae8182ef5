/** The annotator's recent decisions: the corrections that suggestions follow at once, and how many were kept. */

import type { Decision } from '../../parser/adaptation/decisions';
import type { Outcome } from '../../parser/adaptation/precedents';

/** Whether each suggested cell was kept, oldest first. */
export type History = readonly (readonly [cell: string, isKept: boolean])[];

const MOST_REMEMBERED = 5000;
const MOST_CORRECTIONS = 500;
/** So many decisions make one figure, and fewer than a tenth of that none. */
const STRETCH = 300;

export class DecisionLog {
  private readonly fresh = new Map<string, { readonly outcome: Outcome; readonly uri: string }>();
  private readonly kept: Map<string, boolean>;

  constructor(history: History = []) {
    this.kept = new Map(history);
  }

  get history(): History {
    return [...this.kept].slice(-MOST_REMEMBERED);
  }

  /** The latest last. */
  get corrections(): Outcome[] {
    return Array.from(this.fresh.values(), ({ outcome }) => outcome).slice(-MOST_CORRECTIONS);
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

  add(decisions: readonly Decision[], uri: string): void {
    for (const { cell, kind, wasSuggested, outcome } of decisions) {
      // Emptying a cell that the annotator had filled is an undo.
      const isUndo = kind === 'withdrawn' || (kind === 'cleared' && this.fresh.get(cell)?.outcome.value);
      this.fresh.delete(cell);
      if (isUndo) this.kept.delete(cell);
      else if (wasSuggested || this.kept.has(cell)) this.kept.set(cell, kind === 'kept');
      if (!isUndo && kind !== 'kept' && outcome) this.fresh.set(cell, { outcome, uri });
    }
  }

  /** For a file that was closed without saving. */
  dropCorrectionsIn(uri: string): void {
    for (const [cell, correction] of this.fresh) if (correction.uri === uri) this.fresh.delete(cell);
  }
}
