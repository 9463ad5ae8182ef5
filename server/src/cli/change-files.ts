/** Runs an operation that gives a change set, and prints the result, shows it as a diff, or writes it. */
import { InputError } from '../base/input-error';
import { groupBy, tally } from '../base/tally';
import { blocksAfter, type ChangeSet, isChange } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { filesIn, type InputFlags, workspace } from './input';
import { changeableAmong, openAll } from './open-files';
import { joinedFiles, Output, type OutputFlags } from './output';
import { counted, say, sayLeftAlone, table } from './terminal';
import { unifiedDiff } from './unified-diff';

export interface ChangeFlags extends InputFlags, OutputFlags {
  readonly write?: boolean;
  readonly diff?: boolean;
}

export type Operation = (files: readonly OpenFile[]) => ChangeSet | Promise<ChangeSet>;

/** `kept` are other files that `--out` must not replace. */
export async function changeFiles(
  paths: string[],
  operation: Operation,
  flags: ChangeFlags,
  kept: string[] = [],
): Promise<void> {
  if (flags.write && paths.includes('-')) throw new InputError('--write needs a file, not standard input');
  if (flags.write && flags.out !== undefined && !flags.diff) throw new InputError('--write cannot go with --out');
  const found = filesIn(paths);
  const sources = found.length > 1 || flags.diff ? [...kept, ...found] : kept;
  const output = flags.diff ? Output.forReport(flags, sources) : new Output(flags, { sources, inputs: found });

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
