/** The files that `agreement` and `adjudicate` read: a project's, or each annotator's own. */
import { basename, dirname, extname, relative, resolve } from 'node:path';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { tally } from '../base/tally';
import { sentenceIdsIn } from '../rules/fixer';
import type { OpenFile } from '../service/document/open-file';
import { copyOf } from '../service/team/copies';
import type { Team } from '../service/team/team';
import type { AnnotatorsWork } from '../team/agreement';
import { findProject } from '../workspace/find-project';
import { teamOf } from '../workspace/team-files';
import { filesIn, type InputFlags } from './input';
import { openAll, openFile, sourcesForReport } from './open-files';
import { say } from './terminal';

const MOST_IDS_NAMED = 3;

/** A file that cannot be read is named, and stops nobody else's work. */
export async function teamAt(folder: string | undefined, flags: InputFlags): Promise<Team> {
  const project = findProject(host.files, resolve(folder ?? '.'));
  if (!project?.copies.size)
    throw new InputError(
      'name at least two annotators\' files or folders, or a project in which "headway assign" has been run',
    );
  const files: OpenFile[] = [];
  for (const path of new Set([...project.copies].flatMap(([identity, { source }]) => [source, identity]))) {
    try {
      if (host.files.exists(path)) files.push(await openFile(relative('.', path), flags));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      say(error.message);
    }
  }
  const team = teamOf(host.files, [project], files, true);
  if (team.sources.length > 0) for (const message of team.missing) say(message);
  return team;
}

export async function worksAt(
  paths: readonly string[],
  flags: InputFlags,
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
  for (const [i, own] of groups.entries()) sayRepeatedIds(paths[i], own);
  return { works, files };
}

function sayRepeatedIds(path: string, files: readonly OpenFile[]): void {
  const ids = files.length > 1 ? files.flatMap(({ document }) => [...new Set(sentenceIdsIn(document.text))]) : [];
  const repeated = [...tally(ids)].filter(([, count]) => count > 1).map(([id]) => id);
  if (repeated.length === 0) return;
  const named = repeated.slice(0, MOST_IDS_NAMED).join(', ') + (repeated.length > MOST_IDS_NAMED ? ' and others' : '');
  say(
    `In ${path}, several files have the sentence ids ${named}. The words tell those sentences apart, but a treebank needs unique ids.`,
  );
}
