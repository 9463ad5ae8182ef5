import './compiler';
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { host } from '#host';
import { version } from '../../../package.json';
import { logFailuresTo } from '../base/failure-log';
import { InputError, messageOf } from '../base/input-error';
import { cannot } from '../base/attempt';
import { assignCommand } from './assign';
import { checkCommand } from './check';
import { consistencyCommand } from './consistency';
import { convertCommand } from './convert';
import { diffCommand } from './diff/command';
import { draftsCommand } from './drafts';
import { evalCommand } from './eval';
import { fixCommand } from './fix';
import { mergeCommand } from './merge';
import { parseCommand } from './parse';
import { releaseCommand } from './release';
import { renderCommand } from './render';
import { renumberCommand } from './renumber';
import { rewriteCommand, translitCommand } from './rewrite';
import { lexiconCommand, searchCommand } from './search';
import { setupGitCommand } from './setup-git';
import { statsCommand } from './stats';
import { adjudicateCommand, agreementCommand } from './team';
import { say } from './terminal';
import { trainCommand } from './train';

const lspCommand = new Command('lsp')
  .description('run the language server for any editor')
  .option('--stdio', 'talk over standard input and output (the default)')
  .option('--clientProcessId <pid>', 'exit when this process does')
  .action(() => {
    if (!process.argv.includes('--stdio')) process.argv.push('--stdio');
    // The server is a bundle of its own, so that the other commands do not pay for loading it.
    createRequire(__filename)(host.installedPath('dist/server.js'));
  });

const program = new Command('headway')
  .description('Check, fix and parse CoNLL-U treebanks.')
  .version(version)
  .exitOverride();
for (const command of [
  checkCommand,
  fixCommand,
  parseCommand,
  trainCommand,
  evalCommand,
  renderCommand,
  convertCommand,
  searchCommand,
  rewriteCommand,
  translitCommand,
  renumberCommand,
  lexiconCommand,
  consistencyCommand,
  diffCommand,
  draftsCommand,
  statsCommand,
  assignCommand,
  agreementCommand,
  adjudicateCommand,
  releaseCommand,
  mergeCommand,
  setupGitCommand,
  lspCommand,
]) {
  program.addCommand(command.exitOverride());
}

logFailuresTo((message) => say(`headway: ${message}`));

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A closed pipe means that the reader, such as `head`, has all it wants.
  if (error.code !== 'EPIPE') say(`headway: ${cannot('write', 'the output', error).message}`);
  process.exit(error.code === 'EPIPE' ? undefined : 2);
});

// Left to itself, commander takes Electron for a packaged app, whose arguments have no script before them.
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError) say(`headway: ${error.message}`);
  else if (!(error instanceof CommanderError)) say(`headway: internal error: ${messageOf(error)}`);
});
