import { Command, Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { atOnce } from '../host/slices';
import { Git } from '../io/git';
import { carryBack } from '../operations/carry-back';
import { NOTE_CHOICES, type ReleaseChoices } from '../release/choices';
import type { Correction } from '../release/corrections';
import { linesOfReport, type ReleaseReport } from '../release/report';
import { PREFERENCES } from '../release/settle';
import { isChange } from '../service/document/change-set';
import { applyWrites } from '../workspace/gate';
import { prepareRelease } from '../workspace/release';
import { examineFolder } from '../workspace/repository';
import { workflowFor } from '../workspace/workflow';
import { workspace } from './input';
import { openAll } from './open-files';
import { formatOption, Output } from './output';
import { printable, sayLeftAlone } from './terminal';

interface Flags extends ReleaseChoices {
  readonly out?: string;
  readonly carryBack?: boolean;
  readonly dryRun?: boolean;
  readonly format: 'text' | 'json';
}

const ONLY_WITH_OUT = [
  'split',
  'license',
  'contributors',
  'contact',
  'genre',
  'prefer',
  'notes',
  'force',
  'carryBack',
  'dryRun',
] as const;

export const releaseCommand = new Command('release')
  .description("write a UD release from a folder; without --out, say what stands in the way of a repository's release")
  .argument('<folder>', 'the working files, or a UD repository')
  .option('--out <folder>', 'where to write it, with a name such as UD_Korean-News')
  .option('--dry-run', 'show what would be added, changed and removed, and write nothing')
  .option('--split <percentages>', "of train, dev and test, such as 80,10,10 (default: ud, which follows UD's sizes)")
  .option('--license <name>', 'such as "CC BY-SA 4.0"')
  .option('--contributors <names>', 'as "Last, First; Last, First"')
  .option('--contact <address>', "the maintainer's e-mail address")
  .option('--genre <genres>', 'such as "news fiction"')
  .option('--carry-back', 'make the corrections of the release in the working files too')
  .addOption(new Option('--prefer <side>', 'which wins where both have changed a sentence').choices(PREFERENCES))
  .addOption(new Option('--notes <choice>', 'what becomes of hand-typed notes such as "# TODO"').choices(NOTE_CHOICES))
  .option('--force', 'go on even if the folder seems to hold another treebank')
  .option('--workflow', 'add a GitHub workflow that checks each pull request to the working repository')
  .option('--since <tag>', 'the git tag of the last release (default: the latest)')
  .addOption(formatOption())
  .action(release);

async function release(folder: string, flags: Flags): Promise<void> {
  const { out } = flags;
  const needless = ONLY_WITH_OUT.find((name) => flags[name]);
  if (out === undefined && needless)
    throw new InputError(`--${needless.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)} goes with --out`);
  const run = host.findGit([]);
  const git = run && new Git(run);
  const report = out === undefined ? await examine(folder, flags, git) : await write(folder, out, flags, git);
  const lines = flags.format === 'json' ? [JSON.stringify(report)] : linesOfReport(report).map(printable);
  await new Output({}).finish(lines.map((line) => `${line}\n`));
  // A new release always has parts that only its maker can fill in.
  const blocks = report.obstacles.some(({ kind }) => out === undefined || kind === 'errors' || kind === 'questions');
  process.exitCode = Number(blocks);
}

async function examine(folder: string, flags: Flags, git: Git | undefined): Promise<ReleaseReport> {
  const report = await examineFolder(host.files, folder, git, flags.since);
  if (!flags.workflow) return report;
  const { writes, note } = await workflowFor(host.files, folder);
  await applyWrites(host.files, writes);
  return withNote(note, report);
}

async function write(folder: string, out: string, flags: Flags, git: Git | undefined): Promise<ReleaseReport> {
  const { report, writes, corrections, doubt } = await prepareRelease(host.files, folder, out, flags, git);
  if (flags.dryRun)
    return withNote([doubt, 'This is a dry run. Nothing was written.'].filter(Boolean).join(' '), report);
  if (doubt !== undefined)
    throw new InputError(
      `${doubt} Nothing was written. Choose another folder, look with --dry-run, or go on with --force.`,
    );
  await applyWrites(host.files, writes);
  if (!flags.carryBack) return report;
  const note = await carry(corrections);
  // The second release only notes that both sides agree now. Its report of the sentences would hide the first one's.
  const again = await prepareRelease(host.files, folder, out, { ...flags, workflow: false, force: true }, git);
  await applyWrites(host.files, again.writes);
  const isCorrected = ({ kind }: { kind: string }): boolean => kind === 'corrected';
  const changes = [...report.changes.filter((each) => !isCorrected(each)), ...again.report.changes.filter(isCorrected)];
  return withNote(note, { notes: report.notes, changes, obstacles: again.report.obstacles });
}

/** Says how many corrections each file has got. */
async function carry(corrections: readonly Correction[]): Promise<string> {
  const files = await openAll([...new Set(corrections.map(({ file }) => file))], {});
  const changeSet = atOnce(carryBack(files, ({ name }) => corrections.filter(({ file }) => file === name)));
  await workspace.apply(changeSet);
  sayLeftAlone(changeSet, true);
  const counts = changeSet.map(({ file, sentences }) => `${sentences.filter(isChange).length} to ${file.name}`);
  return `Corrections carried back: ${counts.join(', ') || 0}.`;
}

function withNote(note: string, report: ReleaseReport): ReleaseReport {
  return { ...report, notes: [note, ...report.notes] };
}
