/** Combines the teacher's choices with the starting model's scores into one annotation, and its likely alternatives. */
import { arcProbabilities } from '../../server/src/parser/decode/marginals';
import { bestTree } from '../../server/src/parser/decode/mst';
import type { ArcScores } from '../../server/src/parser/decode/scores';
import { indexOfBest, softmax } from '../../server/src/parser/models/model';
import { formsOnly, type Token } from '../../server/src/parser/models/tokens';
import { analyse } from '../../server/src/parser/neural/analyser';
import { inBatches } from '../../server/src/parser/neural/training-loop';
import type { Members } from '../../server/src/parser/neural/engine';
import type { Alternative } from '../../server/src/parser/neural/graph';
import { type NetworkScores, scoreWithNetwork, type TagScores, WINDOW } from '../../server/src/parser/neural/inference';
import type { SoftExample } from './mixture';
import { type Choices, scorerOf, type TeacherSentence, type WordChoices } from './teacher-output';

/** What the log probabilities of each are multiplied by. Both are too sure, so the sum is under 1. */
export interface Weights {
  readonly teacher: number;
  readonly parser: number;
}

const BATCH_WORDS = 600;
const LEAST_SHARE = 0.04;

export function combined(parser: Members, sentences: readonly TeacherSentence[], weights: Weights): SoftExample[] {
  const { network, source } = parser;
  return inBatches(sentences.keys(), (index) => sentences[index].forms.length, BATCH_WORDS).flatMap((batch) => {
    const inputs = batch.map((index) => formsOnly(sentences[index].forms.map((form) => ({ form }))));
    return scoreWithNetwork(network, source, inputs).map((rawScores, i) => {
      const choices = sentences[batch[i]].choices(source);
      const tokens = inputs[i].map((token, word) =>
        tagged(parser, token, choices[word], rawScores.tags[word], weights),
      );
      const tree = treeOf(rawScores.arcs, choices, weights);
      return { source, tokens, ...tree, ...labelsOf(parser, tree.heads, rawScores, choices, weights) };
    });
  });
}

function mixed(
  names: readonly string[],
  scores: ArrayLike<number>,
  choices: Choices<string> | undefined,
  weights: Weights,
): number[] {
  const teacher = scorerOf(choices);
  return names.map((name, i) => weights.teacher * teacher(name) + weights.parser * scores[i]);
}

function treeOf(
  own: ArcScores,
  choices: readonly WordChoices[],
  weights: Weights,
): Pick<SoftExample, 'heads' | 'otherHeads'> {
  const arcs = own.scaled(weights.parser);
  for (let word = 1; word < arcs.size; word++) {
    const teacher = scorerOf(choices[word - 1].heads);
    for (let head = 0; head < arcs.size; head++) arcs.add(head, word, weights.teacher * teacher(head));
  }
  const heads = bestTree(arcs);
  const probabilities = arcProbabilities(arcs, heads.indexOf(0));
  const otherHeads: Alternative<number>[] = [];
  // The choice of the root stays hard: without the unlikely roots, its shares would not add up to one root.
  for (let word = 1; word < arcs.size; word++) {
    for (let head = 1; head < arcs.size && heads[word] > 0; head++) {
      const share = probabilities.get(head, word);
      if (head !== heads[word] && share >= LEAST_SHARE) otherHeads.push({ word, value: head, share });
    }
  }
  return { heads, otherHeads };
}

function labelsOf(
  { network }: Members,
  heads: readonly number[],
  { labelScores }: NetworkScores,
  choices: readonly WordChoices[],
  weights: Weights,
): Pick<SoftExample, 'labels' | 'otherLabels'> {
  const names = network.vocabulary.labels;
  const otherLabels: Alternative<string>[] = [];
  const labels = heads.map((head, word) => {
    if (word === 0) return '';
    if (head === 0) return 'root';
    const scores = mixed(names, labelScores(word, head), choices[word - 1].labels.get(head), weights);
    scores[names.indexOf('root')] = -Infinity;
    const best = indexOfBest(scores);
    softmax(scores).forEach((share, label) => {
      if (label !== best && share >= LEAST_SHARE) otherLabels.push({ word, value: names[label], share });
    });
    return names[best];
  });
  return { labels, otherLabels };
}

/** The lemma is the starting model's, chosen to fit the XPOS that both prefer. */
function tagged(
  parser: Members,
  token: Token,
  choices: WordChoices,
  own: TagScores | undefined,
  weights: Weights,
): Token {
  if (!own) return token;
  const { vocabulary } = parser.network;
  const total = weights.teacher + weights.parser;
  const even = { teacher: weights.teacher / total, parser: weights.parser / total };
  const indexes = [...new Set([...own.xpos.indexes, ...indexesOf(choices.xpos, vocabulary.xpos)])];
  const unlisted = Math.max(...Array.from(own.xpos.scores)) - WINDOW;
  const scores = mixed(
    indexes.map((index) => vocabulary.xpos[index]),
    indexes.map((_, i) => (i < own.xpos.scores.length ? own.xpos.scores[i] : unlisted)),
    choices.xpos,
    even,
  );
  const { xpos, lemma } = analyse(parser.network, parser, token, { ...own, xpos: { indexes, scores } });
  return {
    ...token,
    upos: vocabulary.upos[indexOfBest(mixed(vocabulary.upos, own.upos, choices.upos, weights))],
    xpos: xpos.at(0)?.value ?? '',
    lemma: lemma.at(0)?.value ?? '',
  };
}

function indexesOf(choices: Choices<string>, names: readonly string[]): number[] {
  return [...choices.keys()].map((name) => names.indexOf(name)).filter((index) => index >= 0);
}
