/** Trains a network, from nothing or from another. */
import { createHash } from 'node:crypto';
import type { Example, Token } from '../models/tokens';
import type { Checkpoints, Progress } from '../training/progress';
import { Random } from '../training/random';
import { formFeatures, groupOf, ROOT_FEATURES, sourceFeatures, tagFeatures } from './features';
import { scriptFor } from './lemma-scripts';
import { accumulateGradient, type Lesson, type TagTarget } from './loss';
import { Network, type Sizes } from './network';
import { adoptAverage, takeStep } from './optimiser';
import { TRAINING_REGIONS } from './parameters';
import { featuresOf, outputsOf } from './vocabulary';

export interface Recipe {
  readonly sizes: Sizes;
  readonly epochs: number;
  readonly batchWords: number;
  readonly rate: number;
  /** How many times faster the embeddings learn, since each is seldom updated. */
  readonly embeddingRate: number;
  readonly weightDecay: number;
  readonly dropout: number;
  /** The chance that one of a word's features is left out, and that all those of its stem are. */
  readonly featureDropout: number;
  readonly stemDropout: number;
}

export interface NetworkTraining {
  readonly examples: readonly Example[];
  readonly recipe: Recipe;
  readonly seed: number;
  readonly from?: Network;
  readonly progress: Progress;
  readonly checkpoints?: Checkpoints;
}

/** How often a sentence is shown without each column: one model serves tagged and untagged input. */
const VIEWS: readonly { share: number; hidden: readonly (keyof Token)[] }[] = [
  { share: 0.45, hidden: ['lemma', 'upos', 'xpos'] },
  { share: 0.04, hidden: ['lemma', 'xpos'] },
  { share: 0.04, hidden: ['upos'] },
  { share: 0.02, hidden: ['lemma'] },
  { share: 0.45, hidden: [] },
];
const WARM_UP_STEPS = 60;
const FINAL_RATE_SHARE = 0.1;

export function trainNetwork({ examples, recipe, seed, from, progress, checkpoints }: NetworkTraining): Network {
  const features = [...new Set([...(from?.vocabulary.features ?? []), ...featuresOf(examples)])];
  const outputs = outputsOf(examples);
  const extended = (list: keyof typeof outputs): string[] => [
    ...new Set([...(from?.vocabulary[list] ?? []), ...outputs[list]]),
  ];
  const vocabulary = {
    features,
    labels: extended('labels'),
    upos: extended('upos'),
    xpos: extended('xpos'),
    scripts: extended('scripts'),
  };
  const network = new Network(from?.sizes ?? recipe.sizes, vocabulary, true);
  network.dropout = recipe.dropout;
  network.randomise(new Random(seed));
  if (from) network.copyFrom(from);

  const state = (): Buffer =>
    Buffer.from(network.heap.floats.buffer, network.parameters.at, 4 * TRAINING_REGIONS * network.parameters.length);
  // A checkpoint is the training's fingerprint, the epoch and step to go on from, and the optimiser's whole state.
  const fingerprint = createHash('sha256')
    .update(JSON.stringify([examples, recipe, seed]))
    .update(state())
    .digest();
  let [firstEpoch, number] = [0, 0];
  const saved = checkpoints?.load();
  if (saved?.length === 40 + state().length && saved.subarray(0, 32).equals(fingerprint)) {
    [firstEpoch, number] = [saved.readUInt32LE(32), saved.readUInt32LE(36)];
    saved.copy(state(), 0, 40);
    network.parameters.repack();
  }

  const teacher = new Teacher(network, examples, recipe);
  const steps = (recipe.epochs * examples.reduce((sum, { tokens }) => sum + tokens.length, 0)) / recipe.batchWords;
  for (let epoch = firstEpoch; epoch < recipe.epochs; epoch++) {
    const random = new Random(seed + 7919 * (epoch + 1));
    const batches = teacher.batches(random);
    batches.forEach((indexes, done) => {
      const share = (epoch + done / batches.length) / recipe.epochs;
      progress(share);
      const lessons = indexes.map((index) => teacher.lesson(index, random));
      accumulateGradient(network, lessons, random);
      number++;
      takeStep(network, {
        number,
        rate:
          recipe.rate *
          Math.min(1, number / Math.min(WARM_UP_STEPS, steps / 10)) *
          (1 - (1 - FINAL_RATE_SHARE) * share),
        embeddingRate: recipe.embeddingRate,
        weightDecay: recipe.weightDecay,
        memory: steps / 10,
        words: lessons.reduce((sum, { heads }) => sum + heads.length - 1, 0),
        usedRows: new Set(lessons.flatMap(({ inputs }) => inputs.flat())),
      });
    });
    checkpoints?.save(() =>
      Buffer.concat([fingerprint, Buffer.from(Uint32Array.of(epoch + 1, number).buffer), state()]),
    );
  }
  adoptAverage(network);
  return network;
}

