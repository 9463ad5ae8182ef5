import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { InputError } from '../base/input-error';
import { tally } from '../base/tally';
import { splitBlocks } from '../conllu/blocks';
import type { LabelStyle } from '../grew/graph/label';
import { optionsFor, type Rewriter, rewriterFor } from '../grew/rewriting/rewrite';
import { type RewrittenBlock, rewriteBlocks } from '../grew/rewriting/rewrite-blocks';
import { Loop } from '../grew/rewriting/run-strategy';
import { transliteratorFor } from '../editing/transliterator';
import { atOnce } from '../host/slices';
import { loadRules } from '../io/rule-files';
import { treebankOf } from '../io/treebank-of';
import { type CheckOptions, checkOptions } from '../rules/options';
import { tuneForRewriting } from './compiler';
import { InPlace } from './in-place';
import { encodingOption, filesIn, type InputFlags, languageOption, readText, lenientSourcesFor } from './input';
import { joinedFiles, outOption, Output, type OutputFlags } from './output';
import { counted, say, table } from './terminal';
import { unifiedDiff } from './unified-diff';

interface Flags extends InputFlags, OutputFlags {
  readonly write?: boolean;
  readonly diff?: boolean;
}

interface RuleFlags extends Flags {
  readonly strat: string;
  readonly config: LabelStyle;
}

type RewriterFor = (options: CheckOptions) => Rewriter;

interface RewrittenFile {
  readonly path: string;
  readonly blocks: readonly RewrittenBlock[];
}

export const rewriteCommand = new Command('rewrite')
  .description(
    "rewrite files by rules in Grew's language, and print the result; exits with 1 if a sentence is left alone",
  )
  .argument('<rules>', 'a .grs file, or the name of a ready one such as ko-features')
  .argument('<files...>', 'files or folders, or - for standard input')
  .option('--strat <strategy>', 'the name of a strategy, or one such as "Onf(my_rule)"', 'main')
  .addOption(new Option('--config <name>', 'how labels are read').choices(['ud', 'sud']).default('ud'))
  .action(rewrite);

export const translitCommand = new Command('translit')
  .description('fill Translit and LTranslit in Korean files, and print the result')
  .argument('<files...>', 'files or folders, or - for standard input')
  .action((paths: string[], flags: Flags) => rewriteFiles(paths, ({ language }) => transliteratorFor(language), flags));

for (const command of [rewriteCommand, translitCommand]) {
  command
    .option('--write', 'replace the files atomically instead of printing')
    .option('--diff', 'print what changes, as a unified diff')
    .addOption(languageOption())
    .addOption(encodingOption())
    .addOption(outOption());
}

function rewrite(rulesPath: string, paths: string[], flags: RuleFlags): Promise<void> {
  const rules = loadRules(rulesPath);
  if (flags.strat === 'main' && !rules.has('main')) {
    const example = `Onf(${rules.allRules.at(0)?.name ?? 'my_rule'})`;
    throw new InputError(`${rulesPath} has no strategy main; add one, or name another, as in --strat "${example}"`);
  }
  const strategy = rules.strategy(flags.strat);
  return rewriteFiles(paths, (options) => rewriterFor(strategy, optionsFor(options, flags.config)), flags, [rulesPath]);
}

/** `kept` are other files that `--out` must not replace. */
async function rewriteFiles(paths: string[], rewriter: RewriterFor, flags: Flags, kept: string[] = []): Promise<void> {
  if (flags.write && paths.includes('-')) throw new InputError('--write needs a file, not standard input');
  if (flags.write && flags.out !== undefined && !flags.diff) throw new InputError('--write cannot go with --out');
  tuneForRewriting();
  const found = filesIn(paths);
  const sources = found.length > 1 || flags.diff ? [...kept, ...found] : kept;
  const output = flags.diff ? Output.forReport(flags, sources) : new Output(flags, sources);

  const inPlace = flags.write ? new InPlace(found) : undefined;
  // A loop or an unreadable file must show before any file changes.
  const files: RewrittenFile[] = [];
  for (const path of found) files.push(await rewriteFile(path, rewriter, flags));
  const textOf = ({ blocks }: RewrittenFile): string[] => blocks.map(({ after }) => after);
  if (flags.diff) await output.finish(files.flatMap(({ path, blocks }) => unifiedDiff(path, blocks)));
  else if (!flags.write) await output.finish(joinedFiles(files.map(textOf)));
  await inPlace?.replace(
    files.filter(({ blocks }) => blocks.some(isChanged)).map((file) => [file.path, textOf(file).join('')]),
  );
  report(files);
}

async function rewriteFile(path: string, rewriter: RewriterFor, flags: Flags): Promise<RewrittenFile> {
  const { text } = await readText(path, flags);
  const options = checkOptions(treebankOf(resolve(path), text, lenientSourcesFor(path, flags)).settings);
  try {
    return {
      path,
      blocks: atOnce(rewriteBlocks(splitBlocks(text), rewriter(options))),
    };
  } catch (error) {
    throw error instanceof Loop
      ? new InputError(`${path}:${error.line + 1}: ${error.message} Nothing was changed.`)
      : error;
  }
}

function isChanged({ before, after }: RewrittenBlock): boolean {
  return before !== after;
}

function report(files: readonly RewrittenFile[]): void {
  const blocks = files.flatMap((file) => file.blocks);
  const counts = Array.from(tally(blocks.flatMap(({ rules }) => rules)), ([rule, count]) => [rule, String(count)]);
  for (const { path, blocks: own } of files)
    for (const { line, refusal } of own) if (refusal !== undefined) say(`${path}:${line + 1}: ${refusal}`);
  if (counts.length > 0) process.stderr.write(table(['Rule', 'Applied'], counts));
  const left = blocks.filter(({ refusal }) => refusal !== undefined).length;
  const changedFiles = files.filter((file) => file.blocks.some(isChanged)).length;
  const changed = `${counted(blocks.filter(isChanged).length, 'sentence')} changed in ${counted(changedFiles, 'file')}`;
  say(left > 0 ? `${changed}, and ${left.toLocaleString('en')} left alone.` : `${changed}.`);
  process.exitCode ??= Number(left > 0);
}
