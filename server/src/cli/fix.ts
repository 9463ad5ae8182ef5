import { Command } from 'commander';
import { InputError } from '../base/input-error';
import { otherEncodingIn } from '../conllu/encoding';
import { fixFiles } from '../operations/fix';
import { unknownName } from '../project/config';
import { RULES } from '../rules/catalogue';
import { checkText } from '../rules/check-files';
import type { Problem } from '../rules/rule';
import { lineOf } from '../rules/treebank';
import type { FixedFile } from '../service/checking/fix-all';
import { blocksAfter } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { documentsOf } from '../workspace/project-words';
import { encodingOption, filesIn, type InputFlags, languageOption, sourcesFor, workspace } from './input';
import { changeableAmong, openAll } from './open-files';
import { forceOption, joinedFiles, Output, type OutputFlags, outOption } from './output';
import { counted, say, sayLeftAlone } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly unsafe?: boolean;
  readonly rule?: string[];
  readonly write?: boolean;
}

export const fixCommand = new Command('fix')
  .description('apply the fixes that have one right answer, and print the result')
  .argument('<files...>', 'files or folders, or - for standard input')
  .addOption(languageOption())
  .option('--unsafe', 'also apply the fixes that change the analysis')
  .option('--rule <id>', "only this rule's fixes, safe or not; may be repeated", (id, ids: string[] = []) => [
    ...ids,
    id,
  ])
  .option('--write', 'replace the files atomically instead of printing')
  .addOption(encodingOption())
  .addOption(outOption())
  .addOption(forceOption())
  .action(fix);

async function fix(paths: string[], flags: Flags): Promise<void> {
  if (flags.write && paths.includes('-')) throw new InputError('--write needs a file, not standard input');
  if (flags.write && flags.out !== undefined) throw new InputError('--write cannot go with --out');
  const found = filesIn(paths);
  const output = new Output(flags, found.length > 1 ? { sources: found } : { inputs: found });
  const files = changeableAmong(await openAll(found, flags, sourcesFor), paths);
  const rules = flags.rule;
  checkRules(rules ?? [], files);
  const isFirstOfItsTreebank = (file: OpenFile): boolean =>
    files.find(({ setup }) => setup.treebank?.key === file.setup.treebank?.key) === file;
  const fixed = fixFiles(files, { unsafe: flags.unsafe ?? rules !== undefined, rules }, () =>
    files
      .filter(isFirstOfItsTreebank)
      .flatMap(({ name, options }) => [
        ...documentsOf(workspace.fs, sourcesFor(name, flags).project, options.language.code),
      ]),
  );

  const isConverted = ({ storage }: OpenFile): boolean =>
    otherEncodingIn(storage?.detection) !== undefined && (rules?.includes('invalid-encoding') ?? true);
  if (flags.write) await workspace.apply(fixed, files.filter(isConverted));
  else await output.finish(joinedFiles(files.map((file) => [blocksAfter(file, fixed).join('')])));
  sayLeftAlone(fixed, flags.write);
  const left = fixed.flatMap((each) => report(each, files.length > 1 ? `${each.file.name}: ` : ''));
  for (const rule of rules ?? []) explainRest(rule, fixed, left);
}

/** A project's own rule need be known in only one of the files. */
function checkRules(ids: readonly string[], files: readonly OpenFile[]): void {
  const own = files.flatMap(({ options }) => options.projectRules.map(({ id }) => id));
  const known = new Set([...RULES.keys(), ...own]);
  const unknown = ids.find((id) => !known.has(id));
  if (unknown !== undefined) throw new InputError(unknownName('rule', unknown, known));
}

/** Gives the problems that are left. */
function report(fixed: FixedFile, prefix: string): Problem[] {
  const { file, applied } = fixed;
  const counts = Array.from(applied, ([rule, count]) => `${rule} (${count})`);
  if (counts.length > 0) say(`${prefix}Fixed ${counts.join(', ')}.`);
  const findings = checkText(blocksAfter(file, [fixed]).join(''), file.options).filter(
    ({ problem }) => !problem.isConsequence,
  );
  const errors = findings.filter(({ problem }) => problem.severity === 'error');
  const first = errors.at(0);
  if (first)
    say(
      `${prefix}${counted(errors.length, 'error')} left, the first on line ${lineOf(first) + 1}: ${first.problem.message}`,
    );
  return findings.map(({ problem }) => problem);
}

function explainRest(rule: string, fixed: readonly FixedFile[], left: readonly Problem[]): void {
  const count = left.filter((problem) => problem.rule === rule).length;
  if (count > 0)
    say(
      `${rule}: ${counted(count, 'problem')} left that Headway cannot mend by itself. In the editor, run "Work Through Problems".`,
    );
  else if (fixed.every(({ file }) => file.options.severities.get(rule) === 'off'))
    say(`${rule} is switched off, so nothing was done.`);
  else if (!fixed.some(({ applied }) => applied.has(rule)))
    say(`${rule}: no such problem was found, so nothing was done.`);
}
