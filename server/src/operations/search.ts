/** Queries over many files: their results and counts. */
import { t } from '@vscode/l10n';
import type { Line } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';
import { ANCHOR, ANCHOR_FORM, type Graph } from '../grew/graph/graph';
import { USUAL_STYLE } from '../grew/graph/label';
import { basicGraphOf, graphOf, nodeRowsOf, wordAt } from '../grew/graph/read-graph';
import { type Match, Matcher } from '../grew/query/match';
import { parseQuery, type Search } from '../grew/query/parse';
import { nodesOf, type Query, readReference, resolveInMatch } from '../grew/query/query';
import { Scanner } from '../grew/query/scanner';
import { indexed, type IndexedSentence } from '../corpus/sentence-index';
import type { Pausable } from '../host/slices';
import type { OpenFile } from '../service/document/open-file';
import type { Result, ResultList } from '../protocol/results';
import { versionsIn } from '../service/team/copies';
import { countSummary, MOST_RESULTS, resultAt } from '../service/treebank/results';

export interface WordsInSentence {
  readonly file: OpenFile;
  readonly index: number;
  readonly sentence: IndexedSentence;
  readonly words: readonly number[];
}

/** Its words are those of the query's nodes. */
export interface Hit extends WordsInSentence {
  readonly graph: Graph;
  readonly match: Match;
}

const SENTENCES_BETWEEN_PAUSES = 200;
const MOST_IN_GROUP = 100;

/** Pauses come as `undefined`. Of the copies of a sentence, only the first that has a match counts. */
export function* hitsOf(files: readonly OpenFile[], query: Search): Generator<Hit | undefined> {
  const matcher = new Matcher(query);
  const nodeCount = nodesOf(query).length;
  let searched = 0;
  for (const versions of versionsIn(files)) {
    let isFound = false;
    for (const version of versions) {
      if (isFound) break;
      for (const { file, index } of version) {
        for (const sentence of indexed(file.document.blocks[index], file.document.layout, file.options)) {
          const graph = query.isEnhanced
            ? graphOf(sentence.read(), query.isOfRuleFile ? file.options.labelStyle : USUAL_STYLE, sentence)
            : basicGraphOf(sentence);
          for (const match of matcher.matches(graph)) {
            const nodes = match?.slice(0, nodeCount) ?? [];
            const words = query.isEnhanced ? nodes.map((node) => wordAt(graph, node)) : nodes;
            isFound ||= match !== undefined;
            yield match && { file, index, sentence, graph, match, words };
          }
        }
      }
    }
    searched++;
    if (searched % SENTENCES_BETWEEN_PAUSES === 0) yield undefined;
  }
}

/** Reads a list such as `X.upos, e.label`. */
export function keyReader(query: Query, keys: string): (hit: Hit) => string {
  const scanner = new Scanner(keys);
  const references = [readReference(scanner)];
  while (!scanner.isAtEnd) {
    scanner.expect(',');
    references.push(readReference(scanner));
  }
  const fields = references.map((reference) => resolveInMatch(scanner, reference, query));
  return ({ graph, match }) => fields.map(({ place, field }) => field(graph, match[place]) || '_').join(' · ');
}

export function resultOf({ file, index, sentence, words }: WordsInSentence, fix?: Result['fix']): Result[] {
  const block = file.sentence(index);
  const located = block && { ...block, sentence: onlyLines(block.sentence, sentence.conflictLines) };
  const shown = words.filter((word) => word !== ANCHOR);
  return located && shown.every((word) => word <= located.sentence.words.length)
    ? [resultAt(file, located, shown, fix)]
    : [];
}

export interface MatchedNode {
  /** An empty node's is text, such as "8.1". */
  readonly id: number | string;
  readonly form: string;
  /** Counted from 1. */
  readonly line: number;
}

/** By their names in the query. */
export function nodesIn(hit: Hit, query: Query): Record<string, MatchedNode> {
  const { graph, match, sentence, words } = hit;
  const [{ lines, firstLine }] = resultOf(hit);
  const listed = words.filter((word) => word !== ANCHOR);
  const nodeAt = (place: number): MatchedNode => {
    const word = words[place];
    if (word === ANCHOR) return { id: word, form: ANCHOR_FORM, line: firstLine + 1 };
    if (graph.node(match[place]).kind !== 'empty-node')
      return { id: word, form: sentence.form(word), line: lines[listed.indexOf(word)] + 1 };
    const { id, form, index } = nodeRowsOf(sentence.read())[match[place] - 1];
    return { id, form, line: firstLine + ([...(sentence.conflictLines ?? [])].at(index) ?? index) + 1 };
  };
  return Object.fromEntries(nodesOf(query).map((name, place) => [name, nodeAt(place)]));
}

function onlyLines(sentence: Sentence, lines: ReadonlySet<number> | undefined): Sentence {
  if (!lines) return sentence;
  const isKept = ({ index }: Line): boolean => lines.has(index);
  return { ...sentence, comments: sentence.comments.filter(isKept), words: sentence.words.filter(isKept) };
}

/** Counts every hit, and lists the first of each group. */
export function* grouped(
  hits: Iterable<Hit | undefined>,
  keyOf: (hit: Hit) => string,
  mostInGroup = MOST_IN_GROUP,
): Pausable<{ total: number; groups: { label: string; description: string; children: Result[] }[] }> {
  const groups = new Map<string, { count: number; first: Hit[] }>();
  let total = 0;
  for (const hit of hits) {
    if (!hit) {
      yield;
      continue;
    }
    const key = keyOf(hit);
    const group = groups.get(key) ?? { count: 0, first: [] };
    if (group.count < mostInGroup) group.first.push(hit);
    group.count++;
    groups.set(key, group);
    total++;
  }
  const largest = [...groups].sort((a, b) => b[1].count - a[1].count).slice(0, MOST_RESULTS);
  const room = Math.ceil((2 * MOST_RESULTS) / largest.length);
  return {
    total,
    groups: largest.map(([label, { count, first }]) => ({
      label,
      description: String(count),
      children: first.slice(0, room).flatMap((hit) => resultOf(hit)),
    })),
  };
}

export function* search(files: readonly OpenFile[], text: string, keys: string | undefined): Pausable<ResultList> {
  const query = parseQuery(text);
  if (keys) {
    const { total, groups } = yield* grouped(hitsOf(files, query), keyReader(query, keys));
    return withWarnings({ title: text, summary: t('Results: {0}, by {1}', total, keys), children: groups }, query);
  }
  return withWarnings(yield* listHits(files, query, text), query);
}

function withWarnings(list: ResultList, { warnings = [] }: Search): ResultList {
  return { ...list, summary: [list.summary, ...warnings].join(' · ') };
}

export function* listHits(files: readonly OpenFile[], query: Search, title: string): Pausable<ResultList> {
  const { total, groups } = yield* grouped(hitsOf(files, query), () => '', MOST_RESULTS);
  return { title, summary: countSummary(total), children: groups.at(0)?.children ?? [] };
}

export function* filesWithHits(files: readonly OpenFile[], query: Search): Pausable<OpenFile[]> {
  const found = new Set<OpenFile>();
  for (const hit of hitsOf(files, query)) {
    if (hit) found.add(hit.file);
    else yield;
  }
  return [...found];
}
