/** `agreement` and `adjudicate`. They take each annotator's file or folder, or else a project with its batches. */
import { basename, dirname, extname, relative, resolve } from 'node:path';
import { Command } from 'commander';
import { host } from '#host';
import { isFinished } from '../conllu/finished';
import { InputError } from '../base/input-error';
import { findProject } from '../workspace/find-project';
import { identityOf } from '../workspace/identity';
import { blocksAfter } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { copyOf } from '../service/team/copies';
import { adjudicateIn } from '../operations/adjudicate';
import { agreementIn, settledAmong } from '../operations/agreement';
import { Adjudication, type AdjudicationCounts, noCounts } from '../team/adjudication';
import { type Agreement, agreementOf, type AnnotatorsWork } from '../team/agreement';
import { SHARE_NAMES, type Shares } from '../team/shares';
import { tuneForOnePass } from './compiler';
import { encodingOption, filesIn, type InputFlags, languageOption, workspace } from './input';
import { openAll, sourcesForReport } from './open-files';
import { formatOption, joinedFiles, outOption, Output, type OutputFlags } from './output';
import { counted, say, sayLeftAlone, table } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly format?: 'text' | 'json';
  readonly settled?: string;
  readonly write?: boolean;
}

const ANNOTATORS = "each annotator's file or folder; or a project's folder, which is the present one by default";

