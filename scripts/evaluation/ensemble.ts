/** Would other engines improve a bundled model: by voting beside it, or as its teachers (Kuncoro et al. 2016)? */
import { sentencesOfText } from '../../server/src/formats/text/sentences';
import { sentencesIn } from '../../server/src/formats/text/splitter';
import { ConstrainedDecoder } from '../../server/src/parser/suggestions/constrained-decoder';
import { rulesFor } from '../../server/src/parser/suggestions/rules-for-model';
import { bestTree } from '../../server/src/parser/decode/mst';
import type { BundledModel } from '../../server/src/parser/models/bundled';
import type { Engine, Model } from '../../server/src/parser/models/model';
import { distributionsOf } from '../../server/src/parser/models/distribution';
import { sentenceOf } from '../../server/src/parser/models/sentence-of';
import { type Example, formsOnly, type Token } from '../../server/src/parser/models/tokens';
import { NeuralEngine } from '../../server/src/parser/neural/engine';
import { Heap } from '../../server/src/parser/neural/heap';
import { RECIPE, withOutputs } from '../../server/src/parser/neural/train';
import { trainNetwork } from '../../server/src/parser/neural/train-network';
import { calibrate } from '../../server/src/parser/training/calibrate';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { Random } from '../../server/src/parser/models/random';
import { trainUncalibrated } from '../../server/src/parser/training/training';
import { nativeProducts } from '../training/native/products';
import { rawLines } from '../training/raw-text';
import { halves, TREEBANKS } from '../training/treebanks';
import { bundledModel, bundledSegmenter, casesOf } from './held-out';
import { printTable } from './table';
import { QUIETLY } from './timed';
import { confidence, reviewQuality } from './usefulness';

const FROM_NOTHING = ['arc-eager', 'covington'];
const FROM_THE_ENCODER = ['neural-transition', 'stack-lstm', 'pointer'];
/** In the network's raw scores. */
const LONE_VOTE = 1.5;
const VOTE_AMONG_ALL = 1;
const SILVER_WORDS = 80_000;
const MOST_WORDS = 40;
const DISTILLING = { ...RECIPE, epochs: 4, rate: 0.001, weightDecay: 0.05 };

/** Each voter adds to the arcs of its best tree. */
function withVoters(model: Model, voters: readonly Engine[], vote: number): Model {
  const { engine } = model;
  const score: Engine['score'] = (sentences) => {
    const allRawScores = engine.score(sentences);
    for (const voter of voters) {
      voter.score(sentences).forEach(({ arcs }, i) => {
        for (const [word, head] of bestTree(arcs).entries()) if (word > 0) allRawScores[i].arcs.add(head, word, vote);
      });
    }
    return allRawScores;
  };
  return { ...model, engine: { score, save: () => engine.save() } };
}

function rawSentences(name: BundledModel): Token[][] {
  const segmenter = bundledSegmenter(name);
  const sentences: Token[][] = [];
  let words = 0;
  for (const line of new Random(1).shuffled(rawLines(name === 'vi-vtb' ? 'vi' : 'ko')[0])) {
    for (const { text } of sentencesOfText(line, sentencesIn)) {
      const forms = segmenter.words(text);
      if (forms.length > MOST_WORDS || forms.at(-1) !== '.') continue;
      sentences.push(formsOnly(forms.map((form) => ({ form }))));
      words += forms.length;
    }
    if (words >= SILVER_WORDS) break;
  }
  return sentences;
}

function annotated(teacher: Model, sentences: readonly Token[][]): Example[] {
  const options = rulesFor({ language: teacher.info.language }, teacher.info);
  return Array.from(distributionsOf(teacher, sentences), (distribution, i) => {
    const { arcs, guesses } = new ConstrainedDecoder(distribution, sentenceOf(sentences[i]), options).suggestions(
      false,
    );
    const tokens = [...sentences[i]];
    for (const { word, column, value } of guesses) tokens[word - 1] = { ...tokens[word - 1], [column]: value };
    return { tokens, heads: [-1, ...arcs.map(({ head }) => head)], labels: ['', ...arcs.map(({ label }) => label)] };
  });
}

function taught({ info, engine }: Model, instances: readonly Example[]): Model {
  if (!(engine instanceof NeuralEngine)) throw new Error('A bundled model is neural');
  const { network: from, source } = engine.members;
  const examples = instances.map((example) => ({ source, ...example }));
  const network = withOutputs(trainNetwork({ ...QUIETLY, examples, recipe: DISTILLING, from }), {
    labels: [...info.labels],
  });
  return { info, engine: new NeuralEngine({ ...engine.members, network }) };
}

function* rowsFor(name: BundledModel): Generator<(string | number)[]> {
  const bundled = bundledModel(name);
  const { training, heldOut } = TREEBANKS[name].split();
  const { tuning } = halves(heldOut);
  const row = (title: string, raw: Model): (string | number)[] => {
    const model = { ...raw, info: { ...raw.info, temperatures: calibrate(raw, tuning) } };
    const cases = casesOf(model, heldOut);
    const { tagged, bare } = evaluate(model, heldOut);
    const { precision, recall } = reviewQuality(cases);
    return [title, tagged.LAS, bare.LAS, confidence(cases).right, precision, recall];
  };
  yield row(`${name} alone`, bundled);
  const voters: Engine[] = [];
  for (const engine of [...FROM_NOTHING, ...FROM_THE_ENCODER]) {
    const from = FROM_THE_ENCODER.includes(engine) ? bundled : undefined;
    const voter = trainUncalibrated({
      ...QUIETLY,
      training,
      heldOut: [],
      engine,
      language: bundled.info.language,
      from,
    });
    voters.push(voter.engine);
    yield row(`with \`${engine}\``, withVoters(bundled, [voter.engine], LONE_VOTE));
  }
  const ensemble = withVoters(bundled, voters, VOTE_AMONG_ALL);
  yield row('with all five', ensemble);
  const raw = rawSentences(name);
  yield row('taught by all six', taught(bundled, [...training, ...annotated(ensemble, raw)]));
  yield row('taught by itself', taught(bundled, [...training, ...annotated(bundled, raw)]));
}

export function ensemble(names: readonly BundledModel[] = ['ko-gsd', 'vi-vtb']): void {
  for (const name of names) bundledModel(name);
  Heap.accelerate = nativeProducts();
  for (const name of names)
    printTable(
      ['Model', 'LAS, tags given', 'LAS, forms only', 'Sure heads: right', 'Flags that are real', 'Moved heads found'],
      rowsFor(name),
    );
  Heap.accelerate = undefined;
}
