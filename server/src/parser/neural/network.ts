/** A BiLSTM encoder with a labeller, a tagger, and one of several ways to score trees. */
import type { Batch } from './batch';
import { FEATURE_GROUPS, groupOf } from './features';
import { Graph } from './graph';
import { Heap, type Matrix } from './heap';
import { LemmaScripts } from './lemma-scripts';
import { bidirectionalLstm } from './lstm';
import { Parameters } from './parameters';
import type { Vectors } from './vectors';
import type { Vocabulary } from './vocabulary';
import { layerShapes, lstmShapes, type Shapes, table } from './shapes';
import { BIAFFINE } from './biaffine';
import { Layers, Sizes, TreeScorer, DISTANCES } from './scorer';

/** The tensors whose rows, or for a bias whose columns, are the entries of a vocabulary list. */
export const ROWS_BY_NAME: Readonly<Record<string, keyof Vocabulary>> = {
  embeddings: 'features',
  label: 'labels',
  upos: 'upos',
  xpos: 'xpos',
  scripts: 'scripts',
};

/** Each word in its context, and as the dependent and the head of a label. The rows are the batch's. */
export interface Encoding {
  readonly states: Matrix;
  readonly labelDependent: Matrix;
  readonly labelHead: Matrix;
}

export class Network implements Layers {
  readonly heap = new Heap();
  readonly parameters: Parameters;
  readonly scripts: LemmaScripts;
  /** Used only in training passes. */
  dropout = 0;
  /** The group of each feature. */
  readonly groups: Uint8Array;
  /** A bundled network has embeddings for tags alone, so most features need not be looked for among them. */
  private readonly ownGroups: ReadonlySet<number>;
  private readonly featureRows: ReadonlyMap<string, number>;

  constructor(
    readonly sizes: Sizes,
    readonly vocabulary: Vocabulary,
    isTrainable: boolean,
    /** For the features that have no embedding. Their rows are numbered on from the embeddings'. */
    readonly vectors?: Vectors,
    readonly scorer: TreeScorer = BIAFFINE,
  ) {
    this.parameters = new Parameters(this.heap, shapesOf(sizes, vocabulary, scorer), isTrainable);
    this.scripts = new LemmaScripts(vocabulary.scripts);
    this.groups = new Uint8Array(vocabulary.features.length + (vectors?.groups.length ?? 0));
    this.groups.set(vocabulary.features.map(groupOf));
    this.groups.set(vectors?.groups ?? [], vocabulary.features.length);
    this.ownGroups = new Set(vocabulary.features.map(groupOf));
    this.featureRows = new Map(vocabulary.features.map((feature, row) => [feature, row]));
  }

  /** Takes over another network's weights, for all the layers, inputs and outputs that both have. */
  copyFrom(other: Network): void {
    const embeddings = this.parameters.values('embeddings');
    const { embedding } = this.sizes;
    this.vocabulary.features.forEach((feature, row) => {
      const pretrained = other.vectors?.rows.find(feature);
      if (pretrained === undefined) return;
      embeddings.fill(0, row * embedding, (row + 1) * embedding);
      other.vectors?.addTo(embeddings, row * embedding, pretrained);
    });
    const shared = new Set(other.parameters.names);
    for (const name of this.parameters.names.filter((each) => shared.has(each))) {
      const to = this.parameters.values(name);
      const from = other.parameters.values(name);
      const list = ROWS_BY_NAME[name.replace('.bias', '')] as keyof Vocabulary | undefined;
      if (!list) {
        to.set(from);
        continue;
      }
      const width = name.endsWith('.bias') ? 1 : this.parameters.get(name).columns;
      const rows = new Map(other.vocabulary[list].map((entry, row) => [entry, row]));
      this.vocabulary[list].forEach((entry, row) => {
        const old = rows.get(entry);
        if (old !== undefined) to.set(from.subarray(old * width, (old + 1) * width), row * width);
      });
    }
    this.parameters.repack();
  }

  /** Features that the network does not know are left out. */
  rowsOf(features: readonly string[]): number[] {
    const rows: number[] = [];
    for (const feature of features) {
      const own = this.ownGroups.has(groupOf(feature)) ? this.featureRows.get(feature) : undefined;
      const row = own ?? this.vectors?.rows.find(feature);
      if (row !== undefined) rows.push(own ?? this.vocabulary.features.length + row);
    }
    return rows;
  }

