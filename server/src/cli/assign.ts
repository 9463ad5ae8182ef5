import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { handOutBatch, takeBack } from '../workspace/batches';
import { hasTreebankName } from '../workspace/find-files';
import { isInside } from '../workspace/identity';
import { BATCH_MODES } from '../project/config';
import { namesIn } from '../team/names';
import { fileArgument, lenientSourcesFor, wholeNumber } from './input';
import { counted, say } from './terminal';

interface Flags {
  readonly to?: string[];
  readonly takeBack?: string;
  readonly overlap: number;
  readonly copies?: number;
  readonly count?: number;
  readonly blind?: boolean;
  readonly exercise?: boolean;
}

export const assignCommand = new Command('assign')
  .description('hand out the sentences of a file: each annotator gets a copy, and headway.json records it')
  .addArgument(fileArgument())
  .option('--to <names>', 'the annotators, with commas between them', namesIn)
  .option('--overlap <percent>', 'the share of the sentences that several people annotate', percentage, 0)
  .option('--copies <n>', 'how many people get each of those (default: all)', wholeNumber)
  .option('--count <n>', 'hand out only the next so many sentences', wholeNumber)
  .option('--blind', 'without suggestions, hints or examples from other files')
  .addOption(
    new Option(
      '--exercise',
      'everybody gets all finished sentences without their analysis, and sees it afterwards',
    ).conflicts(['blind', 'overlap', 'copies']),
  )
  .addOption(new Option('--take-back <name>', "free that annotator's unfinished sentences, and keep the finished ones"))
  .action(assign);

function percentage(text: string): number {
  if (!/^\d+%?$/.test(text) || Number.parseInt(text) > 100)
    throw new InvalidArgumentError('It must be a whole percentage from 0 to 100.');
  return Number.parseInt(text);
}

async function assign(path: string, flags: Flags): Promise<void> {
  if (!hasTreebankName(path))
    throw new InputError(`${path} is no .conllu file; "headway convert" makes one from raw text and other formats`);
  if (flags.to === undefined && flags.takeBack === undefined)
    throw new InputError('name the annotators with --to, or take work back with --take-back');
  if (flags.takeBack !== undefined) {
    const name = flags.takeBack.trim().normalize();
    const freed = await takeBack(host.files, path, name, lenientSourcesFor(path, {}).project);
    say(
      `Took back ${counted(freed, 'unfinished sentence')} from ${name}. The finished ones still count, and no copy was changed.`,
    );
  }
  if (flags.to === undefined) return;
  const mode = BATCH_MODES.find((name) => flags[name]);
  const plan = { ...flags, annotators: flags.to, mode };
  // A project starts at the top of a repository, or else beside the file.
  const folder = isInside(host.files, path, '.') && existsSync('.git') ? '.' : resolve(path, '..');
  for (const share of await handOutBatch(host.files, path, plan, lenientSourcesFor(path, {}).project, folder))
    say(`${share.annotator}: ${counted(share.sentences, 'sentence')} in ${relative('.', share.path)}`);
}
