/** Learns from the finished sentences of the input, or only judges the model by them. */
import { Option } from 'commander';
import { atOnce } from '../host/slices';
import { basesFor } from '../io/model-choice';
import { loadModel } from '../io/models';
import { LEAST_FOR_THOROUGH, MOST_WORDS } from '../parser/adaptation/finished';
import { OpenFile } from '../service/document/open-file';
import { furtherFrom, listFinished, sampleFrom } from '../service/learning/listing';
import { type Adapted, ParserTasks } from '../service/parsing/parser-tasks';
import type { setupFor } from './input';
import { progressOf } from './terminal';

export function adaptOption(): Option {
  return new Option('--adapt', 'first learn from the finished sentences of the input');
}

export function adaptToInput(
  texts: readonly string[],
  { treebank, model }: ReturnType<typeof setupFor>,
  adapts: boolean,
): Adapted {
  const { settings } = treebank;
  const files = texts.map((text) => new OpenFile('', '', 0, text));
  for (const file of files) file.configure({ settings, model, failure: undefined });
  const listing = atOnce(listFinished(files));
  const sample = sampleFrom(listing, adapts ? MOST_WORDS.adapting : MOST_WORDS.judging);
  const bases = basesFor(model, adapts && sample.length > 0 ? treebank.model : model, settings.language);
  const tasks = new ParserTasks(loadModel, adapts ? progressOf('Learning') : undefined);
  const isThorough = adapts && sample.length >= LEAST_FOR_THOROUGH;
  const further = isThorough ? furtherFrom(listing.finished, sample) : [];
  return tasks.adapt(sample, { bases, settings, adapts, isThorough, marksDrafts: listing.marksDrafts }, further);
}
