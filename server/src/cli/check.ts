import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { addWithHelpers, helpersFor } from './threads/check-threads';
import { type CheckedFile, TreebanksCheck } from '../workspace/check-treebanks';
import { textOf } from '../io/files';
import { UNIVERSAL } from '../ud/language';
import { tuneForCheckingInThreads } from './compiler';
import {
  encodingOption,
  filesIn,
  type InputFlags,
  languageOption,
  lenientSourcesFor,
  modelOption,
  readInput,
  sourcesFor,
} from './input';
import { outOption, Output, type OutputFlags } from './output';
import { type FileFindings, REPORT_FORMATS } from './report-formats';
import { reviewFiles } from './review';
import { EarlierCheck } from './since';
import { adaptOption } from './adapt';
import { complain, counted, say } from './terminal';
import { againstOption } from './judging';
import { unknownName } from '../project/config';
import { RULES } from '../rules/catalogue';
import { projectRulesOf } from '../rules/project-rules';
import type { OpenFile } from '../service/document/open-file';
import { identityOf } from '../workspace/identity';
import { loadedFile } from '../workspace/loaded-file';
import { needsModel } from '../rules/review-rules';

interface Flags extends InputFlags, OutputFlags {
  readonly level: string;
  readonly review?: boolean;
  readonly strict?: boolean;
  readonly adapt?: boolean;
  readonly since?: string;
  readonly against?: string;
  readonly rule?: readonly string[];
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
  .addOption(
    new Option(
      '--strict',
      "give the official validator's verdict, whatever the project has switched off or added",
    ).conflicts('review'),
  )
  .addOption(
    new Option('--since <revision>', 'only the problems that are new since this git revision').conflicts('review'),
  )
  .option('--review', 'also list where the parser disagrees with finished sentences, most suspicious first')
  .addOption(againstOption())
  .option('--rule <id>', "only this rule's findings; may be repeated", (id: string, ids: string[] | undefined) => [
    ...(ids ?? []),
    id,
  ])
  .addOption(adaptOption())
  .addOption(modelOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(check);

async function check(paths: string[], flags: Flags): Promise<void> {
  if (flags.adapt && !flags.review) throw new InputError('--adapt goes with --review');
  if (flags.against !== undefined && !flags.review) throw new InputError('--against goes with --review');
  const ofReview = flags.rule?.find(needsModel);
  if (ofReview !== undefined && !flags.review) throw new InputError(`--rule ${ofReview} goes with --review`);
  const run = new TreebanksCheck(Number(flags.level), flags.strict);
  const earlier =
    flags.since === undefined
      ? undefined
      : new EarlierCheck(flags.since, new TreebanksCheck(Number(flags.level), flags.strict));
  const failures = new Set<string>();
  const toReview: OpenFile[] = [];
  const knownRules = new Set(RULES.keys());
  const opinion = flags.against === undefined ? undefined : identityOf(host.files, flags.against);
  const found = filesIn(paths).filter((path) => paths.includes(path) || identityOf(host.files, path) !== opinion);
  const output = Output.forReport(flags, found);
  for (const path of found) {
    try {
      const input = await readInput(path, flags);
      const sources = (flags.strict ? lenientSourcesFor : sourcesFor)(path, flags);
      for (const guidelines of sources.project?.guidelines.values() ?? [])
        for (const { id } of projectRulesOf(guidelines)) knownRules.add(id);
      earlier?.add(path, textOf(input), sources);
      const helpers = helpersFor(input);
      if (helpers === 0) run.add(input, resolve(path), sources);
      else {
        tuneForCheckingInThreads();
        await addWithHelpers(run.enrol(input, resolve(path), sources), input, helpers);
      }
      if (flags.review && input.detection.kind === 'known') toReview.push(loadedFile(path, textOf(input), sources));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.add(error.message);
    }
  }
  const unknown = flags.rule?.find((id) => !knownRules.has(id));
  if (unknown !== undefined) throw new InputError(unknownName('rule', unknown, knownRules));
  const hints = await reviewFiles(toReview, flags).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    failures.add(error.message);
    return [];
  });
  const files = earlier ? earlier.onlyNew(run.finish()) : run.finish();
  const all = withOnly(flags.rule, [...files, ...hints.sort((a, b) => b.suspicion - a.suspicion)]);
  const hasErrors = all.some(({ findings }) => findings.some(({ problem }) => problem.severity === 'error'));
  process.exitCode ??= Number(hasErrors);
  if (files.length > 0) {
    await output.finish(REPORT_FORMATS[flags.format](all));
    summarise(files, all, flags);
  }
  for (const failure of failures) complain(failure);
}

function withOnly(rules: readonly string[] | undefined, all: FileFindings[]): FileFindings[] {
  return rules
    ? all.map((file) => ({ ...file, findings: file.findings.filter(({ problem }) => rules.includes(problem.rule)) }))
    : all;
}

function summarise(files: readonly CheckedFile[], all: readonly FileFindings[], flags: Flags): void {
  for (const { name, language } of files) {
    if (language === UNIVERSAL && flags.lang === undefined && Number(flags.level) > 3) {
      say(`${name}: the language is unknown, so features and auxiliaries were not checked; give it with --lang.`);
    }
  }
  if (flags.format !== 'text') return;
  const counts = { error: 0, warning: 0, info: 0, hint: 0 };
  for (const { findings } of all) for (const { problem } of findings) counts[problem.severity]++;
  const notes = counts.info + counts.hint;
  const manual =
    counts.error + counts.warning + notes > 0
      ? ` The rules are explained in ${host.installedPath('docs/rules.md')}`
      : '';
  say(
    `${counted(counts.error, 'error')}, ${counted(counts.warning, 'warning')} and ${counted(notes, 'note')} in ${counted(files.length, 'file')}.${manual}`,
  );
}