  /** `inputs` are the feature rows of each sentence's root and words. */
  encode(graph: Graph, batch: Batch, inputs: readonly (readonly (readonly number[])[])[]): Encoding {
    const { parameters, sizes, dropout } = this;
    const bySentence = (row: number): number => batch.sentenceOfRow[row];
    const offset = (row: number): number => sizes.embedding * this.groups[row];
    const words = batch.arrange(inputs);
    // Without noise, the first layer's sums are the same for equal words.
    const repeats = graph.random ? undefined : distinctOf(words);
    let states = graph.lookUp(
      parameters.get('embeddings'),
      repeats?.distinct ?? words,
      FEATURE_GROUPS * sizes.embedding,
      offset,
      this.vectors,
    );
    states = graph.dropout(states, dropout);
    for (let layer = 0; layer < sizes.layers; layer++) {
      const [forward, backward] = ['forward', 'backward'].map((direction) => {
        const gates = this.layer(graph, `lstm${layer}.${direction}`, states);
        return {
          gates: repeats && layer === 0 ? graph.gather([gates, repeats.places]) : gates,
          recurrent: parameters.get(`lstm${layer}.${direction}.recurrent`),
        };
      });
      states = graph.dropout(bidirectionalLstm(graph, batch, forward, backward, dropout), dropout, bySentence);
    }
    return {
      states,
      labelDependent: this.layer(graph, 'labelDependent', states),
      labelHead: this.layer(graph, 'labelHead', states),
    };
  }

  /** One row of label scores for each arc, given by the rows of its two ends and its distance index. */
  labelScores(
    graph: Graph,
    encoding: Encoding,
    words: readonly number[],
    heads: readonly number[],
    distances: readonly number[],
  ): Matrix {
    const sum = graph.gather(
      [encoding.labelDependent, words],
      [encoding.labelHead, heads],
      [this.parameters.get('labelDistances'), distances],
    );
    return this.layer(graph, 'label', this.activate(graph, sum));
  }

  /** As `labelScores` for one arc, from copies of `labelDependent` and `labelHead`, without the cost of a graph. */
  labelScoresOfArc(
    dependents: Float32Array,
    word: number,
    heads: Float32Array,
    head: number,
    distance: number,
  ): Float32Array {
    const { heap, parameters } = this;
    const { hidden } = this.sizes;
    const layer = parameters.get('label');
    const bias = parameters.get('label.bias').at / 4;
    const distances = parameters.get('labelDistances').row(distance);
    return heap.scoped(() => {
      const sum = heap.reserve(2 * hidden);
      const input = heap.allocate(hidden);
      const scores = heap.reserve(layer.rows) / 4;
      const { floats, kernels } = heap;
      floats.set(dependents.subarray(word * hidden, (word + 1) * hidden), sum / 4);
      floats.set(heads.subarray(head * hidden, (head + 1) * hidden), sum / 4 + hidden);
      kernels.addScaled(sum, sum + 4 * hidden, hidden, 1);
      kernels.addScaled(sum, distances, hidden, 1);
      kernels.addRectified(input, sum, sum, hidden);
      floats.copyWithin(scores, bias, bias + layer.rows);
      new Graph(heap).addProduct(4 * scores, input, layer, 1);
      return heap.copy(4 * scores, this.vocabulary.labels.length);
    });
  }

  /** The tagger's view of the given rows. A script's score is its table row times `hidden`. */
  tagScores(graph: Graph, { states }: Encoding, rows: readonly number[]): Record<'hidden' | 'upos' | 'xpos', Matrix> {
    const hidden = this.activate(graph, this.layer(graph, 'tagger', graph.gather([states, rows])));
    return { hidden, upos: this.layer(graph, 'upos', hidden), xpos: this.layer(graph, 'xpos', hidden) };
  }

  layer(graph: Graph, name: string, input: Matrix): Matrix {
    return graph.linear(input, this.parameters.get(name), this.parameters.get(`${name}.bias`));
  }

  activate(graph: Graph, input: Matrix): Matrix {
    return graph.dropout(graph.rectify(input), this.dropout);
  }
}

/** `places` says where each item is among the distinct ones. */
function distinctOf<Item>(items: readonly Item[]): { distinct: Item[]; places: number[] } {
  const known = new Map<Item, number>();
  const places = items.map((item) => {
    const place = known.get(item) ?? known.size;
    known.set(item, place);
    return place;
  });
  return { distinct: [...known.keys()], places };
}

function shapesOf(sizes: Sizes, vocabulary: Vocabulary, scorer: TreeScorer): Shapes {
  const { embedding, lstm, layers, hidden } = sizes;
  // The embeddings come first, because the optimiser treats them apart.
  const shapes: Shapes = { embeddings: table(vocabulary.features.length, embedding, 0.05) };
  for (let layer = 0; layer < layers; layer++) {
    const inputs = layer === 0 ? FEATURE_GROUPS * embedding : 2 * lstm;
    for (const direction of ['forward', 'backward'])
      Object.assign(shapes, lstmShapes(`lstm${layer}.${direction}`, inputs, lstm));
  }
  for (const name of ['labelDependent', 'labelHead', 'tagger'])
    Object.assign(shapes, layerShapes(name, 2 * lstm, hidden));
  return {
    ...shapes,
    ...scorer.shapes(sizes),
    ...layerShapes('label', hidden, vocabulary.labels.length, 0.02),
    ...layerShapes('upos', hidden, vocabulary.upos.length, 0.02),
    ...layerShapes('xpos', hidden, vocabulary.xpos.length, 0.02),
    labelDistances: table(DISTANCES, hidden, 0.05),
    scripts: table(vocabulary.scripts.length, hidden, 0.02),
  };
}
