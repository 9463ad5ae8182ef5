/** `agreement` and `adjudicate`. They take each annotator's file or folder, or else a project with its batches. */
import { dirname } from 'node:path';
import { Command } from 'commander';
import { host } from '#host';
import { groupBy } from '../base/tally';
import { isFinished } from '../conllu/finished';
import { linesOf } from '../conllu/blocks';
import { InputError } from '../base/input-error';
import { findProject } from '../workspace/find-project';
import { identityOf } from '../workspace/identity';
import { blocksAfter, type ChangeSet } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { copyOf, type SentenceLocation } from '../service/team/copies';
import { type Adjudicated, adjudicateIn, draftsMessage, strayMessage } from '../operations/adjudicate';
import { agreementIn, settledAmong } from '../operations/agreement';
import { adjudicatedText, type AdjudicationCounts, noCounts } from '../team/adjudication';
import { type Agreement, agreementOf } from '../team/agreement';
import { TABLE_FORMATS, type TableFormat, tablesAs, tablesOf } from '../team/agreement-tables';
import { saveTaken } from '../workspace/team-files';
import { encodingOption, filesIn, type InputFlags, languageOption, workspace } from './input';
import { openAll, sourcesForReport } from './open-files';
import { worksAt, teamAt } from './team-files';
import { forceOption, formatOption, joinedFiles, outOption, Output, type OutputFlags } from './output';
import { isOwnAnnotation } from './replaced-work';
import { counted, say, sayLeftAlone, table } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly format?: 'text' | 'json' | TableFormat;
  readonly settled?: string;
  readonly write?: boolean;
}

const ANNOTATORS = "each annotator's file or folder; or a project's folder, which is the present one by default";

export const agreementCommand = new Command('agreement')
  .description(
    "measure how far annotators agree: Krippendorff's alpha for whole trees and for each column, pairs and confusions",
  )
  .argument('[annotators...]', ANNOTATORS)
  .option('--settled <path>', 'also measure each against this file or folder')
  .addOption(formatOption().choices(['text', 'json', ...TABLE_FORMATS]))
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
  .addOption(forceOption())
  .action(adjudicate);

async function agreement(paths: string[], flags: Flags): Promise<void> {
  const isProject = paths.length < 2;
  if (isProject && flags.settled !== undefined) throw new InputError("--settled goes with the annotators' files");
  const output = Output.forReport(flags, paths);
  const { found, files } = isProject ? await inProject(paths.at(0), flags) : await among(paths, flags);
  if (found.words === 0 && found.settled.length === 0) say('No sentence has been annotated by two of them yet.');
  const confusions = found.confusions.map(({ examples, ...confusion }) => ({
    ...confusion,
    examples: examples.slice(0, 3).map(({ entry, word }) => ({
      file: files.find(({ document }) => document === entry.document)?.name ?? '',
      sentence: entry.id ?? '',
      word,
    })),
  }));
  const { format = 'text' } = flags;
  if (format === 'json') return output.finish([`${JSON.stringify({ ...found, confusions }, null, 2)}\n`]);
  const examples = confusions.map(({ examples: [{ file, sentence, word }] }) => `${sentence} #${word} in ${file}`);
  return output.finish([format === 'text' ? asText(found, examples) : tablesAs(format, found)]);
}

interface Measured {
  readonly found: Agreement;
  readonly files: readonly OpenFile[];
}

async function inProject(folder: string | undefined, flags: Flags): Promise<Measured> {
  const team = await teamAt(folder, flags);
  return { found: agreementIn(team), files: team.files };
}

async function among(paths: readonly string[], flags: Flags): Promise<Measured> {
  const { works, files } = await worksAt(paths, flags);
  if (flags.settled === undefined) {
    const sources = [...new Set(files.flatMap((file) => copyOf(file)?.source ?? []))];
    const present = await openAll(
      sources.filter((path) => host.files.exists(path)),
      flags,
    );
    return { found: agreementOf(works, settledAmong(present, files)), files };
  }
  const settled = await openAll(filesIn([flags.settled]), flags, sourcesForReport);
  const found = agreementOf(works, {
    documents: settled.map(({ document }) => document),
    counts: (sentence) => isFinished(sentence, settled[0].options),
  });
  return { found, files };
}

