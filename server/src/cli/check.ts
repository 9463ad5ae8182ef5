import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { InputError } from '../conllu/input-error';
import { type CheckedFile, TreebanksCheck } from '../io/check-treebanks';
import { installedPath } from '../io/installation';
import { UNIVERSAL } from '../ud/language';
import { encodingOption, filesIn, type InputFlags, languageOption, readInput, sourcesFor } from './input';
import { REPORT_FORMATS } from './report-formats';
import { counted, print, say } from './terminal';

interface Flags extends InputFlags {
  readonly level: string;
  readonly format: keyof typeof REPORT_FORMATS;
}

export const checkCommand = new Command('check')
  .description('report the problems in CoNLL-U files; exits with 1 if any is an error')
  .argument('<files...>', 'files or folders, or - for standard input')
  .addOption(languageOption())
  .addOption(
    new Option('--level <n>', 'the highest level of rules to apply').choices(['1', '2', '3', '4', '5']).default('5'),
  )
  .addOption(
    new Option('--format <format>', 'how to print the problems').choices(Object.keys(REPORT_FORMATS)).default('text'),
  )
  .addOption(encodingOption())
  .action(check);

async function check(paths: string[], flags: Flags): Promise<void> {
  const run = new TreebanksCheck(Number(flags.level));
  const failures = new Set<string>();
  for (const path of filesIn(paths)) {
    try {
      run.add(await readInput(path, flags), resolve(path), sourcesFor(path, flags));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.add(error.message);
    }
  }
  const files = run.finish();
  const hasErrors = files.some(({ findings }) => findings.some(({ problem }) => problem.severity === 'error'));
  process.exitCode = failures.size > 0 ? 2 : Number(hasErrors);
  if (files.length > 0) {
    await print(REPORT_FORMATS[flags.format](files));
    summarise(files, flags);
  }
  for (const failure of failures) say(`headway: ${failure}`);
}

function summarise(files: readonly CheckedFile[], flags: Flags): void {
  for (const { name, language } of files) {
    if (language === UNIVERSAL && flags.lang === undefined && Number(flags.level) > 3) {
      say(`${name}: the language is unknown, so features and auxiliaries were not checked; give it with --lang.`);
    }
  }
  if (flags.format !== 'text') return;
  const counts = { error: 0, warning: 0, info: 0, hint: 0 };
  for (const { findings } of files) for (const { problem } of findings) counts[problem.severity]++;
  const notes = counts.info + counts.hint;
  const manual =
    counts.error + counts.warning + notes > 0 ? ` The rules are explained in ${installedPath('docs/rules.md')}` : '';
  say(
    `${counted(counts.error, 'error')}, ${counted(counts.warning, 'warning')} and ${counted(notes, 'note')} in ${counted(files.length, 'file')}.${manual}`,
  );
}
