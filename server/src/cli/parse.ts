import { Command, InvalidArgumentError, Option } from 'commander';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { InputError } from '../base/input-error';
import { DECODERS } from '../parser/decode/decoders';
import { draftsFor, parsedBlock, refuseBlindCopy, stretchOf } from '../operations/parse';
import type { Acceptance } from '../service/parsing/parser-tasks';
import { withFeatureHabit } from '../workspace/feature-habit';
import {
  encodingOption,
  fileArgument,
  type InputFlags,
  languageOption,
  modelOption,
  readText,
  setupFor,
  sourcesFor,
} from './input';
import { forceOption, outOption, Output, type OutputFlags } from './output';
import { inBatches } from './parser-pool';
import { adaptOption, adaptToInput } from './adapt';
import { isOwnAnnotation } from './replaced-work';
import { say } from './terminal';

interface Flags extends InputFlags, OutputFlags, Acceptance {
  readonly adapt?: boolean;
  readonly draft?: boolean;
}

const SENTENCES_PER_WRITE = 60;

export const parseCommand = new Command('parse')
  .description('fill the _ cells that a model can fill, and print the result')
  .addArgument(fileArgument())
  .addOption(modelOption())
  .addOption(adaptOption())
  .option('--draft', 'mark each sentence that is filled with "# status = draft" (default: each that gets an arc)')
  .option('--no-draft', 'mark no sentence')
  .option('--overwrite', 'also replace the heads and labels that are set')
  .option('--confidence', 'add the probability of each new head to MISC, as HeadProb')
  .option('--above <percent>', 'fill only what has at least this probability', probability)
  .addOption(
    new Option('--decoder <decoder>', "eisner makes no crossing arcs (default: the model's own)").choices(
      Object.keys(DECODERS),
    ),
  )
  .addOption(languageOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .addOption(forceOption())
  .action(parse);

function probability(percent: string): number {
  if (!/^\d+(\.\d+)?%?$/.test(percent) || Number.parseFloat(percent) > 100)
    throw new InvalidArgumentError('It must be a percentage from 0 to 100.');
  return Number.parseFloat(percent) / 100;
}

async function parse(path: string, flags: Flags): Promise<void> {
  if (flags.overwrite && flags.above !== undefined)
    throw new InputError('--above cannot go with --overwrite: old and new heads together may form no tree');
  const output = new Output(flags, { inputs: [path], isWork: isOwnAnnotation });
  const text = await readText(path, flags);
  const sources = sourcesFor(path, flags);
  const { treebank: found, model } = setupFor(path, text, sources);
  const treebank = withFeatureHabit(found, text, sources);
  const { settings } = treebank;
  refuseBlindCopy(treebank, path);
  const acceptance = { ...flags, draft: draftsFor(treebank, flags.draft) };
  const adapts = flags.adapt ?? false;
  const needsFigures = flags.above !== undefined || flags.confidence === true;
  const adapted = adapts || needsFigures ? adaptToInput([text], { treebank, model }, adapts) : undefined;
  if (model === undefined && !adapted?.summary.hasModel) {
    if (text.trim() === '') return output.finish([text]);
    if (adapts)
      throw new InputError(`no bundled model suits ${path}, and it has too few finished sentences to learn from`);
    throw new InputError(`no bundled model suits ${path}; name one with --model, or the language with --lang`);
  }
  if (adapted?.summary.digests.length === 0 && (adapts || flags.above !== undefined))
    say(
      `${path}: no sentence is finished, so ${adapts ? 'nothing was learnt and ' : ''}the probabilities are cautious.`,
    );
  const layout = readLayout(text);
  const blocks = splitBlocks(text);
  const job = { model, settings, columns: layout.names };
  let line = 1;
  const results: string[] = [];
  const parsed = inBatches(
    blocks,
    async (parser, batch) => {
      const answers = await parser('fill', job, batch.map(stretchOf), acceptance);
      return batch.map((block, i) => ({ block, ...parsedBlock(block, answers[i]) }));
    },
    adapted?.bytes,
  );
  for await (const { block, text: result, omission } of parsed) {
    results.push(result);
    if (results.length === SENTENCES_PER_WRITE) await output.write(results.splice(0));
    if (omission) say(`${path}:${line + omission.line}: ${omission.message}`);
    line += block.lineEnds;
  }
  await output.finish(results);
}