/** `examples` has one for each confusion. */
function asText(found: Agreement, examples: readonly string[]): string {
  const tables = tablesOf(found, '-');
  const { header, rows } = tables[tables.length - 1];
  const confusions = { header: [...header, 'Example'], rows: rows.map((row, i) => [...row, examples[i]]) };
  return [
    `Two or more people have annotated ${counted(found.sentences, 'sentence')} with ${counted(found.words, 'word')}.\n`,
    ...tables
      .with(-1, confusions)
      .filter((each) => each.rows.length > 0)
      .map((each) => table(each.header, each.rows)),
  ].join('\n');
}

async function adjudicate(paths: string[], flags: Flags): Promise<void> {
  if (flags.write && (paths.length > 1 || flags.out !== undefined))
    throw new InputError("--write goes with a project's folder alone");
  if (paths.length < 2) return adjudicateProject(paths.at(0), flags);
  const { works, files } = await worksAt(paths, flags);
  const output = new Output(flags, {
    sources: [...files.map(({ name }) => name), ...keptFrom(flags)],
    isWork: isOwnAnnotation,
  });
  const tally = noCounts();
  await output.finish(adjudicatedText(works, files[0].options, tally));
  report(tally);
}

/** Printing must replace no file of the project that `--out` lies in. */
function keptFrom({ out }: Flags): string[] {
  const copies =
    out === undefined ? [] : [...(findProject(host.files, dirname(identityOf(host.files, out)))?.copies ?? [])];
  return copies.flatMap(([identity, { source }]) => [identity, source]);
}

async function adjudicateProject(folder: string | undefined, flags: Flags): Promise<void> {
  const team = await teamAt(folder, flags);
  const output = new Output(flags, { sources: team.files.map(({ name }) => name), isWork: isOwnAnnotation });
  const result = adjudicateIn(team);
  const { changeSet } = result;
  if (flags.write) {
    await saveTaken(host.files, team);
    await workspace.apply(changeSet);
  } else await output.finish(joinedFiles(team.sources.map(({ file }) => [blocksAfter(file, changeSet).join('')])));
  sayLeftAlone(changeSet, flags.write);
  sayPlaces(result, flags.write ? changeSet : []);
  report(result.tally);
}

/** `written` has moved the lines of the sources. */
function sayPlaces({ strays, late, awaited, drafts, disputed }: Adjudicated, written: ChangeSet): void {
  const linesIn = (text: string): number => linesOf(text).length;
  const placeOf = ({ file, index }: SentenceLocation): string => {
    const above = written.find((change) => change.file === file)?.sentences.filter((each) => each.index < index) ?? [];
    const shift = above.reduce((sum, { before, after }) => sum + linesIn(after) - linesIn(before), 0);
    return `${file.name}:${file.document.firstLine(index) + shift + 1}`;
  };
  for (const each of strays) say(`${placeOf(each)}: ${strayMessage()}`);
  for (const each of late)
    say(
      `${placeOf(each)}: An annotator has corrected this sentence since it was last adjudicated, so it was adjudicated again.`,
    );
  for (const [, own] of groupBy(awaited, ({ annotator, isLacking, signedBy }) =>
    JSON.stringify([annotator, isLacking, signedBy]),
  )) {
    const [{ annotator, isLacking, signedBy }] = own;
    const whose = annotator === undefined ? 'Taken back, and not handed out again' : `Waiting for ${annotator}`;
    const signature = signedBy === undefined ? '' : ` that ${signedBy} has signed in that copy`;
    const why = isLacking ? ' that the copy lacks or has in a git conflict' : signature;
    say(
      `${whose}: ${counted(own.length, 'sentence')}${why}. The first is at ${placeOf(own[0])}.${isLacking ? ' Repair the copy, or take the work back.' : ''}`,
    );
  }
  if (drafts.length > 0) say(`${placeOf(drafts[0])}: ${draftsMessage(drafts.length)}`);
  if (disputed.length > 0)
    say(`${placeOf(disputed[0])}: This is the first sentence with disputed values. "headway check" lists them all.`);
}

function report({ reviewed, annotated, disputed, waiting }: AdjudicationCounts): void {
  say(
    `Sentences settled by a majority: ${reviewed}; from one annotator: ${annotated}; with values left open: ${disputed}; not finished yet: ${waiting}.`,
  );
}
