/** Turns a model's opinion into suggestions that respect what the annotator has already set. */
import { LIMITS } from '../../conllu/limits';
import type { Sentence } from '../../conllu/sentence';
import type { CheckOptions } from '../../rules/options';
import { type Heads, NO_HEAD, possibleHeads, readHeads, wordsById } from '../../tree/heads';
import { baseOf } from '../../ud/universal';
import { completeTree, constrainedProbabilities } from '../decode/constraints';
import { type DecoderName, DECODERS } from '../decode/decoders';
import type { ArcScores } from '../decode/scores';
import { type Ranked, TAG_COLUMNS, type TagColumn } from '../models/model';
import type { Opinion } from '../models/opinion';
import { arcEdits } from './accept';
import type { Arc, Guess, Suggestions } from './suggestions';
import { Validity } from './validity';

export interface Approach {
  /** The model's own unless given. */
  readonly decoder?: DecoderName;
  /** Treats the sentence as if no head or label were set. */
  readonly overwrite?: boolean;
}

/** How strongly, in nats, a label that is set speaks for or against a word being the root. */
const LABEL_EVIDENCE = 8;
/** When a word gets a new head, it keeps a label that the model gives at least this much. */
const PLAUSIBLE = 0.1;
/** So many of the likeliest heads and labels are tried against the rules. */
const MOST_CHECKED = 6;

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
  private suggested: Suggestions | undefined;
  private readonly validity: Validity;
  private readonly overwrite: boolean;

  constructor(
    private readonly opinion: Opinion,
    private readonly sentence: Sentence,
    private readonly options: CheckOptions,
    { decoder = opinion.model.info.decoder, overwrite = false }: Approach = {},
  ) {
    this.overwrite = overwrite;
    this.given = readHeads(sentence).map((head, word) =>
      overwrite && word > 0 && !sentence.words[word - 1].damaged ? NO_HEAD : head,
    );
    this.scores = opinion.arcs(this.given);
    if (!overwrite && options.rootLabel === 'root') {
      for (const { deprel, position } of sentence.words) {
        if (deprel !== '_')
          this.scores.add(0, position, baseOf(deprel).toLowerCase() === 'root' ? LABEL_EVIDENCE : -LABEL_EVIDENCE);
      }
    }
    this.tree = completeTree(this.scores, this.given, DECODERS[decoder]);
    this.kept = this.given.map((head, word) => (this.tree[word] === head ? head : NO_HEAD));
    // Whoever asks for no crossing arcs gets none from an alternative either.
    const severities =
      decoder === 'eisner'
        ? new Map([...options.severities, ['non-projective', 'error' as const]])
        : options.severities;
    this.validity = new Validity(sentence, decoder === 'eisner' ? { ...options, severities } : options);
  }

  isOpen(word: number, column: 'head' | 'deprel'): boolean {
    return this.overwrite || this.sentence.words[word - 1][column] === '_';
  }

  suggestions(withProbabilities = true): Suggestions {
    return withProbabilities ? (this.suggested ??= this.suggest(true)) : (this.suggested ?? this.suggest(false));
  }

  private suggest(withProbabilities: boolean): Suggestions {
    const arcs: Arc[] = [];
    const guesses: Guess[] = [];
    for (const row of this.sentence.words) {
      const word = row.position;
      if (
        row.canEdit('head') &&
        (this.isOpen(word, 'head') || (this.isOpen(word, 'deprel') && this.kept[word] !== NO_HEAD))
      ) {
        const head = this.tree[word];
        const label = this.isOpen(word, 'deprel') ? this.bestLabel(word, head) : row.deprel;
        arcs.push({ word, head, label, probability: withProbabilities ? this.probability(head, word) : NaN });
      }
      for (const column of TAG_COLUMNS) {
        const best = row[column] === '_' && row.canEdit(column) ? this.tagChoices(word, column).at(0) : undefined;
        if (best && best.value !== '_') guesses.push({ word, column, ...best });
      }
    }
    return arcs.length + guesses.length === 0 ? { arcs, guesses } : this.validity.mend({ arcs, guesses }, this);
  }

  /** The likeliest of the smallest changes that remove all cycles, surplus roots and heads that name no word. */
  repair(): Arc[] {
    return this.sentence.words
      .filter((row) => row.head !== '_' && row.canEdit('head') && this.kept[row.position] === NO_HEAD)
      .map(({ position: word }) => ({
        word,
        head: this.tree[word],
        label: this.labelFor(word, this.tree[word]),
        probability: this.probability(this.tree[word], word),
      }));
  }

  /** Every head that the word can take without making a cycle or a second root: the suggestion, then the likeliest valid ones. */
  headChoices(word: number): Arc[] {
    const probabilities = constrainedProbabilities(this.scores, this.kept.with(word, NO_HEAD), this.tree.indexOf(0));
    const suggested = this.isOpen(word, 'head') ? this.suggestions().arcs.find((arc) => arc.word === word) : undefined;
    const choices = possibleHeads(this.given, word)
      .sort(
        (a, b) =>
          Number(b === suggested?.head) - Number(a === suggested?.head) ||
          probabilities.get(b, word) - probabilities.get(a, word),
      )
      .map((head, rank) => {
        const valid =
          head === suggested?.head && this.isOpen(word, 'deprel')
            ? suggested.label
            : rank < MOST_CHECKED
              ? this.validLabel(word, head)
              : undefined;
        return {
          isValid: valid !== undefined,
          arc: {
            word,
            head,
            label: valid ?? this.bestLabel(word, head),
            probability: probabilities.get(head, word),
          },
        };
      });
    return choices.sort((a, b) => Number(b.isValid) - Number(a.isValid)).map(({ arc }) => arc);
  }

  labelChoices(word: number, head = this.tree[word]): Ranked[] {
    return this.opinion.labels(word, head, this.tree, this.options.labels);
  }

  /** The label for a word that gets this head: the one it has, if that stays plausible. */
  labelFor(word: number, head: number): string {
    return this.validLabel(word, head) ?? this.bestLabel(word, head);
  }

  tagChoices(word: number, column: TagColumn): Ranked[] {
    const guesses = this.opinion.guesses(word, column);
    return column === 'upos' ? guesses.filter(({ value }) => this.options.tags.has(value)) : guesses;
  }

  probability(head: number, word: number): number {
    this.probabilities ??= constrainedProbabilities(this.scores, this.kept, this.tree.indexOf(0));
    return this.probabilities.get(head, word);
  }

  private bestLabel(word: number, head: number): string {
    return this.opinion.bestLabel(word, head, this.tree, this.options.labels);
  }

  private validLabel(word: number, head: number): string | undefined {
    const labels = this.labelChoices(word, head);
    const current = labels.filter(
      ({ value, probability }) => value === this.sentence.words[word - 1].deprel && probability >= PLAUSIBLE,
    );
    // A crossing arc is no error, and a new root is made together with moving the old one.
    const isValid = ({ value }: Ranked): boolean =>
      this.validity
        .introducedBy(arcEdits(this.sentence, { word, head, label: value }))
        .every(({ rule }) => rule === 'non-projective' || rule === 'multiple-roots');
    return [...current, ...labels.slice(0, MOST_CHECKED)].find(isValid)?.value;
  }
}
