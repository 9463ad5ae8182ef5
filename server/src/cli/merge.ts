import { resolve } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../base/input-error';
import { treebankOf } from '../workspace/treebank-of';
import { mergeDismissals } from '../merging/merge-dismissals';
import { mergeFiles } from '../merging/merge-files';
import type { Versions } from '../merging/three-way';
import { checkOptions } from '../rules/options';
import { encodingOption, fileArgument, type InputFlags, languageOption, readText, lenientSourcesFor } from './input';
import { forceOption, Output, type OutputFlags, outOption } from './output';
import { counted, say } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly name?: string;
}

export const mergeCommand = new Command('merge')
  .description('merge two versions of a treebank sentence by sentence, and print the result')
  .addArgument(fileArgument('base'))
  .addArgument(fileArgument('ours'))
  .addArgument(fileArgument('theirs'))
  .option('--name <path>', 'the real name of the file, which tells its project and language (default: that of OURS)')
  .addOption(languageOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .addOption(forceOption())
  .action(merge);

async function merge(base: string, ours: string, theirs: string, flags: Flags): Promise<void> {
  if ([base, ours, theirs].filter((path) => path === '-').length > 1)
    throw new InputError('only one of the three versions can be standard input');
  const output = new Output(flags, { inputs: [base, ours, theirs] });
  const read = async (path: string): Promise<string> => await readText(path, flags);
  const texts = { base: await read(base), ours: await read(ours), theirs: await read(theirs) };
  const name = flags.name ?? ours;
  // Git hands over its versions under names of its own, so the content has to tell what they are.
  const isJson = [texts.ours, texts.theirs].some((text) => text.trimStart().startsWith('{'));
  const merged = isJson ? mergeDismissals(texts, name) : mergeTreebanks(texts, name, flags);
  await output.finish([merged]);
  const conflicts = merged.match(/^\ufeff?<{7}/gm)?.length ?? 0;
  if (conflicts === 0) return;
  say(`${counted(conflicts, 'conflict')} left${flags.name === undefined ? '' : ` in ${flags.name}`}.`);
  process.exitCode = 1;
}

function mergeTreebanks(texts: Versions<string>, name: string, flags: Flags): string {
  const sample = texts.base || texts.ours || texts.theirs;
  return mergeFiles(texts, checkOptions(treebankOf(resolve(name), sample, lenientSourcesFor(name, flags)).settings));
}
