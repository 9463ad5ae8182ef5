/** Keeps suggestions from introducing validation errors, wherever a valid alternative exists. */
import { applyEdits, type Edit } from '../../conllu/edits';
import { readSentence, rowAtLine, type Sentence } from '../../conllu/sentence';
import { checkAnnotation, checkSentence, errorsIn } from '../../rules/check-sentence';
import { type CheckOptions, isProjectRule } from '../../rules/options';
import type { Problem } from '../../rules/rule';
import { type Heads, NO_HEAD, readHeads } from '../../tree/heads';
import { suggestionEdits } from './accept';
import { Alternatives, type Options, treeWith } from './alternatives';
import type { Arc, Suggestions } from './suggestions';

/** Bounds the time spent on a sentence that cannot be made valid. */
const MOST_TRIES = 250;
const TRIES_PER_WORD = 15;
/** Each try checks the whole sentence, so a long one gets no more tries than check this many words. */
const MOST_WORDS_CHECKED = 100_000;
const MOST_SWEEPS = 4;

type News = Parameters<typeof checkAnnotation>[2];

export class Validity {
  private readonly known = new Map<News, ReadonlySet<string>>();

  constructor(
    private readonly sentence: Sentence,
    private readonly options: CheckOptions,
  ) {}

  /** The errors that the sentence has only once the edits are made. */
  introducedBy(edits: readonly Edit[], news: News): Problem[] {
    const key = ({ rule, span }: Problem): string => `${rule} ${span.line}`;
    const errors = this.errorsIn(readSentence(applyEdits(this.sentence.text, edits), this.sentence.layout), news);
    if (errors.length === 0) return errors;
    const known = this.known.get(news) ?? new Set(this.errorsIn(this.sentence, news).map(key));
    this.known.set(news, known);
    return errors.filter((error) => !known.has(key(error)));
  }

  /** Whether none of the project's own errors is at the word once the edits are made, be it new or not. */
  obeysProject(edits: readonly Edit[], word: number): boolean {
    const { text, layout, words } = this.sentence;
    return !this.errorsIn(readSentence(applyEdits(text, edits), layout), 'arcs').some(
      ({ rule, span }) => span.line === words[word - 1].index && isProjectRule(this.options, rule),
    );
  }

  /** Replaces suggestions, each time by the likeliest alternative that leaves less wrong. */
  mend(start: Suggestions, constrained: Options): { suggestions: Suggestions; errors: number } {
    const errorsOf = (suggestions: Suggestions): Problem[] =>
      this.introducedBy(suggestionEdits(this.sentence, suggestions), start.guesses.length > 0 ? 'cells' : 'arcs');
    let current = start;
    let errors = errorsOf(start);
    // Labels of another scheme make every sentence invalid.
    if (2 * start.arcs.filter(({ label }) => !this.options.labels.has(label)).length > start.arcs.length + 1)
      return { suggestions: start, errors: 0 };
    const { length } = this.sentence.words;
    const wanted = MOST_TRIES + TRIES_PER_WORD * length;
    const isLong = wanted * length > MOST_WORDS_CHECKED;
    let tries = isLong ? MOST_WORDS_CHECKED / length : wanted;
    for (let index = 0; index < errors.length && tries > 0; index++) {
      const words = this.wordsIn(errors[index], current, constrained.tree);
      const { rule } = errors[index];
      const isOwn = isProjectRule(this.options, rule);
      const alternatives = new Alternatives(words, current, constrained, this.options, isOwn);
      const first = (isOwn ? this.withOwnFix(errors[index], current, constrained) : undefined) ?? alternatives.next();
      for (let suggestions = first; suggestions && tries > 0; suggestions = alternatives.next()) {
        tries--;
        const left = errorsOf(suggestions);
        if (weightOf(left) >= weightOf(errors)) continue;
        current = isOwn ? markedAsOverruled(suggestions, current, rule) : suggestions;
        errors = left;
        index = -1;
        break;
      }
    }
    for (let sweep = 0; isLong && tries <= 0 && errors.length > 0 && sweep < MOST_SWEEPS; sweep++) {
      const vaguer = this.withVagueLabels(current, errors, constrained);
      const left = errorsOf(vaguer);
      if (weightOf(left) >= weightOf(errors)) break;
      current = vaguer;
      errors = left;
    }
    return { suggestions: current, errors: errors.length };
  }

