import { resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { Command } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { Git } from '../io/git';
import { MergeDriver } from '../workspace/merge-driver';
import { say } from './terminal';

interface Flags {
  readonly yes?: boolean;
  readonly remove?: boolean;
}

export const setupGitCommand = new Command('setup-git')
  .description('make git merge the treebanks of a repository with `headway merge`')
  .argument('[folder]', 'a folder in the repository', '.')
  .option('--yes', 'do not ask first')
  .option('--remove', "go back to git's own merge")
  .action(setUp);

async function setUp(folder: string, flags: Flags): Promise<void> {
  const program = host.findGit([]);
  if (program === undefined) throw new InputError('git is not installed, or not on PATH');
  const driver = new MergeDriver(host.files, new Git(program), resolve(folder));
  if (flags.remove) {
    await driver.remove();
    return say(`Git merges the treebanks in ${driver.repository} line by line.`);
  }
  if (!flags.yes) {
    say(`This adds Headway to .git/config and .git/info/attributes in ${driver.repository}.`);
    if (!process.stdin.isTTY) throw new InputError('nothing was changed; agree with --yes');
    if (!(await agrees())) return say('Nothing was changed.');
  }
  await driver.install();
  say(`Git now merges the treebanks in ${driver.repository} sentence by sentence.`);
}

async function agrees(): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question('Go on? [y/N] ').finally(() => terminal.close());
  return /^y(es)?$/i.test(answer.trim());
}
