/** Turns a model's probabilities into suggestions that respect what the annotator has already set. */
import type { Edit } from '../../conllu/edits';
import { isFinished } from '../../conllu/finished';
import { LIMITS } from '../../conllu/limits';
import type { Sentence } from '../../conllu/sentence';
import { permitsXpos } from '../../rules/checks/xpos';
import type { CheckOptions } from '../../rules/options';
import { type Heads, idsAreInOrder, NO_HEAD, sensibleHeads, readHeads, wordsById } from '../../tree/heads';
import { baseOf } from '../../ud/universal';
import { completeTree, constrainedProbabilities } from '../decode/constraints';
import { type DecoderName, DECODERS } from '../decode/decoders';
import { likeliestRoot } from '../decode/greedy';
import { arcProbabilities } from '../decode/marginals';
import type { ArcScores } from '../decode/scores';
import { CELL_COLUMNS, type Ranked, type TagColumn } from '../models/model';
import type { Distribution } from '../models/distribution';
import { tokensOf } from '../models/tokens';
import { arcEdits, suggestionEdits } from './accept';
import { featureGuesses } from './features';
import type { Arc, Guess, Suggestions } from './suggestions';
import { Validity } from './validity';
import { arcsCross } from '../../tree/projectivity';

export interface Approach {
  /** The model's own unless given. */
  readonly decoder?: DecoderName;
  /** Treats the sentence as if no head or label were set. */
  readonly overwrite?: boolean;
  /** Set on a second attempt at a valid sentence: the words that are to have no dependents. */
  readonly leaves?: readonly number[];
}

/** How strongly, in nats, a label that is set speaks for or against a word being the root. */
const LABEL_EVIDENCE = 8;
const LEAF_EVIDENCE = 20;
const LEAF_RELATIONS = /^(punct|case|mark|cc|aux|cop|det|clf|fixed|goeswith)\b/;
/** When a word gets a new head, it keeps a label that the model gives at least this much. */
const PLAUSIBLE = 0.1;
/** So many of the likeliest heads and labels are tried against the rules. */
const MOST_CHECKED = 6;

export function canParse(sentence: Sentence): boolean {
  const { words } = sentence;
  if (words.length === 0 || words.length > LIMITS.wordsToParse) return false;
  return idsAreInOrder(sentence) || ![...wordsById(sentence).values()].includes(undefined);
}

export class ConstrainedDecoder {
  /** The tree of least risk that keeps as many of the set heads as a tree can. */
  readonly tree: Heads;
  private readonly given: Heads;
  /** The set heads that `tree` keeps. */
  private readonly kept: Heads;
  private readonly scores: ArcScores;
  private readonly probabilities: ArcScores;
  private suggested: Suggestions | undefined;
  private readonly validity: Validity;
  private readonly overwrite: boolean;
  private readonly isSecondAttempt: boolean;

  constructor(
    private readonly distribution: Distribution,
    private readonly sentence: Sentence,
    private readonly options: CheckOptions,
    { decoder = distribution.model.info.decoder, overwrite = false, leaves }: Approach = {},
  ) {
    this.overwrite = overwrite;
    this.isSecondAttempt = leaves !== undefined;
    this.given = readHeads(sentence).map((head, word) =>
      overwrite && word > 0 && !sentence.words[word - 1].damaged ? NO_HEAD : head,
    );
    this.scores = distribution.arcs(this.given);
    if (!overwrite && options.rootLabel === 'root') {
      for (const { deprel, position } of sentence.words) {
        if (deprel !== '_')
          this.scores.add(0, position, baseOf(deprel).toLowerCase() === 'root' ? LABEL_EVIDENCE : -LABEL_EVIDENCE);
      }
    }
    for (const leaf of leaves ?? []) {
      this.scores.add(0, leaf, -LEAF_EVIDENCE);
      for (const { position } of sentence.words) this.scores.add(leaf, position, -LEAF_EVIDENCE);
    }
    // The likeliest tree says which of the set heads can stay. With none set, the search for it is spared.
    const likeliest = this.given.some((head) => head !== NO_HEAD)
      ? completeTree(this.scores, this.given, DECODERS[decoder])
      : undefined;
    if (likeliest) this.letFinalMarkFollow(likeliest.indexOf(0));
    this.kept = this.given.map((head, word) => (likeliest?.[word] === head ? head : NO_HEAD));
    this.probabilities = likeliest
      ? constrainedProbabilities(this.scores, this.kept, likeliest.indexOf(0))
      : arcProbabilities(this.scores, likeliestRoot(this.scores));
    // The tree with the most right heads to be expected need not be the likeliest one.
    this.tree = completeTree(this.probabilities, this.kept, DECODERS[decoder]);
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
    this.suggested ??= this.isSecondAttempt ? this.suggest() : this.withFeatures(this.suggest());
    if (!withProbabilities) return this.suggested;
    const { arcs, guesses } = this.suggested;
    const { confidence } = this.distribution;
    return {
      arcs: arcs.map((arc) => ({
        ...arc,
        ...this.rated(arc.word, arc.head, arc.label, {
          head: this.isOpen(arc.word, 'head') ? this.probability(arc.head, arc.word) : undefined,
          writesLabel: this.isOpen(arc.word, 'deprel'),
        }),
      })),
      guesses: guesses.map((guess) => ({ ...guess, probability: confidence.cell(guess.column, guess.probability) })),
    };
  }