  /** What a project's rule itself would make of the suggestions. It may ask for a label that the model has never seen. */
  private withOwnFix({ rule, span }: Problem, current: Suggestions, constrained: Options): Suggestions | undefined {
    const { sentence, options } = this;
    const filled = readSentence(applyEdits(sentence.text, suggestionEdits(sentence, current)), sentence.layout);
    const { problems } = checkSentence(filled, options, { newSentenceId: () => '' });
    const fix = problems.find((problem) => problem.rule === rule && problem.span.line === span.line)?.fixes?.at(0);
    const fixed = fix && readSentence(applyEdits(filled.text, fix.edits), sentence.layout);
    if (fixed?.words.length !== sentence.words.length) return undefined;
    const heads = readHeads(fixed);
    const arcs = current.arcs.map((arc) => {
      const head = constrained.isOpen(arc.word, 'head') && heads[arc.word] !== NO_HEAD ? heads[arc.word] : arc.head;
      const label = constrained.isOpen(arc.word, 'deprel') ? fixed.words[arc.word - 1].deprel : arc.label;
      return head === arc.head && label === arc.label ? arc : { ...arc, head, label };
    });
    const guesses = current.guesses.map((guess) => {
      const value = fixed.words[guess.word - 1][guess.column];
      return value === guess.value ? guess : { ...guess, value, probability: 0 };
    });
    return { arcs, guesses };
  }

  /** Mends many errors in one try: `dep` suits any word but punctuation. */
  private withVagueLabels(
    { arcs, guesses }: Suggestions,
    errors: readonly Problem[],
    constrained: Options,
  ): Suggestions {
    const spans = errors.flatMap(({ span, related = [] }) => [span, ...related.map((each) => each.span)]);
    const lines = new Set(spans.map(({ line }) => line));
    const mended = arcs.map((arc) => {
      const row = this.sentence.words[arc.word - 1];
      if (arc.head === 0 || !lines.has(row.index) || !constrained.isOpen(arc.word, 'deprel')) return arc;
      const tag = guesses.find(({ word, column }) => word === arc.word && column === 'upos')?.value ?? row.upos;
      const label = tag === 'PUNCT' ? 'punct' : 'dep';
      return this.options.labels.has(label) ? { ...arc, label } : arc;
    });
    return { arcs: mended, guesses };
  }

  private errorsIn(sentence: Sentence, news: News): Problem[] {
    return errorsIn(checkAnnotation(sentence, this.options, news));
  }

  /** The words that an error points at, and their heads. */
  private wordsIn({ span, related = [] }: Problem, suggestions: Suggestions, tree: Heads): number[] {
    const named = [span, ...related.map((each) => each.span)].map(
      ({ line }) => rowAtLine(this.sentence, line)?.position ?? 0,
    );
    const heads = treeWith(tree, suggestions);
    return [...new Set([...named, ...named.map((word) => heads[word])])].filter((word) => word > 0);
  }
}

/** The mark goes on the arc of each word whose arc or tag has changed. */
function markedAsOverruled({ arcs, guesses }: Suggestions, before: Suggestions, rule: string): Suggestions {
  const changed = [
    ...arcs.filter((arc) => !before.arcs.includes(arc)),
    ...guesses.filter((guess) => !before.guesses.includes(guess)),
  ];
  const mark = (arc: Arc): Arc => (changed.some(({ word }) => word === arc.word) ? { ...arc, overruledBy: rule } : arc);
  return { arcs: arcs.map(mark), guesses };
}

/** Three subjects are one error as two are, and yet a step further from none. */
function weightOf(errors: readonly Problem[]): number {
  return errors.reduce((sum, { related = [] }) => sum + 1 + related.length / 100, 0);
}
