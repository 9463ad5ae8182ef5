/** Runs a trained network over sentences. */
import { Heads, NO_HEAD } from '../../tree/heads';
import type { ArcScores } from '../decode/scores';
import type { Token } from '../models/tokens';
import { Batch } from './batch';
import { formFeatures, ROOT_FEATURES, sourceFeatures, tagFeatures } from './features';
import { Graph } from './graph';
import type { Encoding, Network } from './network';
import { distanceIndex, type Pass } from './scorer';

/** The entries of a vocabulary list whose raw scores are near the best, in the list's order. */
export interface Shortlist {
  readonly indexes: readonly number[];
  readonly scores: ArrayLike<number>;
}

/** Of the scripts, only those that fit the word's form take part. */
export interface TagScores {
  readonly upos: Float32Array;
  readonly xpos: Shortlist;
  readonly scripts: Shortlist;
}

/** In nats: a tag or script further behind the best is not worth considering. */
export const WINDOW = 7;

export interface NetworkScores {
  readonly arcs: ArcScores;
  readonly arcsAround: ((given: Heads) => ArcScores) | undefined;
  readonly labelScores: (word: number, head: number) => Float32Array;
  /** For each word with an empty cell. */
  readonly tags: readonly (TagScores | undefined)[];
}

/** Typographic marks, and the plain ones that treebanks mostly have for them. */
const PLAIN_MARKS: readonly (readonly [RegExp, string])[] = [
  [/^[“”„«»‘’「」『』＂]$/, '"'],
  [/^[–—―]$/, '-'],
  [/^…+$/, '...'],
  [/^[[{（〈《]$/, '('],
  [/^[\]}）〉》]$/, ')'],
];

/** A mark that the network has never seen would be taken for a rare noun. */
function familiar(network: Network, token: Token): Token {
  const plain = token.form.length <= 2 ? PLAIN_MARKS.find(([marks]) => marks.test(token.form))?.[1] : undefined;
  return plain === undefined || network.rowsOf(formFeatures(token).slice(0, 1)).length > 0
    ? token
    : { ...token, form: plain };
}

const inputsByNetwork = new WeakMap<Network, Map<string, readonly number[]>>();
const MOST_REMEMBERED = 20_000;

/** Spelling out a word's features takes longer than the first layer's sums, and most words have come before. */
function inputOf(network: Network, source: string, token: Token): readonly number[] {
  const known = inputsByNetwork.get(network) ?? new Map<string, readonly number[]>();
  const key = `${source}\t${token.form}\t${token.lemma}\t${token.upos}\t${token.xpos}`;
  const found = known.get(key);
  if (found) return found;
  const rows = network.rowsOf(
    sourceFeatures(source).concat(formFeatures(familiar(network, token)), tagFeatures(token)),
  );
  if (known.size >= MOST_REMEMBERED) known.clear();
  inputsByNetwork.set(network, known.set(key, rows));
  return rows;
}

export function scoreWithNetwork(
  network: Network,
  source: string,
  sentences: readonly (readonly Token[])[],
): NetworkScores[] {
  const { heap } = network;
  const root = network.rowsOf(ROOT_FEATURES);
  const inputs = sentences.map((tokens) => [root, ...tokens.map((token) => inputOf(network, source, token))]);
  const batch = new Batch(inputs.map(({ length }) => length));
  return heap.scoped(() => {
    const graph = new Graph(heap);
    const encoding = network.encode(graph, batch, inputs);
    const pass = { layers: network, graph, batch, states: encoding.states };
    const arcs = network.scorer.arcs(pass);
    const tags = tagScoresOf(network, graph, encoding, batch, sentences);
    // The heap is freed on return, so what labels need later is copied out.
    const dependents = heap.view(encoding.labelDependent.at, encoding.labelDependent.length).slice();
    const heads = heap.view(encoding.labelHead.at, encoding.labelHead.length).slice();
    return sentences.map((_, sentence) => ({
      arcs: arcs[sentence],
      arcsAround: searchAgain(network, pass, sentence, arcs[sentence]),
      labelScores: (word, head) =>
        network.labelScoresOfArc(
          dependents,
          batch.row(sentence, word),
          heads,
          batch.row(sentence, head),
          distanceIndex(head, word),
        ),
      tags: tags[sentence],
    }));
  });
}

/** Keeps a copy of the sentence's states, so that setting a head does not run the encoder again. */
function searchAgain(network: Network, pass: Pass, sentence: number, free: ArcScores): NetworkScores['arcsAround'] {
  const { heap, scorer } = network;
  if (!scorer.arcsAround) return undefined;
  const { columns } = pass.states;
  const batch = new Batch([free.size]);
  const copy = new Float32Array(free.size * columns);
  for (let position = 0; position < free.size; position++)
    copy.set(heap.view(pass.states.row(pass.batch.row(sentence, position)), columns), position * columns);
  return (given) =>
    heap.scoped(() => {
      if (given.every((head) => head === NO_HEAD)) return free;
      const graph = new Graph(heap);
      const states = graph.arrange(batch, [copy], columns);
      return scorer.arcsAround?.({ layers: network, graph, batch, states }, given) ?? free;
    });
}

function tagScoresOf(
  network: Network,
  graph: Graph,
  encoding: Encoding,
  batch: Batch,
  sentences: readonly (readonly Token[])[],
): (TagScores | undefined)[][] {
  const { heap, vocabulary } = network;
  const isOpen = ({ lemma, upos, xpos }: Token): boolean => !lemma || !upos || !xpos;
  const open: number[] = [];
  sentences.forEach((tokens, sentence) => {
    for (let i = 0; i < tokens.length; i++) if (isOpen(tokens[i])) open.push(batch.row(sentence, i + 1));
  });
  const { hidden, upos, xpos } = network.tagScores(graph, encoding, open);
  const scriptTable = network.parameters.get('scripts');
  const scriptScores = heap.reserve(scriptTable.rows);
  const places = heap.reserve(Math.max(scriptTable.rows, xpos.columns));
  const shortlist = (at: number, count: number, entries?: readonly number[]): Shortlist => {
    const indexes: number[] = [];
    const scores: number[] = [];
    const found = heap.kernels.nearBest(places, at, count, WINDOW);
    for (let i = 0; i < found; i++) {
      const place = heap.integers[places / 4 + i];
      indexes.push(entries ? entries[place] : place);
      scores.push(heap.floats[at / 4 + place]);
    }
    return { indexes, scores };
  };
  let next = 0;
  return sentences.map((tokens) =>
    tokens.map((token) => {
      if (!isOpen(token)) return undefined;
      const row = next;
      next++;
      const scripts = token.lemma ? [] : network.scripts.candidates(token.form);
      heap.integers.set(scripts, scriptScores / 4);
      heap.kernels.dotRows(scriptScores, scripts.length, scriptTable.at, hidden.row(row), hidden.columns);
      return {
        upos: heap.copy(upos.row(row), vocabulary.upos.length),
        xpos: shortlist(xpos.row(row), vocabulary.xpos.length),
        scripts: shortlist(scriptScores, scripts.length, scripts),
      };
    }),
  );
}
