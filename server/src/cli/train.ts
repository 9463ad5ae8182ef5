import { accessSync, constants } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { InputError } from '../conllu/input-error';
import { attempt, replaceFile } from '../io/files';
import { checkSettingsFor } from '../io/setup';
import { encodeModel } from '../parser/model-file';
import { type Example, readExamples } from '../parser/tokens';
import { type EngineName, ENGINES, holdOut, trainModel } from '../parser/training';
import { encodingOption, filesIn, type InputFlags, languageOption, readText, sourcesFor, wholeNumber } from './input';
import { counted, progressOf, say } from './terminal';

interface Flags extends InputFlags {
  readonly out: string;
  readonly engine: EngineName;
  readonly seed: number;
}

export const trainCommand = new Command('train')
  .description('train a model on the finished sentences of CoNLL-U files')
  .argument('<files...>', 'files or folders, or - for standard input')
  .requiredOption('--out <path>', 'where to write the model')
  .addOption(new Option('--engine <engine>', 'the kind of parser').choices(ENGINES).default('linear'))
  .option('--seed <n>', 'the same seed gives the same model', wholeNumber, 1)
  .addOption(languageOption())
  .addOption(encodingOption())
  .action(train);

async function train(paths: string[], flags: Flags): Promise<void> {
  const files = filesIn(paths);
  if (/\.conll(u|up)?$/i.test(flags.out) || files.some((file) => resolve(file) === resolve(flags.out))) {
    throw new InputError(
      `--out ${flags.out} would put a model in the place of a treebank; choose a name such as my.model`,
    );
  }
  attempt('write', flags.out, () => accessSync(dirname(resolve(flags.out)), constants.W_OK));
  let examples: Example[] = [];
  let language: string | undefined;
  let skipped = 0;
  for (const path of files) {
    const { text } = await readText(path, flags);
    const found = readExamples(text);
    language ??= checkSettingsFor(resolve(path), text, sourcesFor(path, flags)).language;
    examples = examples.concat(found.examples);
    skipped += found.skipped;
  }

  const model = trainModel({
    ...holdOut(examples),
    engine: flags.engine,
    language: language ?? 'ud',
    seed: flags.seed,
    progress: progressOf('Training'),
  });
  replaceFile(flags.out, encodeModel(model));
  if (skipped > 0) say(`Skipped ${counted(skipped, 'unfinished or faulty sentence')}.`);
  const { heldOut, trainingWords } = model.info;
  say(`Trained on ${counted(trainingWords, 'word')} and wrote ${flags.out}.`);
  if (heldOut) {
    const { tagged, bare } = heldOut;
    say(
      `On ${counted(heldOut.sentences, 'held-out sentence')}: UAS ${tagged.UAS}, LAS ${tagged.LAS} with tags; UAS ${bare.UAS}, LAS ${bare.LAS} from forms.`,
    );
  }
}
