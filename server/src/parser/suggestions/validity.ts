/** Keeps suggestions from introducing validation errors, wherever a valid alternative exists. */
import { applyEdits, type Edit } from '../../conllu/edits';
import { readSentence, rowAtLine, type Sentence } from '../../conllu/sentence';
import { checkAnnotation, errorsIn } from '../../rules/check-sentence';
import type { CheckOptions } from '../../rules/options';
import type { Problem } from '../../rules/rule';
import { type Heads } from '../../tree/heads';
import { suggestionEdits } from './accept';
import { Alternatives, type Options, treeWith } from './alternatives';
import type { Suggestions } from './suggestions';

/** Bounds the time spent on a sentence that cannot be made valid. */
const MOST_TRIES = 250;
const TRIES_PER_WORD = 15;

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

  /** Replaces suggestions, each time by the likeliest alternative that leaves less wrong. */
  mend(start: Suggestions, constrained: Options): { suggestions: Suggestions; errors: number } {
    const errorsOf = (suggestions: Suggestions): Problem[] =>
      this.introducedBy(suggestionEdits(this.sentence, suggestions), start.guesses.length > 0 ? 'cells' : 'arcs');
    let current = start;
    let errors = errorsOf(start);
    // Labels of another scheme make every sentence invalid.
    if (2 * start.arcs.filter(({ label }) => !this.options.labels.has(label)).length > start.arcs.length + 1)
      return { suggestions: start, errors: 0 };
    let tries = MOST_TRIES + TRIES_PER_WORD * this.sentence.words.length;
    for (let index = 0; index < errors.length && tries > 0; index++) {
      const words = this.wordsIn(errors[index], current, constrained.tree);
      const alternatives = new Alternatives(words, current, constrained, this.options);
      for (let suggestions = alternatives.next(); suggestions && tries > 0; suggestions = alternatives.next()) {
        tries--;
        const left = errorsOf(suggestions);
        if (weightOf(left) >= weightOf(errors)) continue;
        current = suggestions;
        errors = left;
        index = -1;
        break;
      }
    }
    return { suggestions: current, errors: errors.length };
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

/** Three subjects are one error as two are, and yet a step further from none. */
function weightOf(errors: readonly Problem[]): number {
  return errors.reduce((sum, { related = [] }) => sum + 1 + related.length / 100, 0);
}
