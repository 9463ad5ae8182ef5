/** Turns a model's opinion into suggestions that respect what the annotator has already set. */
import { LIMITS } from '../conllu/limits';
import type { Sentence } from '../conllu/sentence';
import { type Heads, NO_HEAD, possibleHeads, readHeads, wordsById } from '../tree/heads';
import { baseOf } from '../ud/universal';
import { completeTree, constrainedProbabilities } from './decode/constraints';
import type { ArcScores, Decoder } from './decode/scores';
import { type Ranked, TAG_COLUMNS, type TagColumn } from './model';
import type { Opinion } from './opinion';

/** Words and heads are positions. The probability is that of the head. */
export interface Arc {
  readonly word: number;
  readonly head: number;
  readonly label: string;
  readonly probability: number;
}

export interface Guess extends Ranked {
  readonly word: number;
  readonly column: TagColumn;
}

/** Suggestions for the cells that hold `_`. Together with the cells that are set, the arcs make one tree. */
export interface Suggestions {
  readonly arcs: readonly Arc[];
  readonly guesses: readonly Guess[];
}

/** What a file's scheme permits. */
export interface Inventory {
  readonly labels?: ReadonlySet<string>;
  readonly tags?: ReadonlySet<string>;
}

/** How strongly, in nats, a label that is set speaks for or against a word being the root. */
const LABEL_EVIDENCE = 8;
/** When a word gets a new head, it keeps a label that the model gives at least this much. */
const PLAUSIBLE = 0.1;

export function canAdvise(sentence: Sentence): boolean {
  const { words } = sentence;
  return (
    words.length > 0 && words.length <= LIMITS.wordsToParse && ![...wordsById(sentence).values()].includes(undefined)
  );
}

export class Advisor {
  /** The best tree that keeps as many of the set heads as a tree can. */
  readonly tree: Heads;
  private readonly given: Heads;
  /** The set heads that `tree` keeps. */
  private readonly kept: Heads;
  private readonly scores: ArcScores;
  private probabilities: ArcScores | undefined;

  /** With `overwrite`, the sentence is treated as if no head or label were set. */
  constructor(
    private readonly opinion: Opinion,
    private readonly sentence: Sentence,
    private readonly inventory: Inventory,
    decoder: Decoder,
    private readonly overwrite = false,
  ) {
    this.given = readHeads(sentence).map((head, word) =>
      overwrite && word > 0 && !sentence.words[word - 1].damaged ? NO_HEAD : head,
    );
    this.scores = opinion.arcs.copy();
    if (!overwrite && (inventory.labels?.has('root') ?? true)) {
      for (const { deprel, position } of sentence.words) {
        if (deprel !== '_')
          this.scores.add(0, position, baseOf(deprel).toLowerCase() === 'root' ? LABEL_EVIDENCE : -LABEL_EVIDENCE);
      }
    }
    this.tree = completeTree(this.scores, this.given, decoder);
    this.kept = this.given.map((head, word) => (this.tree[word] === head ? head : NO_HEAD));
  }

  suggestions(withProbabilities = true): Suggestions {
    const arcs: Arc[] = [];
    const guesses: Guess[] = [];
    for (const row of this.sentence.words) {
      const word = row.position;
      const [needsHead, needsLabel] = [row.head, row.deprel].map((cell) => this.overwrite || cell === '_');
      if (row.canEdit('head') && (needsHead || (needsLabel && this.kept[word] !== NO_HEAD))) {
        const head = this.tree[word];
        const label = needsLabel ? this.labelChoices(word, head)[0].value : row.deprel;
        arcs.push({ word, head, label, probability: withProbabilities ? this.probability(head, word) : NaN });
      }
      for (const column of TAG_COLUMNS) {
        const best = row[column] === '_' && row.canEdit(column) ? this.tagChoices(word, column).at(0) : undefined;
        if (best && best.value !== '' && best.value !== '_') guesses.push({ word, column, ...best });
      }
    }
    return { arcs, guesses };
  }

  /** The likeliest of the smallest changes that remove all cycles, surplus roots and heads that name no word. */
  repair(): Arc[] {
    return this.sentence.words
      .filter((row) => row.head !== '_' && row.canEdit('head') && this.kept[row.position] === NO_HEAD)
      .map(({ position }) => this.arc(position, this.tree[position], this.probability(this.tree[position], position)));
  }

  /** Every head that the word can take without making a cycle or a second root, likeliest first. */
  headChoices(word: number): Arc[] {
    const probabilities = constrainedProbabilities(this.scores, this.kept.with(word, NO_HEAD), this.tree.indexOf(0));
    const isSuggested = (arc: Arc): number => Number(this.kept[word] === NO_HEAD && arc.head === this.tree[word]);
    return possibleHeads(this.given, word)
      .map((head) => this.arc(word, head, probabilities.get(head, word)))
      .sort((a, b) => isSuggested(b) - isSuggested(a) || b.probability - a.probability);
  }

  labelChoices(word: number, head = this.tree[word]): Ranked[] {
    return this.opinion.labels(word, head, this.tree, this.inventory.labels);
  }

  /** The label for a word that gets this head: the one it has, if that stays plausible. */
  labelFor(word: number, head: number): string {
    const labels = this.labelChoices(word, head);
    const current = labels.find(({ value }) => value === this.sentence.words[word - 1].deprel);
    return (current && current.probability >= PLAUSIBLE ? current : labels[0]).value;
  }

  tagChoices(word: number, column: TagColumn): Ranked[] {
    const guesses = this.opinion.guesses(word, column);
    const { tags } = this.inventory;
    return column === 'upos' && tags ? guesses.filter(({ value }) => tags.has(value)) : guesses;
  }

  private probability(head: number, word: number): number {
    this.probabilities ??= constrainedProbabilities(this.scores, this.kept, this.tree.indexOf(0));
    return this.probabilities.get(head, word);
  }

  private arc(word: number, head: number, probability: number): Arc {
    return { word, head, probability, label: this.labelFor(word, head) };
  }
}
