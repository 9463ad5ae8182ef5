import { resolve } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../base/input-error';
import { treebankOf } from '../io/treebank-of';
import { checkText } from '../rules/check-files';
import { fixText } from '../rules/fixer';
import { checkOptions } from '../rules/options';
import { lineOf } from '../rules/treebank';
import { encodingOption, fileArgument, type InputFlags, languageOption, readText, sourcesFor } from './input';
import { Output, type OutputFlags, outOption } from './output';
import { counted, say } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly unsafe?: boolean;
  readonly write?: boolean;
}

export const fixCommand = new Command('fix')
  .description('apply the fixes that have one right answer, and print the result')
  .addArgument(fileArgument())
  .addOption(languageOption())
  .option('--unsafe', 'also apply the fixes that change the analysis')
  .option('--write', 'replace the file atomically instead of printing')
  .addOption(encodingOption())
  .addOption(outOption())
  .action(fix);

async function fix(path: string, flags: Flags): Promise<void> {
  if (flags.write && path === '-') throw new InputError('--write needs a file, not standard input');
  if (flags.write && flags.out !== undefined) throw new InputError('--write cannot go with --out');
  const output = flags.write ? Output.inPlaceOf(path) : new Output(flags);
  const { text, converted } = await readText(path, flags);
  const options = checkOptions(treebankOf(resolve(path), text, sourcesFor(path, flags)).settings);
  const fixed = fixText(text, { options, unsafe: flags.unsafe ?? false, name: path });
  if (!flags.write || converted || fixed.text !== text) await output.finish([fixed.text]);

  const applied = [...fixed.applied].map(([rule, count]) => `${rule} (${count})`);
  if (applied.length > 0) say(`Fixed ${applied.join(', ')}.`);
  const errors = checkText(fixed.text, options).filter(({ problem }) => problem.severity === 'error' && !problem.echo);
  if (errors.length > 0)
    say(
      `${counted(errors.length, 'error')} left, the first on line ${lineOf(errors[0]) + 1}: ${errors[0].problem.message}`,
    );
}
