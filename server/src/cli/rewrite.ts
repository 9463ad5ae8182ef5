import { Command, Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import type { LabelStyle } from '../grew/graph/label';
import { atOnce } from '../host/slices';
import { loadRules } from '../workspace/rule-files';
import { rewriteByRules, suits, transliterate } from '../operations/rewrite';
import { encodingOption, languageOption } from './input';
import { forceOption, outOption } from './output';
import { say } from './terminal';
import { areWorthThreads, rewriteInThreads } from './threads/rewrite-threads';
import { changeFiles, type ChangeFlags, type Operation } from './change-files';

interface RuleFlags extends ChangeFlags {
  readonly strat: string;
  readonly config?: LabelStyle;
}

export const rewriteCommand = new Command('rewrite')
  .description(
    "rewrite files by rules in Grew's language, and print the result; exits with 1 if a sentence is left alone",
  )
  .argument('<rules>', 'a .grs file, or the name of a ready one such as ko-features')
  .argument('<files...>', 'files or folders, or - for standard input')
  .option('--strat <strategy>', 'the name of a strategy, or one such as "Onf(my_rule)"', 'main')
  .addOption(
    new Option('--config <name>', "how labels are read (default: by each file's scheme)").choices(['ud', 'sud']),
  )
  .action(rewrite);

export const translitCommand = new Command('translit')
  .description('fill Translit, LTranslit and # translit in Korean files, and print the result')
  .argument('<files...>', 'files or folders, or - for standard input')
  .action((paths: string[], flags: ChangeFlags) => changeFiles(paths, (files) => atOnce(transliterate(files)), flags));

for (const command of [rewriteCommand, translitCommand]) {
  command
    .option('--write', 'replace the files atomically instead of printing')
    .option('--diff', 'print what changes, as a unified diff')
    .addOption(languageOption())
    .addOption(encodingOption())
    .addOption(outOption())
    .addOption(forceOption());
}

function rewrite(rulesPath: string, paths: string[], flags: RuleFlags): Promise<void> {
  const rules = loadRules(host.files, rulesPath);
  for (const { message } of rules.declared.warnings) say(`Warning: ${message}`);
  if (flags.strat === 'main' && !rules.declared.has('main')) {
    const example = `Onf(${rules.declared.allRules.at(0)?.name ?? 'my_rule'})`;
    throw new InputError(`${rulesPath} has no strategy main; add one, or name another, as in --strat "${example}"`);
  }
  const job = { rulesPath, strategy: flags.strat, style: flags.config };
  const operation: Operation = async (files) => {
    const others = files.filter((file) => !suits(rules, file));
    if (others.length > 0)
      say(`These rules are for another language, so they leave alone: ${others.map(({ name }) => name).join(', ')}`);
    return (
      (areWorthThreads(files) ? await rewriteInThreads(files, job) : undefined) ??
      atOnce(rewriteByRules(files, rules, job.strategy, job.style))
    );
  };
  return changeFiles(paths, operation, flags, [rulesPath]);
}
