/** Opens the examples with the extension loaded. */
import { execSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import which from 'which';
import { PROJECT_ROOT, VSIX } from '../paths';
import { startCodeServer } from './code-server';

const examples = join(PROJECT_ROOT, 'examples');
const firstFile = join(examples, 'korean.conllu');

async function start(): Promise<void> {
  if (which.sync('code', { nothrow: true })) {
    // On Windows `code` is a batch file, which only a shell can run.
    const quoted = (path: string): string =>
      process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
    execSync(
      `code --new-window --extensionDevelopmentPath=${quoted(PROJECT_ROOT)} ${quoted(examples)} ${quoted(firstFile)}`,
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
