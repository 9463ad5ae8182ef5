/** Fits the temperatures at which a model's scores become honest probabilities. */
import { arcProbabilities } from '../decode/marginals';
import { bestTree } from '../decode/mst';
import { type Model, type ModelInfo, softmax, TAG_COLUMNS, type Temperature } from '../models/model';
import { scoreAll, tempered } from '../models/distribution';
import { type Example, formsOnly, type Token } from '../models/tokens';

const SEARCH_STEPS = 12;
const COLDEST = 0.02;
const HOTTEST = 50;
/** Keeps a few hopeless arcs, such as mistakes in the data, from deciding the fit. */
const LOWEST_PROBABILITY = 1e-4;

export function calibrate(model: Model, heldOut: readonly Example[]): ModelInfo['temperatures'] {
  return { tagged: fit(model, heldOut, (tokens) => tokens), bare: fit(model, heldOut, formsOnly) };
}

function fit(
  model: Model,
  heldOut: readonly Example[],
  view: (tokens: readonly Token[]) => readonly Token[],
): Temperature {
  const { info } = model;
  const allRawScores = [
    ...scoreAll(
      model,
      heldOut.map(({ tokens }) => view(tokens)),
    ),
  ];
  const guessed = heldOut
    .flatMap(({ tokens }, index) =>
      tokens.flatMap((token, i) =>
        TAG_COLUMNS.map((column) => ({ guesses: allRawScores[index].guesses(i + 1, column), right: token[column] })),
      ),
    )
    .filter(({ guesses, right }) => guesses.length > 1 && right !== '');
  const sentences = heldOut.map(({ tokens, heads, labels }, index) => {
    const rawScores = allRawScores[index];
    const labelled = tokens.map((_, i) => ({
      scores: rawScores.labelScores(i + 1, heads[i + 1], heads),
      right: info.labels.indexOf(labels[i + 1]),
    }));
    return { arcs: rawScores.arcs, root: bestTree(rawScores.arcs).indexOf(0), heads, labelled };
  });
  const surprise = (probabilities: number[]): number =>
    probabilities.reduce((sum, p) => sum - Math.log(p + LOWEST_PROBABILITY), 0);
  return {
    arcs: minimise((temperature) =>
      surprise(
        sentences.flatMap(({ arcs, root, heads }) => {
          const probabilities = arcProbabilities(arcs.scaled(1 / temperature), root);
          return heads.slice(1).map((head, i) => probabilities.get(head, i + 1));
        }),
      ),
    ),
    tags:
      guessed.length === 0
        ? undefined
        : minimise((temperature) =>
            surprise(
              guessed.map(
                ({ guesses, right }) =>
                  tempered(guesses, temperature).find(({ value }) => value === right)?.probability ?? 0,
              ),
            ),
          ),
    labels: minimise((temperature) =>
      surprise(
        sentences.flatMap(({ labelled }) =>
          labelled.map(({ scores, right }) => softmax(scores, temperature)[right] ?? 0),
        ),
      ),
    ),
  };
}

/** Golden-section search on a logarithmic scale. */
function minimise(cost: (temperature: number) => number): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  const probe = (at: number): { at: number; cost: number } => ({ at, cost: cost(Math.exp(at)) });
  let low = Math.log(COLDEST);
  let high = Math.log(HOTTEST);
  let left = probe(high - ratio * (high - low));
  let right = probe(low + ratio * (high - low));
  for (let step = 0; step < SEARCH_STEPS; step++) {
    if (left.cost < right.cost) {
      high = right.at;
      [left, right] = [probe(high - ratio * (high - low)), left];
    } else {
      low = left.at;
      [left, right] = [right, probe(low + ratio * (high - low))];
    }
  }
  return Number(Math.exp((low + high) / 2).toPrecision(3));
}
