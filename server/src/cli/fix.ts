import { Command } from 'commander';
import { InputError } from '../base/input-error';
import { loadedFile } from '../workspace/loaded-file';
import { unknownName } from '../project/config';
import { RULES } from '../rules/catalogue';
import { checkText } from '../rules/check-files';
import { fixText, sentenceIdsIn } from '../rules/fixer';
import type { CheckOptions } from '../rules/options';
import { lineOf } from '../rules/treebank';
import type { OpenFile } from '../service/document/open-file';
import { InPlace } from './in-place';
import { encodingOption, filesIn, type InputFlags, languageOption, readText, sourcesFor } from './input';
import { changeableAmong } from './open-files';
import { joinedFiles, Output, type OutputFlags, outOption } from './output';
import { counted, say } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly unsafe?: boolean;
  readonly rule?: string[];
  readonly write?: boolean;
}

interface FixedFile {
  readonly path: string;
  readonly text: string;
  readonly options: CheckOptions;
  readonly applied: ReadonlyMap<string, number>;
  readonly isChanged: boolean;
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
  .action(fix);

async function fix(paths: string[], flags: Flags): Promise<void> {
  if (flags.write && paths.includes('-')) throw new InputError('--write needs a file, not standard input');
  if (flags.write && flags.out !== undefined) throw new InputError('--write cannot go with --out');
  const found = filesIn(paths);
  const output = new Output(flags, found.length > 1 ? found : []);
  const inPlace = flags.write ? new InPlace(found) : undefined;
  const converted = new Set<string>();
  const all: OpenFile[] = [];
  for (const path of found) {
    const read = await readText(path, flags);
    if (read.converted) converted.add(path);
    all.push(loadedFile(path, read.text, sourcesFor(path, flags)));
  }
  const takenIds = new Set(all.length > 1 ? all.flatMap(({ document }) => sentenceIdsIn(document.text)) : []);
  const files = changeableAmong(all, paths).map((file) => {
    const fixed = fixFile(file, converted.has(file.name), takenIds, flags);
    if (fixed.isChanged) for (const id of sentenceIdsIn(fixed.text)) takenIds.add(id);
    return fixed;
  });
  checkRules(flags.rule ?? [], files);

  if (!flags.write) await output.finish(joinedFiles(files.map(({ text }) => [text])));
  await inPlace?.replace(files.filter(({ isChanged }) => isChanged).map(({ path, text }) => [path, text]));
  for (const file of files) report(file, files.length > 1 ? `${file.path}: ` : '');
}

function fixFile(
  { name: path, document: { text }, options }: OpenFile,
  converted: boolean,
  takenIds: ReadonlySet<string>,
  flags: Flags,
): FixedFile {
  const fixed = fixText(text, {
    options,
    unsafe: flags.unsafe ?? flags.rule !== undefined,
    rules: flags.rule,
    name: path,
    takenIds,
  });
  const isChanged = fixed.text !== text || (converted && (flags.rule?.includes('invalid-encoding') ?? true));
  return { ...fixed, path, options, isChanged };
}

/** A project's own rule need be known in only one of the files. */
function checkRules(ids: readonly string[], files: readonly FixedFile[]): void {
  const own = files.flatMap(({ options }) => options.projectRules.map(({ id }) => id));
  const known = new Set([...RULES.keys(), ...own]);
  const unknown = ids.find((id) => !known.has(id));
  if (unknown !== undefined) throw new InputError(unknownName('rule', unknown, known));
}

function report({ text, options, applied }: FixedFile, prefix: string): void {
  const counts = Array.from(applied, ([rule, count]) => `${rule} (${count})`);
  if (counts.length > 0) say(`${prefix}Fixed ${counts.join(', ')}.`);
  const errors = checkText(text, options).filter(
    ({ problem }) => problem.severity === 'error' && !problem.isConsequence,
  );
  if (errors.length === 0) return;
  const [first] = errors;
  say(
    `${prefix}${counted(errors.length, 'error')} left, the first on line ${lineOf(first) + 1}: ${first.problem.message}`,
  );
}
