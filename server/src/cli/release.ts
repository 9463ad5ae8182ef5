import { Command } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { Git } from '../io/git';
import { addWorkflow, writeRelease } from '../workspace/release';
import { examineRepository } from '../workspace/repository';
import type { ReleaseChoices } from '../release/documents';
import { linesOfReport } from '../release/obstacles';
import { tuneForOnePass } from './compiler';
import { formatOption, Output } from './output';
import { printable } from './terminal';

interface Flags extends ReleaseChoices {
  readonly out?: string;
  readonly format: 'text' | 'json';
}

export const releaseCommand = new Command('release')
  .description("write a UD release from a folder; without --out, say what stands in the way of a repository's release")
  .argument('<folder>', 'the working files, or a UD repository')
  .option('--out <folder>', 'where to write it, with a name such as UD_Korean-News')
  .option('--split <percentages>', 'of train, dev and test (default: 80,10,10)')
  .option('--license <name>', 'such as "CC BY-SA 4.0"')
  .option('--contributors <names>', 'as "Last, First; Last, First"')
  .option('--contact <address>', "the maintainer's e-mail address")
  .option('--genre <genres>', 'such as "news fiction"')
  .option('--workflow', 'add a GitHub workflow that checks each pull request')
  .option('--since <tag>', 'the git tag of the last release (default: the latest)')
  .addOption(formatOption())
  .action(release);

async function release(folder: string, flags: Flags): Promise<void> {
  const { out } = flags;
  const needless = (['split', 'license', 'contributors', 'contact', 'genre'] as const).find((name) => flags[name]);
  if (out === undefined && needless) throw new InputError(`--${needless} goes with --out`);
  tuneForOnePass();
  const run = host.findGit([]);
  const git = run && new Git(run);
  const report =
    out === undefined
      ? { notes: [], obstacles: examineRepository(host.files, folder, git, flags.since) }
      : await writeRelease(host.files, folder, out, flags, git);
  if (out === undefined && flags.workflow) await addWorkflow(host.files, folder);
  const lines = flags.format === 'json' ? [JSON.stringify(report)] : linesOfReport(report).map(printable);
  await new Output({}).finish(lines.map((line) => `${line}\n`));
  // A new release always has parts that only its maker can fill in.
  process.exitCode = Number(report.obstacles.some(({ kind }) => out === undefined || kind === 'errors'));
}
