/** Queries over many files: their results and counts. */
import { ANCHOR, ANCHOR_FORM, type Graph } from '../grew/graph/graph';
import { USUAL_STYLE } from '../grew/graph/label';
import { basicGraphOf, graphOf, nodeRowsOf, wordAt } from '../grew/graph/read-graph';
import { type Match, Matcher } from '../grew/query/match';
import type { Search } from '../grew/query/parse';
import { nodesOf, type Query, readReference, resolveInMatch } from '../grew/query/query';
import { Scanner } from '../grew/query/scanner';
import { indexed, type IndexedSentence } from '../corpus/sentence-index';
import type { Pausable } from '../host/slices';
import type { OpenFile } from '../service/document/open-file';
import { versionsIn } from '../service/team/copies';
import { linesInConflict } from '../service/treebank/places';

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
export function fieldsIn(query: Query, keys: string): { name: string; of: (hit: Hit) => string }[] {
  const scanner = new Scanner(keys);
  const references = [readReference(scanner)];
  while (!scanner.isAtEnd) {
    scanner.expect(',');
    references.push(readReference(scanner));
  }
  return references.map((reference) => {
    const { place, field } = resolveInMatch(scanner, reference, query);
    return {
      name: `${reference.owner}.${reference.name}`,
      of: ({ graph, match }) => field(graph, match[place]) || '_',
    };
  });
}

/** The line of each word, or else the sentence's first. They are counted from 1. */
export function linesOf({ file, index, sentence, words }: WordsInSentence): number[] {
  const shown = words.filter((word) => word !== ANCHOR);
  const rows = sentence.read().words;
  const lines = sentence.conflictLines ? linesInConflict(sentence, shown) : shown.map((word) => rows[word - 1].index);
  return (lines.length > 0 ? lines : [0]).map((line) => file.document.firstLine(index) + line + 1);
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
  const lines = linesOf(hit);
  const firstLine = hit.file.document.firstLine(hit.index);
  const listed = words.filter((word) => word !== ANCHOR);
  const nodeAt = (place: number): MatchedNode => {
    const word = words[place];
    if (word === ANCHOR) return { id: word, form: ANCHOR_FORM, line: firstLine + 1 };
    if (graph.node(match[place]).kind !== 'empty-node')
      return { id: word, form: sentence.form(word), line: lines[listed.indexOf(word)] };
    const { id, form, index } = nodeRowsOf(sentence.read())[match[place] - 1];
    return { id, form, line: firstLine + ([...(sentence.conflictLines ?? [])].at(index) ?? index) + 1 };
  };
  return Object.fromEntries(nodesOf(query).map((name, place) => [name, nodeAt(place)]));
}

export function* filesWithHits(files: readonly OpenFile[], query: Search): Pausable<OpenFile[]> {
  const found = new Set<OpenFile>();
  for (const hit of hitsOf(files, query)) {
    if (hit) found.add(hit.file);
    else yield;
  }
  return [...found];
}
