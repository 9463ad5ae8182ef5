import { Command, Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { groupBy, tally } from '../base/tally';
import type { LabelStyle } from '../grew/graph/label';
import { atOnce } from '../host/slices';
import { loadRules } from '../workspace/rule-files';
import { blocksAfter, type ChangeSet, isChange } from '../service/document/change-set';
import { rewriteByRules, suits, transliterate } from '../operations/rewrite';
import type { OpenFile } from '../service/document/open-file';
import { encodingOption, filesIn, type InputFlags, languageOption, workspace } from './input';
import { changeableAmong, openAll } from './open-files';
import { joinedFiles, outOption, Output, type OutputFlags } from './output';
import { counted, say, sayLeftAlone, table } from './terminal';
import { areWorthThreads, rewriteInThreads } from './threads/rewrite-threads';
import { unifiedDiff } from './unified-diff';

interface Flags extends InputFlags, OutputFlags {
  readonly write?: boolean;
  readonly diff?: boolean;
}

interface RuleFlags extends Flags {
  readonly strat: string;
  readonly config?: LabelStyle;
}

type Operation = (files: readonly OpenFile[]) => ChangeSet | Promise<ChangeSet>;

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
  .action((paths: string[], flags: Flags) => rewriteFiles(paths, (files) => atOnce(transliterate(files)), flags));

for (const command of [rewriteCommand, translitCommand]) {
  command
    .option('--write', 'replace the files atomically instead of printing')
    .option('--diff', 'print what changes, as a unified diff')
    .addOption(languageOption())
    .addOption(encodingOption())
    .addOption(outOption());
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
  return rewriteFiles(paths, operation, flags, [rulesPath]);
}

/** `kept` are other files that `--out` must not replace. */
async function rewriteFiles(paths: string[], operation: Operation, flags: Flags, kept: string[] = []): Promise<void> {
  if (flags.write && paths.includes('-')) throw new InputError('--write needs a file, not standard input');
  if (flags.write && flags.out !== undefined && !flags.diff) throw new InputError('--write cannot go with --out');
  const found = filesIn(paths);
  const sources = found.length > 1 || flags.diff ? [...kept, ...found] : kept;
  const output = flags.diff ? Output.forReport(flags, sources) : new Output(flags, sources);

  const files = changeableAmong(await openAll(found, flags), paths);
  const changeSet = await operation(files);
  if (flags.diff) await output.finish(changeSet.flatMap(({ file, sentences }) => unifiedDiff(file.name, sentences)));
  else if (!flags.write) await output.finish(joinedFiles(files.map((file) => blocksAfter(file, changeSet))));
  if (flags.write) await workspace.apply(changeSet);
  report(changeSet, flags.write);
}

function report(changeSet: ChangeSet, isWritten = false): void {
  const changedFiles = changeSet.filter(({ sentences }) => sentences.some(isChange)).length;
  const sentences = changeSet.flatMap(({ file, sentences: own }) =>
    own.map((sentence) => ({ ...sentence, place: `${file.name}:${sentence.line + 1}` })),
  );
  const counts = Array.from(tally(sentences.flatMap(({ rules = [] }) => rules)), ([rule, count]) => [
    rule,
    String(count),
  ]);
  const left = sayLeftAlone(changeSet, isWritten);
  if (counts.length > 0) process.stderr.write(table(['Rule', 'Applied'], counts));
  const errors = sentences.flatMap(({ place, newErrors }) => newErrors.map((error) => ({ ...error, place })));
  for (const [rule, same] of groupBy(errors, (error) => error.rule))
    say(
      `${counted(same.length, 'new error')} [${rule}], the first in the sentence at ${same[0].place}: ${same[0].message}`,
    );
  const changed = `${counted(sentences.filter(isChange).length, 'sentence')} changed in ${counted(changedFiles, 'file')}`;
  say(left > 0 ? `${changed}, and ${left.toLocaleString('en')} left alone.` : `${changed}.`);
  process.exitCode ??= Number(left > 0);
}
