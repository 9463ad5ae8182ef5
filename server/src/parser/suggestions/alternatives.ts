/** The suggestions that differ from the current ones in one word. Most are never tried, so they are worked out as they come up. */
import type { CheckOptions } from '../../rules/options';
import { type Heads, isTree, possibleHeads } from '../../tree/heads';
import { arcsCross, TreeShape } from '../../tree/projectivity';
import type { Ranked, TagColumn } from '../models/model';
import type { Arc, Guess, Suggestions } from './suggestions';

const MOST_LABELS = 6;
const MOST_HEADS = 5;
const MOST_TAGS = 4;
const LONG_SENTENCE = 150;
/** In nats: the label that suits any word is the last resort. */
const COST_OF_VAGUENESS = 12;
/** In nats: leaving a lemma or XPOS open is better than an unlikely one, or than changing the tree for its sake. */
const COST_OF_NO_GUESS = 1;

/** What else the parser could suggest. */
export interface Options {
  readonly tree: Heads;
  isOpen(word: number, column: 'head' | 'deprel'): boolean;
  probability(head: number, word: number): number;
  labelChoices(word: number, head: number): Ranked[];
  tagChoices(word: number, column: TagColumn): Ranked[];
}

/** `cost` is in nats. A step yields either suggestions, or further steps that cost no less. */
interface SearchStep {
  readonly cost: number;
  readonly take: () => Suggestions | SearchStep[];
}

const loss = (from: number, to: number): number => Math.log(from + 1e-9) - Math.log(to + 1e-9);

export function treeWith(tree: Heads, { arcs }: Suggestions): Heads {
  const heads = [...tree];
  for (const { word, head } of arcs) heads[word] = head;
  return heads;
}

export class Alternatives {
  private readonly tree: Heads;
  private readonly steps: SearchStep[];

  constructor(
    words: readonly number[],
    private readonly current: Suggestions,
    private readonly constrained: Options,
    private readonly options: CheckOptions,
    /** A project's rule may want a label that the model finds unlikely, and must not be evaded by leaving a cell open. */
    private readonly isForProjectRule = false,
  ) {
    this.tree = treeWith(constrained.tree, current);
    this.steps = words.flatMap((word) => [
      ...current.arcs.filter((arc) => arc.word === word).flatMap((arc) => this.otherArcs(arc)),
      ...current.guesses.filter((guess) => guess.word === word).flatMap((guess) => this.otherGuesses(guess)),
    ]);
  }

  /** The likeliest that has not come yet. */
  next(): Suggestions | undefined {
    const { steps } = this;
    while (steps.length > 0) {
      let cheapest = 0;
      for (let i = 1; i < steps.length; i++) if (steps[i].cost < steps[cheapest].cost) cheapest = i;
      const result = steps.splice(cheapest, 1)[0].take();
      if (!Array.isArray(result)) return result;
      steps.splice(cheapest, 0, ...result);
    }
    return undefined;
  }

  private otherArcs(arc: Arc): SearchStep[] {
    const { constrained } = this;
    const { word } = arc;
    const steps: SearchStep[] = [];
    if (constrained.isOpen(word, 'deprel') && arc.head > 0 && this.options.labels.has('dep'))
      steps.push({ cost: COST_OF_VAGUENESS, take: () => this.withArc({ ...arc, label: 'dep' }) });
    const heads = constrained.isOpen(word, 'head') ? possibleHeads(this.tree, word) : [arc.head];
    heads.sort((a, b) => constrained.probability(b, word) - constrained.probability(a, word));
    // Where arcs cross, a mark may have only one valid head, and an unlikely one.
    const most = arc.label === 'punct' ? Infinity : MOST_HEADS;
    const costAt = (rank: number): number =>
      loss(constrained.probability(arc.head, word), constrained.probability(heads[rank], word));
    const from = (rank: number, taken: number): SearchStep[] => {
      if (rank === heads.length || taken === most) return [];
      const take = (): SearchStep[] =>
        this.addsForbiddenCrossing(word, heads[rank])
          ? from(rank + 1, taken)
          : [...this.labelsWith(arc, heads[rank], costAt(rank)), ...from(rank + 1, taken + 1)];
      return [{ cost: costAt(rank), take }];
    };
    return [...steps, ...from(0, 0)];
  }

  private labelsWith(arc: Arc, head: number, cost: number): SearchStep[] {
    const { constrained } = this;
    const most = this.isForProjectRule ? Infinity : MOST_LABELS;
    const labels = constrained.isOpen(arc.word, 'deprel')
      ? constrained.labelChoices(arc.word, head).slice(0, arc.label === 'punct' && head !== arc.head ? 1 : most)
      : [{ value: arc.label, probability: 1 }];
    return labels
      .filter(({ value }) => head !== arc.head || value !== arc.label)
      .map(({ value, probability }) => ({
        cost: cost + loss(labels[0].probability, probability),
        take: () => this.withArc({ ...arc, head, label: value }),
      }));
  }

  private otherGuesses(guess: Guess): SearchStep[] {
    const { arcs, guesses } = this.current;
    const steps = this.constrained
      .tagChoices(guess.word, guess.column)
      .slice(0, MOST_TAGS)
      .filter(({ value }) => value !== guess.value && value !== '')
      .map((other) => ({
        cost: loss(guess.probability, other.probability),
        take: () => ({ arcs, guesses: guesses.with(guesses.indexOf(guess), { ...guess, ...other }) }),
      }));
    if (guess.column !== 'upos' && !this.isForProjectRule)
      steps.push({ cost: COST_OF_NO_GUESS, take: () => ({ arcs, guesses: guesses.filter((each) => each !== guess) }) });
    return steps;
  }

  private withArc(other: Arc): Suggestions {
    const { arcs, guesses } = this.current;
    return { arcs: arcs.map((arc) => (arc.word === other.word ? other : arc)), guesses };
  }

  /** Trading one error for a crossing arc leads nowhere, because no single change then takes the crossing away. */
  private addsForbiddenCrossing(word: number, head: number): boolean {
    const { tree } = this;
    if (this.options.severities.get('non-projective') !== 'error' || !isTree(tree)) return false;
    const moved = tree.with(word, head);
    if (!moved.some((_, other) => other > 0 && arcsCross(moved, word, other))) return false;
    // In a long sentence, comparing the whole trees for each head would take seconds.
    if (tree.length > LONG_SENTENCE) return true;
    const crossings = (each: Heads): number => new TreeShape(each).nonProjectiveWords().length;
    const before = crossings(tree);
    return before === 0 || (isTree(moved) && crossings(moved) > before);
  }
}
