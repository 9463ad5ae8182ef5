/** Rewrites one sentence, or says why it stays as it is. */
import { t } from '@vscode/l10n';
import { type Requirements } from '../../conllu/finished';
import { readConflict } from '../../conllu/conflict';
import type { Sentence } from '../../conllu/sentence';
import type { Pausable } from '../../host/slices';
import { supportFor } from '../../languages/table';
import { withTranslitComment } from '../../languages/transliteration';
import type { Language } from '../../ud/language';
import type { Graph } from '../graph/graph';
import { type LabelStyle, USUAL_STYLE } from '../graph/label';
import { graphOf, surroundingsOf } from '../graph/read-graph';
import type { Match } from '../query/match';
import { type IsFeature, Obstacle } from './application';
import { faultOf } from './faults';
import { withCopiesFollowing } from './follow-arcs';
import { withSpellingFollowing } from './follow-spelling';
import type { Rule } from './rule';
import { historyOf, runStrategy, type State } from './run-strategy';
import type { Strategy } from './strategy';
import { writeCells } from './write-cells';
import { withComments } from './write-comments';
import { writeGraph } from './write-graph';

export interface RewriteOptions extends Requirements {
  readonly style: LabelStyle;
  readonly isFeature: IsFeature;
  readonly language: Language;
  readonly permitsEnhancedLabel: (label: string) => boolean;
}

export type Rewritten =
  /** `rules` has a name for each application. */
  | { readonly text: string; readonly rules: readonly string[] }
  | { readonly obstacle: string; readonly rule: string | undefined };

export function optionsFor(
  { language, labels, needsUpos }: Requirements & { language: Language; labels: ReadonlySet<string> },
  style = USUAL_STYLE,
): RewriteOptions {
  return {
    style,
    needsUpos,
    language,
    permitsEnhancedLabel: (label) => labels.has(label) || language.permitsEnhancedLabel(label),
    isFeature: (name) => language.features.has(name) || (style === 'sud' && name === 'Shared'),
  };
}

export type Rewriter = (sentence: Sentence) => Pausable<Rewritten>;

/** The rewriter throws a Loop. */
export function rewriterFor(strategy: Strategy, options: RewriteOptions): Rewriter {
  return function* (sentence) {
    const before = graphOf(sentence, options.style, surroundingsOf(sentence, options));
    try {
      return written(sentence, before, yield* runStrategy(strategy, before, options.isFeature), options);
    } catch (error) {
      return refused(error);
    }
  };
}

/** Applies a rule once at each match. They are matches in the sentence's own graph. */
export function rewriteMatches(
  sentence: Sentence,
  rule: Rule,
  matches: readonly Match[],
  options: RewriteOptions,
): Rewritten {
  const before = graphOf(sentence, options.style, surroundingsOf(sentence, options));
  let state: State = { graph: before, steps: 0 };
  try {
    for (const match of matches) {
      const graph = rule.canApply(state.graph, match) && rule.apply(state.graph, match, options.isFeature);
      if (graph) state = { graph, rule, previous: state, steps: state.steps + 1 };
    }
    return written(sentence, before, state, options);
  } catch (error) {
    return refused(error);
  }
}

function written(sentence: Sentence, before: Graph, last: State, { language }: RewriteOptions): Rewritten {
  if (last.steps === 0) return { text: sentence.text, rules: [] };
  if (readConflict(sentence.text)) throw new Obstacle(t('It has a merge conflict. Settle that first.'));
  const history = historyOf(last);
  const fault = faultOf(last.graph, before);
  if (fault !== undefined) {
    // Rules may pass through faulty graphs, so the blame goes to the one after which the fault stayed.
    const first = history.findLastIndex(({ graph }) => faultOf(graph, before) === undefined) + 1;
    throw new Obstacle(fault, history[first].rule?.name);
  }
  const transliterate = /[Tt]ranslit/.test(sentence.text) ? supportFor(language.code)?.transliterate : undefined;
  let after = history.some(({ rule }) => rule?.handlesEnhanced) ? last.graph : withCopiesFollowing(before, last.graph);
  if (transliterate) after = withSpellingFollowing(before, after, transliterate);
  const rows = writeCells(sentence, before, after) ?? writeGraph(sentence, before, after);
  const text = withComments(
    transliterate ? withTranslitComment(sentence, rows, transliterate) : rows,
    sentence.layout,
    after,
  );
  return { text, rules: text === sentence.text ? [] : history.flatMap(({ rule }) => rule?.name ?? []) };
}

function refused(error: unknown): Rewritten {
  if (!(error instanceof Obstacle)) throw error;
  return { obstacle: error.message, rule: error.rule };
}
