/** Learns from the finished sentences of the input, or only judges the model by them. */
import { Option } from 'commander';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { readSentence } from '../conllu/sentence';
import { isDraft } from '../conllu/status';
import { basesFor } from '../io/model-choice';
import { loadModel } from '../io/models';
import { chooseSample, hasAllTags, type Listed, MOST_WORDS } from '../parser/adaptation/finished';
import { exampleOf } from '../parser/models/tokens';
import { exceededLimit } from '../conllu/limits';
import { digestOfBlock } from '../service/learning/listing';
import { type Adapted, ParserTasks } from '../service/parsing/parser-tasks';
import type { setupFor } from './input';
import { progressOf } from './terminal';

export function adaptOption(): Option {
  return new Option('--adapt', 'first learn from the finished sentences of the input');
}

function finishedIn(text: string): (Listed & { isTagged: boolean })[] {
  const layout = readLayout(text);
  return splitBlocks(text).flatMap((block) => {
    const sentence = exceededLimit(block) || isDraft(block.text) ? undefined : readSentence(block.text, layout);
    if (!sentence || !exampleOf(sentence)) return [];
    const words = sentence.words.length;
    return {
      text: block.text,
      columns: layout.names,
      digest: digestOfBlock(block),
      words,
      isTagged: hasAllTags(sentence),
    };
  });
}

export function adaptToInput(
  texts: readonly string[],
  { treebank, model }: ReturnType<typeof setupFor>,
  adapts: boolean,
): Adapted {
  const { settings } = treebank;
  const trees = texts.flatMap(finishedIn);
  // A sentence that lacks tags is not finished, unless the treebank has none at all.
  const finished = trees.some(({ isTagged }) => isTagged) ? trees.filter(({ isTagged }) => isTagged) : trees;
  const sample = chooseSample(finished, adapts ? MOST_WORDS.adapting : MOST_WORDS.judging);
  const bases = basesFor(model, adapts && sample.length > 0 ? treebank.model : model, settings.language);
  const tasks = new ParserTasks(loadModel, adapts ? progressOf('Learning') : undefined);
  return tasks.adapt(sample, { bases, settings, adapts });
}
