/** Opens the examples with the extension loaded. */
import { execSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import which from 'which';
import { EXTENSION_FOLDER, PROJECT_ROOT, VSIX } from '../paths';
import { startCodeServer } from './code-server';

// A copy, so that trying things out leaves the project's own examples alone.
const examples = join(PROJECT_ROOT, '.cache/examples');
const firstFile = join(examples, 'korean.conllu');

const SETTINGS = {
  'headway.showDiagramAtStart': true,
  'git.enabled': false,
  'git.openRepositoryInParentFolders': 'never',
  'workbench.startupEditor': 'none',
};

async function start(): Promise<void> {
  cpSync(join(PROJECT_ROOT, 'examples'), examples, { recursive: true, force: false });
  mkdirSync(join(examples, '.vscode'), { recursive: true });
  writeFileSync(join(examples, '.vscode/settings.json'), JSON.stringify(SETTINGS, null, 2));
  if (which.sync('code', { nothrow: true })) {
    // On Windows `code` is a batch file, which only a shell can run.
    const quoted = (path: string): string =>
      process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
    execSync(
      `code --new-window --extensionDevelopmentPath=${quoted(EXTENSION_FOLDER)} ${quoted(examples)} ${quoted(firstFile)}`,
      { stdio: 'inherit' },
    );
    return;
  }
  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({ folder: join(PROJECT_ROOT, '.cache/profile'), extensions: [VSIX], password });
  console.log(
    `\nOpen:     ${server.urlFor(examples, { openFile: firstFile })}\nPassword: ${password}\n\nPress Ctrl+C to stop.`,
  );
}

void start();