  /** What the model thinks of the values that another version of the sentence has. */
  rate(filled: Sentence): Suggestions {
    const heads = readHeads(filled);
    const tokens = tokensOf(filled);
    const arcs = filled.words
      .filter(({ position, deprel }) => heads[position] !== NO_HEAD && heads[position] !== position && deprel !== '_')
      .map(({ position: word, deprel }) =>
        this.rated(word, heads[word], deprel, { head: this.probability(heads[word], word) }),
      );
    const guesses = filled.words.flatMap((row, i) =>
      CELL_COLUMNS.flatMap((column): Guess[] => {
        const choices = this.choicesWithFeatures(i + 1, column);
        if (row[column] === '_' || !choices.some(({ value }) => value !== '')) return [];
        const own = choices.find(({ value }) => value === tokens[i][column])?.probability ?? 0;
        return [
          { word: i + 1, column, value: row[column], probability: this.distribution.confidence.cell(column, own) },
        ];
      }),
    );
    return { arcs, guesses };
  }

  /** The mark at the end depends on the root. If the annotator has chosen another root than the model, it goes along. */
  private letFinalMarkFollow(root: number): void {
    const { scores, given, sentence } = this;
    const mark = sentence.words.length;
    if (given[mark] !== NO_HEAD || mark === root || !/^\p{P}+$/u.test(sentence.words[mark - 1].form)) return;
    const free = this.distribution.arcs();
    const heads = sentence.words.slice(0, -1).map(({ position }) => position);
    const favourite = heads.reduce((best, head) => (free.get(head, mark) > free.get(best, mark) ? head : best), root);
    // Some treebanks attach the mark to the word before it, whichever is the root.
    if (favourite === root || (favourite === mark - 1 && free.leadOfRoot(favourite) <= 0)) return;
    const high = scores.get(favourite, mark);
    const low = scores.get(root, mark);
    scores.set(root, mark, high);
    scores.set(favourite, mark, low);
  }