interface PreparedWord {
  readonly token: Token;
  readonly formRows: readonly number[];
  readonly target: TagTarget;
}

/** Makes batches, and shows each sentence differently every time. */
export class Teacher {
  private readonly sentences: { words: PreparedWord[]; labels: number[]; sourceRows: number[] }[];

  constructor(
    private readonly network: Network,
    private readonly examples: readonly Example[],
    private readonly recipe: Pick<Recipe, 'batchWords' | 'featureDropout' | 'stemDropout'>,
  ) {
    const [labels, upos, xpos, scripts] = (['labels', 'upos', 'xpos', 'scripts'] as const).map(
      (list) => new Map(network.vocabulary[list].map((entry, index) => [entry, index])),
    );
    const byForm = new Map<string, { formRows: number[]; candidates: number[] }>();
    this.sentences = examples.map((example) => ({
      labels: example.labels.map((label) => labels.get(label) ?? -1),
      sourceRows: network.rowsOf(sourceFeatures(example.source)),
      words: example.tokens.map((token, i) => {
        const { formRows, candidates } = byForm.get(token.form) ?? {
          formRows: network.rowsOf(formFeatures(token)),
          candidates: network.scripts.candidates(token.form),
        };
        byForm.set(token.form, { formRows, candidates });
        const script = token.lemma === '' ? -1 : (scripts.get(scriptFor(token.form, token.lemma)) ?? -1);
        const target = {
          position: i + 1,
          upos: upos.get(token.upos) ?? -1,
          xpos: xpos.get(token.xpos) ?? -1,
          script: candidates.includes(script) ? script : -1,
          candidates,
        };
        return { token, formRows, target };
      }),
    }));
  }

  batches(random: Random): number[][] {
    const batches: number[][] = [];
    let words = Infinity;
    for (const index of random.shuffled([...this.examples.keys()])) {
      if (words >= this.recipe.batchWords) [batches[batches.length], words] = [[], 0];
      batches[batches.length - 1].push(index);
      words += this.examples[index].tokens.length;
    }
    return batches;
  }

  lesson(index: number, random: Random): Lesson {
    const { network, recipe } = this;
    const { words, labels, sourceRows } = this.sentences[index];
    let draw = random.next();
    const { hidden } = VIEWS.find(({ share }) => (draw -= share) < 0) ?? VIEWS[0];
    const blanks = Object.fromEntries(hidden.map((column) => [column, '']));
    const inputs = words.map(({ token, formRows }) => {
      const dropsStem = random.next() < recipe.stemDropout;
      const rows = [...formRows, ...network.rowsOf(tagFeatures({ ...token, ...blanks }))];
      return [
        ...sourceRows,
        ...rows.filter(
          (row) =>
            random.next() >= recipe.featureDropout && !(dropsStem && groupOf(network.vocabulary.features[row]) === 0),
        ),
      ];
    });
    const ifHidden = (column: keyof Token, value: number): number => (hidden.includes(column) ? value : -1);
    const tags = (hidden.length === 0 ? [] : words).map(({ target }) => ({
      ...target,
      upos: ifHidden('upos', target.upos),
      xpos: ifHidden('xpos', target.xpos),
      script: ifHidden('lemma', target.script),
    }));
    return { inputs: [network.rowsOf(ROOT_FEATURES), ...inputs], heads: this.examples[index].heads, labels, tags };
  }
}
