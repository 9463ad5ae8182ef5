import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { checkpointsAt } from '../io/checkpoints';
import { hasTreebankName } from '../workspace/find-files';
import { ANY_STATE, applyWrites } from '../workspace/gate';
import { identityOf } from '../workspace/identity';
import { treebankOf, resolveModel } from '../workspace/treebank-of';
import { learnToShare } from '../parser/adaptation/shared-model';
import { isSameFile } from './same-file';
import { loadModel } from '../io/models';
import { checkWritable } from '../host/node/write-file';
import type { ModelInfo } from '../parser/models/model';
import { encodeModel } from '../parser/storage/model-file';
import { type Example, exampleOf, readExamples, taggedExampleOf } from '../parser/models/tokens';
import { type SearchSettings, UPDATES } from '../parser/models/training-request';
import { holdOut, learn } from '../parser/training/training';
import { encodingOption, filesIn, type InputFlags, languageOption, readText, sourcesFor, wholeNumber } from './input';
import { counted, progressOf, say } from './terminal';
import { ENGINES, engineNamed } from '../parser/engines/table';

interface Flags extends InputFlags, Partial<SearchSettings> {
  readonly out: string;
  readonly engine?: string;
  readonly from?: string;
  readonly seed: number;
}

const CHECKPOINT_SECONDS = 20;
const WIDEST_BEAM = 256;

export const trainCommand = new Command('train')
  .description('train a model on the finished sentences of CoNLL-U files')
  .argument('<files...>', 'files or folders, or - for standard input')
  .requiredOption('--out <path>', 'where to write the model')
  .addOption(
    new Option('--engine <engine>', 'the kind of parser (default: that of --from, or else linear)').choices([
      ...ENGINES.keys(),
    ]),
  )
  .option('--from <model>', 'fine-tune this model, and keep it if the result is no better')
  .option('--seed <n>', 'the same seed gives the same model', wholeNumber, 1)
  .option(
    '--beam <n>',
    'the beam width of an engine that parses in steps; 1 is greedy (default: 4, and 1 for covington)',
    wholeNumber,
  )
  .addOption(new Option('--update <update>', "how a perceptron's beam is trained").choices(UPDATES).default(UPDATES[0]))
  .addOption(languageOption())
  .addOption(encodingOption())
  .action(train);

async function train(paths: string[], flags: Flags): Promise<void> {
  const { out, seed, beam, update } = flags;
  const files = filesIn(paths);
  if (hasTreebankName(out) || files.some((file) => isSameFile(file, out))) {
    throw new InputError(`--out ${out} would put a model in the place of a treebank; choose a name such as my.model`);
  }
  if (beam !== undefined && (beam < 1 || beam > WIDEST_BEAM))
    throw new InputError(`--beam must be from 1 to ${WIDEST_BEAM}`);
  checkWritable(out);
  const from = flags.from === undefined ? undefined : loadModel(resolveModel(flags.from, '.'));
  const engine = flags.engine ?? from?.info.engine ?? 'linear';
  if (from && from.info.engine !== engine)
    throw new InputError(`--from names a ${from.info.engine} model, which cannot become a ${engine} one`);

  const needsTrees = engineNamed(engine).draftLabels === undefined;
  const { examples, language } = await readAll(files, flags, needsTrees);
  if (!needsTrees && examples.length === 0)
    throw new InputError(`${engine} learns from tags, and no sentence has one of UD's in UPOS on every word`);
  const split = needsTrees ? holdOut(examples) : { training: examples, heldOut: [] };
  const checkpoint = `${out}.checkpoint`;
  const request = { ...split, engine, language, seed, from, search: { beam, update } };
  const { model, before, isBetter } = (from && needsTrees ? learnToShare : learn)(
    { ...request, progress: progressOf('Training'), checkpoints: checkpointsAt(checkpoint, CHECKPOINT_SECONDS) },
    from,
  );
  const content = encodeModel(isBetter || !from ? model : from);
  // Hours of training must not be lost because an older model was replaced meanwhile.
  await applyWrites(host.files, [{ type: 'replace', path: out, from: ANY_STATE, content }]);
  rmSync(checkpoint, { force: true });

  if (before) say(`Before: ${figures(before)}`);
  if (model.info.heldOut) say(`${before ? 'After:  ' : ''}${figures(model.info.heldOut)}`);
  else if (!needsTrees) say('No head was read, so the model is neither calibrated nor tested.');
  else say('There were too few sentences to hold any out, so the model is neither calibrated nor tested.');
  say(
    isBetter
      ? `Trained on ${counted(model.info.trainingWords, 'word')} and wrote ${out}.`
      : `The result is no better, so ${out} is a copy of ${flags.from ?? ''}.`,
  );
}

async function readAll(
  files: readonly string[],
  flags: InputFlags,
  needsTrees: boolean,
): Promise<{ examples: Example[]; language: string }> {
  const read = [];
  const identities = files.map((path) => identityOf(host.files, path));
  for (const path of files) {
    const text = await readText(path, flags);
    const { settings, copy } = treebankOf(resolve(path), text, sourcesFor(path, flags));
    if (copy && identities.includes(copy.source)) say(`Skipped ${path}, which is an annotator's copy.`);
    else read.push({ ...readExamples(text, needsTrees ? exampleOf : taggedExampleOf), language: settings.language });
  }
  const examples = read.flatMap((file) => file.examples);
  const skipped = read.reduce((sum, file) => sum + file.skipped, 0);
  if (skipped > 0 && examples.length > 0)
    say(`Skipped ${counted(skipped, `${needsTrees ? 'unfinished' : 'untagged'} or faulty sentence`)}.`);
  return { examples, language: read[0].language };
}

function figures({ sentences, tagged, bare }: NonNullable<ModelInfo['heldOut']>): string {
  return `UAS ${tagged.UAS}, LAS ${tagged.LAS} with tags; UAS ${bare.UAS}, LAS ${bare.LAS} from forms; on ${counted(sentences, 'held-out sentence')}.`;
}