  private suggest(): Suggestions {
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
        arcs.push({ word, head, label, probability: NaN, headProbability: NaN });
      }
      for (const column of CELL_COLUMNS) {
        const best = row[column] === '_' && row.canEdit(column) ? this.tagChoices(word, column).at(0) : undefined;
        if (best && best.value !== '_' && best.value !== '') guesses.push({ word, column, ...best });
      }
    }
    if (arcs.length + guesses.length === 0) return { arcs, guesses };
    const { suggestions, errors } = this.validity.mend({ arcs, guesses }, this);
    return errors === 0 || this.isSecondAttempt ? suggestions : this.secondAttempt(suggestions, errors);
  }

  private withFeatures(suggestions: Suggestions): Suggestions {
    const { sentence, options, distribution } = this;
    const { featureRules = [] } = distribution;
    if (featureRules.length === 0 || !options.usesFeatures || !options.udLabels) return suggestions;
    // Whoever has finished a sentence has left its FEATS as they are on purpose.
    if (isFinished(sentence, options)) return suggestions;
    // What has been learnt about a word, also that it has no FEATS, counts for more than the rules.
    const isOpen = (word: number): boolean =>
      sentence.words[word - 1].feats === '_' &&
      sentence.words[word - 1].canEdit('feats') &&
      distribution.guesses(word, 'feats').length === 0;
    const features = featureGuesses(sentence, suggestions, featureRules, options, isOpen);
    return { arcs: suggestions.arcs, guesses: [...suggestions.guesses, ...features] };
  }

  /** What no single change mends is nearly always a crossing arc, or a function word with dependents. */
  private secondAttempt(first: Suggestions, errors: number): Suggestions {
    const { distribution, sentence, options, overwrite } = this;
    const leaves = first.arcs.filter(({ label }) => LEAF_RELATIONS.test(label)).map(({ word }) => word);
    const second = new ConstrainedDecoder(distribution, sentence, options, {
      decoder: 'eisner',
      overwrite,
      leaves,
    }).suggestions(false);
    return this.validity.introducedBy(suggestionEdits(sentence, second), 'cells').length < errors ? second : first;
  }

  /** The likeliest of the smallest changes that remove all cycles, surplus roots and heads that name no word. */
  repair(): Arc[] {
    return this.sentence.words
      .filter((row) => row.head !== '_' && row.canEdit('head') && this.kept[row.position] === NO_HEAD)
      .map(({ position: word }) => {
        const head = this.tree[word];
        return this.rated(word, head, this.labelFor(word, head), { head: this.probability(head, word) });
      });
  }

  /** Every head but punctuation that the word can take without making a cycle: the valid ones first, likeliest first. */
  headChoices(word: number): Arc[] {
    const probabilities =
      this.kept[word] === NO_HEAD
        ? this.probabilities
        : constrainedProbabilities(this.scores, this.kept.with(word, NO_HEAD), this.tree.indexOf(0));
    const suggested = this.isOpen(word, 'head')
      ? this.suggestions(false).arcs.find((arc) => arc.word === word)
      : undefined;
    const choices = sensibleHeads(this.sentence, this.given, word)
      .sort((a, b) => probabilities.get(b, word) - probabilities.get(a, word))
      .map((head, rank) => {
        const isSuggested = head === suggested?.head && this.isOpen(word, 'deprel');
        const checked = rank < MOST_CHECKED && !isSuggested ? this.validLabel(word, head) : undefined;
        const valid = isSuggested ? suggested.label : checked;
        const arc = this.rated(word, head, valid ?? this.bestLabel(word, head), {
          head: probabilities.get(head, word),
        });
        // What breaks a rule cannot be right.
        const isInvalid = valid === undefined && rank < MOST_CHECKED;
        return isInvalid ? { ...arc, probability: 0 } : arc;
      });
    return choices.sort((a, b) => b.probability - a.probability);
  }

  /** The likeliest change of one head that takes away a crossing of the word's arc. The wrong arc may be either. */
  uncrossing(word: number): Arc | undefined {
    const { given } = this;
    const crosses = (heads: Heads, other: number): boolean =>
      heads[word] !== NO_HEAD && heads[other] !== NO_HEAD && arcsCross(heads, word, other);
    const others = this.sentence.words.map(({ position }) => position).filter((other) => crosses(given, other));
    const removesOne = (arc: Arc): boolean => others.some((other) => !crosses(given.with(arc.word, arc.head), other));
    return (others.length > 0 ? [word, ...others.slice(0, MOST_CHECKED)] : [])
      .flatMap(
        (each) => this.headChoices(each).find((arc) => arc.head > 0 && arc.probability > 0 && removesOne(arc)) ?? [],
      )
      .sort((a, b) => b.probability - a.probability)
      .at(0);
  }

  /** `head` is the model's probability of it, unless the head is given. */
  private rated(
    word: number,
    head: number,
    label: string,
    { head: probability, writesLabel = true }: { head?: number; writesLabel?: boolean },
  ): Arc {
    // A label of another scheme cannot be right, however sure the model is.
    const choices = this.options.labels.has(label) ? this.labelChoices(word, head) : [];
    const ofLabel = choices.find(({ value }) => value === label)?.probability ?? 0;
    const chance = this.distribution.confidence.arc(label, probability ?? 1, ofLabel);
    const headProbability = probability === undefined ? 1 : chance.head;
    return { word, head, label, headProbability, probability: headProbability * (writesLabel ? chance.label : 1) };
  }

  labelChoices(word: number, head = this.tree[word]): Ranked[] {
    return this.distribution.labels(word, head, this.tree, this.options.labels);
  }

  /** The label for a word that gets this head: the one it has, if that stays plausible. */
  labelFor(word: number, head: number): string {
    return this.validLabel(word, head) ?? this.bestLabel(word, head);
  }

  tagChoices(word: number, column: TagColumn): Ranked[] {
    const guesses = this.distribution.guesses(word, column);
    if (column === 'xpos' && this.options.xpos) return guesses.filter(({ value }) => permitsXpos(this.options, value));
    if (column !== 'upos') return guesses;
    // One suggested UPOS would make the scheme need them, and all its finished sentences unfinished.
    const { needsUpos, udLabels, tags } = this.options;
    return needsUpos || udLabels ? guesses.filter(({ value }) => tags.has(value || '_')) : [];
  }

  /** As `tagChoices`, with the FEATS that the rules give. Those need all other suggestions first. */
  choicesWithFeatures(word: number, column: TagColumn): Ranked[] {
    const choices = this.tagChoices(word, column);
    if (column !== 'feats' || choices.length > 0) return choices;
    return this.suggestions(false).guesses.filter((guess) => guess.word === word && guess.column === column);
  }

  probability(head: number, word: number): number {
    return this.probabilities.get(head, word);
  }

  private bestLabel(word: number, head: number): string {
    return this.distribution.bestLabel(word, head, this.tree, this.options.labels);
  }

  private validLabel(word: number, head: number): string | undefined {
    const labels = this.labelChoices(word, head);
    const current = labels.filter(
      ({ value, probability }) => value === this.sentence.words[word - 1].deprel && probability >= PLAUSIBLE,
    );
    // A crossing arc is no error, and a new root is made together with moving the old one.
    const editsFor = ({ value }: Ranked): Edit[] => arcEdits(this.sentence, { word, head, label: value });
    const isValid = (label: Ranked): boolean =>
      this.validity
        .introducedBy(editsFor(label), 'arcs')
        .every(({ rule }) => rule === 'non-projective' || rule === 'multiple-roots');
    // A project's rule may want a label that the model finds unlikely.
    const obeying =
      this.options.projectRules.length > 0
        ? [...current, ...labels].find((label) => this.validity.obeysProject(editsFor(label), word) && isValid(label))
        : undefined;
    return (obeying ?? [...current, ...labels.slice(0, MOST_CHECKED)].find(isValid))?.value;
  }
}
