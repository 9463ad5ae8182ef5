import { dirname, relative, resolve } from 'node:path';
import { Command } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { atOnce } from '../host/slices';
import { renumber, usualFirstId } from '../operations/renumber';
import { findProject } from '../workspace/find-project';
import { teamOf } from '../workspace/team-files';
import { encodingOption, filesIn, type InputFlags, workspace } from './input';
import { openFile, openReadable } from './open-files';
import { counted, say } from './terminal';
import { unifiedDiff } from './unified-diff';

interface Flags extends InputFlags {
  readonly first?: string;
  readonly write?: boolean;
}

export const renumberCommand = new Command('renumber')
  .description("give a file's sentences consecutive ids, also in the annotators' copies, and print what changes")
  .argument('<file>', 'a CoNLL-U file')
  .option('--first <id>', 'the id of the first sentence, such as news-001 (default: like the ids that the file has)')
  .option('--write', 'replace the files atomically instead of printing')
  .addOption(encodingOption())
  .action(renumberFile);

async function renumberFile(path: string, flags: Flags): Promise<void> {
  if (path === '-') throw new InputError('renumber needs a file, not standard input');
  const file = await openFile(path, flags);
  const project = findProject(host.files, dirname(resolve(path)));
  const around = filesIn([relative('.', dirname(project?.path ?? path)) || '.']);
  const others = (await openReadable(around, flags)).filter(({ identity }) => identity !== file.identity);
  const team = teamOf(host.files, project ? [project] : [], [file, ...others]);
  const sameTreebank = others.filter(({ setup }) => setup.treebank?.key === file.setup.treebank?.key);
  const changeSet = atOnce(renumber(file, flags.first ?? usualFirstId(file), team, sameTreebank));
  if (flags.write) await workspace.apply(changeSet);
  else
    for (const change of changeSet) process.stdout.write([...unifiedDiff(change.file.name, change.sentences)].join(''));
  const count = changeSet.reduce((sum, { sentences }) => sum + sentences.length, 0);
  const changed = `${counted(count, 'id')} in ${counted(changeSet.length, 'file')}`;
  say(flags.write ? `${changed} changed.` : `${changed} would change. To change them, add --write.`);
}