export const agreementCommand = new Command('agreement')
  .description("measure how far annotators agree: Krippendorff's alpha for each column, pairs and confusions")
  .argument('[annotators...]', ANNOTATORS)
  .option('--settled <path>', 'also measure each against this file or folder')
  .addOption(formatOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(agreement);

export const adjudicateCommand = new Command('adjudicate')
  .description("print the majority's analysis, with the rest left open and marked")
  .argument('[annotators...]', ANNOTATORS)
  .option('--write', "for a project: put the result into the files that were handed out, never into the annotators'")
  .addOption(languageOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(adjudicate);

/** The copies and their sources. */
function projectPaths(folder = '.'): string[] {
  const project = findProject(host.files, resolve(folder));
  if (!project?.copies.size)
    throw new InputError(
      'name at least two annotators\' files or folders, or a project in which "headway assign" has been run',
    );
  const paths = [...project.copies].flatMap(([identity, { source }]) => [source, identity]);
  return [...new Set(paths)].map((path) => relative('.', path));
}

async function worksAt(
  paths: readonly string[],
  flags: Flags,
): Promise<{ works: AnnotatorsWork[]; files: OpenFile[] }> {
  const groups: OpenFile[][] = [];
  for (const path of paths) groups.push(await openAll(filesIn([path]), flags, sourcesForReport));
  const files = groups.flat();
  const twice = files.find((file, i) => files.slice(0, i).some(({ identity }) => identity === file.identity));
  if (twice) throw new InputError(`${twice.name} is named for two annotators`);
  const empty = groups.findIndex((own) => !own.some(({ sample }) => /^\d+\t/m.test(sample)));
  if (empty >= 0) throw new InputError(`${paths[empty]} has no sentence in CoNLL-U`);
  const namings = [
    groups.map(([file]) => copyOf(file)?.annotator),
    paths.map((path) => basename(resolve(path), extname(path))),
    paths.map((path) => basename(dirname(resolve(path)))),
  ];
  const names = namings.find((each) => !each.includes(undefined) && new Set(each).size === paths.length) ?? paths;
  const works = groups.map((own, i) => ({ name: names[i] ?? '', documents: own.map(({ document }) => document) }));
  return { works, files };
}

async function agreement(paths: string[], flags: Flags): Promise<void> {
  const isProject = paths.length < 2;
  if (isProject && flags.settled !== undefined) throw new InputError("--settled goes with the annotators' files");
  const output = Output.forReport(flags, paths);
  const found = isProject ? agreementIn(await openAll(projectPaths(paths.at(0)), flags)) : await among(paths, flags);
  if (found.words === 0 && found.settled.length === 0) say('No sentence has been annotated by two of them yet.');
  const confusions = found.confusions.map(({ examples, ...confusion }) => ({
    ...confusion,
    examples: examples.slice(0, 3).map(({ entry, word }) => ({ sentence: entry.id ?? '', word })),
  }));
  return output.finish([
    flags.format === 'json' ? `${JSON.stringify({ ...found, confusions }, null, 2)}\n` : asText(found),
  ]);
}

async function among(paths: readonly string[], flags: Flags): Promise<Agreement> {
  const { works, files } = await worksAt(paths, flags);
  if (flags.settled === undefined) {
    const sources = await openAll([...new Set(files.flatMap((file) => copyOf(file)?.source ?? []))], flags);
    return agreementOf(works, settledAmong(sources, files));
  }
  const settled = await openAll(filesIn([flags.settled]), flags, sourcesForReport);
  return agreementOf(works, {
    documents: settled.map(({ document }) => document),
    counts: (sentence) => isFinished(sentence, settled[0].options),
  });
}

function asText({ sentences, words, alpha, pairs, settled, confusions }: Agreement): string {
  const sharesOf = ({ words: count, same }: Shares): string[] => [
    String(count),
    ...SHARE_NAMES.map((name) => (same[name] === null ? '-' : (100 * same[name]).toFixed(1))),
  ];
  const tables: [string[], string[][]][] = [
    [["Krippendorff's alpha", ''], Object.entries(alpha).map(([name, value]) => [name, value?.toFixed(3) ?? '-'])],
    [
      ['Pair (% the same)', 'Words', ...SHARE_NAMES],
      pairs.map((each) => [each.annotators.join(' / '), ...sharesOf(each)]),
    ],
    [['Against the settled', 'Words', ...SHARE_NAMES], settled.map((each) => [each.annotator, ...sharesOf(each)])],
    [
      ['Confusion', 'Words', 'Example'],
      confusions.map(({ column, values, count, examples: [{ entry, word }] }) => [
        `${column} ${values.join(' / ')}`,
        String(count),
        `${entry.id ?? ''} #${word}`,
      ]),
    ],
  ];
  return [
    `At least two have annotated ${counted(sentences, 'sentence')} with ${counted(words, 'word')}.\n`,
    ...tables.filter(([, rows]) => rows.length > 0).map(([header, rows]) => table(header, rows)),
  ].join('\n');
}

async function adjudicate(paths: string[], flags: Flags): Promise<void> {
  if (flags.write && (paths.length > 1 || flags.out !== undefined))
    throw new InputError("--write goes with a project's folder alone");
  tuneForOnePass();
  if (paths.length < 2) return adjudicateProject(projectPaths(paths.at(0)), flags);
  const { works, files } = await worksAt(paths, flags);
  const output = new Output(flags, [...files.map(({ name }) => name), ...keptFrom(flags)]);
  const adjudication = new Adjudication(works, files[0].options);
  const tally = noCounts();
  await output.finish(adjudication.asText(tally));
  report(tally);
}

/** Printing must replace no file of the project that `--out` lies in. */
function keptFrom({ out }: Flags): string[] {
  const copies =
    out === undefined ? [] : [...(findProject(host.files, dirname(identityOf(host.files, out)))?.copies ?? [])];
  return copies.flatMap(([identity, { source }]) => [identity, source]);
}

async function adjudicateProject(paths: readonly string[], flags: Flags): Promise<void> {
  const output = new Output(flags, paths);
  const files = await openAll(paths, flags);
  const { changeSet, tally } = adjudicateIn(files);
  const sources = files.filter((file) => !copyOf(file));
  if (flags.write) await workspace.apply(changeSet);
  else await output.finish(joinedFiles(sources.map((file) => [blocksAfter(file, changeSet).join('')])));
  sayLeftAlone(changeSet, flags.write);
  report(tally);
}

function report({ reviewed, annotated, disputed, waiting }: AdjudicationCounts): void {
  say(
    `Sentences settled by a majority: ${reviewed}; from one annotator: ${annotated}; with values left open: ${disputed}; not finished yet: ${waiting}.`,
  );
}
