/** Runs a project's own rules. Each match is a problem, and the rule's commands are its fix. */
import { t } from '@vscode/l10n';
import { editsBetween } from '../../conllu/edits';
import type { Span } from '../../conllu/row';
import { readSentence } from '../../conllu/sentence';
import { ANCHOR, type Graph } from '../../grew/graph/graph';
import { USUAL_STYLE } from '../../grew/graph/label';
import { surroundingsOf, graphOf, nodeRowsOf } from '../../grew/graph/read-graph';
import type { Match, Matcher } from '../../grew/query/match';
import { optionsFor, rewriteMatches } from '../../grew/rewriting/rewrite';
import type { Context } from '../context';
import type { ProjectRule } from '../project-rules';
import { type Fix, guess, safe, unsafe } from '../rule';

/** After the built-in fixes. */
const FIRST_STAGE = 9;

export function checkProjectRules(context: Context): void {
  const { sentence, options } = context;
  if (options.projectRules.length === 0 || sentence.rows.some(({ damaged }) => damaged)) return;
  const graph = withoutOpenArcs(graphOf(sentence, USUAL_STYLE, surroundingsOf(sentence, options)));
  const isOpen = sentence.words.some(({ head, deprel }) => head === '_' || deprel === '_');
  for (const rule of options.projectRules) {
    // What a rule misses may just not be annotated yet.
    if (options.severities.get(rule.id) === 'off' || (isOpen && rule.rewriting.looksForAbsence)) continue;
    const { matches, isComplete } = matchesOf(rule, graph);
    const lines = new Set<number>();
    for (const match of matches.toReversed()) {
      const [span, ...others] = spansOf(context, rule, graph, match);
      if (lines.has(span.line)) continue;
      lines.add(span.line);
      // One fix at a time, since each is made for the sentence as it is now.
      const stage = FIRST_STAGE + context.problems.length / (context.problems.length + 1);
      context.reportOwn(rule, span, rule.message, {
        related: others
          .filter(({ line }) => line !== span.line)
          .map((each) => ({ span: each, message: t('Part of the match') })),
        fixes: () => fixesFor(context, rule, match, matches.length, stage),
      });
    }
    if (!isComplete && matches.length === 0) {
      const message = t(
        'This rule takes too long on this sentence, and was stopped. Connect the nodes of its pattern with edges or with their order.',
      );
      context.reportOwn({ ...rule, severity: 'warning' }, sentence.rows[0].span('id'), message);
    }
  }
}

/** As in a search, enhanced edges count only for a rule that names them. */
function matchesOf({ rewriting }: ProjectRule, graph: Graph): ReturnType<Matcher['within']> {
  return rewriting.matcher.within(rewriting.handlesEnhanced ? graph : graph.basic);
}

/** An arc without a label is not yet what a rule is about. */
function withoutOpenArcs(graph: Graph): Graph {
  for (const edge of graph.edges) if (graph.edge(edge).label.parts.size === 0) graph.deleteEdge(edge);
  return graph;
}

/** The problem is at the label of the first named edge, or else at the first word of the pattern. */
function spansOf({ sentence }: Context, { rewriting }: ProjectRule, graph: Graph, match: Match): Span[] {
  const rows = nodeRowsOf(sentence);
  const edges = rewriting.namedEdgesIn(match).map((edge) => graph.edge(edge));
  const nodes = match.slice(0, rewriting.nodeNames.length).filter((node) => node !== ANCHOR);
  const spans = [
    ...edges.map(({ to, label }) => rows[to - 1].span(label.isEnhanced ? 'deps' : 'deprel')),
    ...nodes.map((node) => rows[node - 1].span('form')),
  ];
  return spans.length > 0 ? spans : [rows[0].span('id')];
}

function fixesFor(context: Context, rule: ProjectRule, match: Match, count: number, stage: number): Fix[] {
  const { sentence, options } = context;
  if (rule.rewriting.commands.length === 0) return [];
  const rewritten = rewriteMatches(sentence, rule.rewriting, [match], optionsFor(options));
  if (!('text' in rewritten)) return [];
  const result = readSentence(rewritten.text, sentence.layout);
  const after = withoutOpenArcs(graphOf(result, USUAL_STYLE, surroundingsOf(result, options)));
  const mechanical = options.safeFixes.has(rule.id) ? safe : unsafe;
  // A fix that leaves as many matches would be applied for ever.
  const kind = matchesOf(rule, after).matches.length < count ? mechanical : guess;
  return kind(t('Apply the rule {0}', rule.id), editsBetween(sentence.text, rewritten.text), stage);
}
