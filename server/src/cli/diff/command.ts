import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { host } from '#host';
import { InputError } from '../../base/input-error';
import { atOnce } from '../../host/slices';
import { diffOf, type Versions } from '../../operations/diff';
import { versionsSince } from '../../workspace/revisions';
import { encodingOption, filesIn, type InputFlags, languageOption, wholeNumber } from '../input';
import { openAll, sourcesForReport } from '../open-files';
import { outOption, Output, type OutputFlags } from '../output';
import { findGit } from '../since';
import { asHtml } from './as-html';
import { asMarkdown } from './as-markdown';
import { asJson, asText } from './as-text';

const FORMATS = { text: asText, json: asJson, markdown: asMarkdown, html: asHtml };

interface Flags extends InputFlags, OutputFlags {
  readonly since?: string;
  readonly format: keyof typeof FORMATS;
  readonly examples: number;
}

export const diffCommand = new Command('diff')
  .description('show what has changed in a treebank, grouped by kind; exits with 1 if anything differs')
  .argument('<files...>', 'the old and the new file; with --since, files or folders')
  .option('--since <revision>', 'compare the files with this git revision')
  .addOption(new Option('--format <format>', 'what to write').choices(Object.keys(FORMATS)).default('text'))
  .option('--examples <n>', 'how many examples of each kind to list', wholeNumber, 3)
  .addOption(languageOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(diff);

const isFolder = (path: string): boolean => host.files.exists(path) && host.files.stat(path).isFolder;

async function diff(paths: string[], flags: Flags): Promise<void> {
  const { since } = flags;
  if (since === undefined && (paths.length !== 2 || paths.some(isFolder)))
    throw new InputError('name the old and the new file, or add --since with a git revision');
  if (since !== undefined && paths.includes('-')) throw new InputError('--since needs a file, not standard input');
  const found = since === undefined ? paths : filesIn(paths);
  const output = Output.forReport(flags, found);
  const files = await openAll(found, flags, sourcesForReport);
  const versions: Versions[] =
    since === undefined
      ? [{ earlier: files[0].document, file: files[1] }]
      : versionsSince(
          host.files,
          findGit(),
          since,
          files,
          paths.filter(isFolder).map((path) => resolve(path)),
        );
  const result = atOnce(diffOf(versions));
  process.exitCode ??= Number(result.changes.length > 0);
  await output.finish(
    FORMATS[flags.format](
      result,
      flags.examples,
      since === undefined ? `From ${paths[0]} to ${paths[1]}` : `Changes since ${since}`,
    ),
  );
}
