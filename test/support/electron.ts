/** A simulation of desktop VS Code's files. Its program is Node, which behaves as Electron does where Headway can tell. */
import { chmodSync, cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { PROJECT_ROOT } from '../../scripts/paths';
import { folderWith } from './fixtures';

const NAME = "Visual Studio Code/Code Helper (it's 100%)";

const PRELOAD = `
process.versions.electron = '34.5.1';
process.execPath = require('node:path').join(__dirname, ${JSON.stringify(NAME)});
`;

/** Without the variable, Electron opens a window and exits with 0. */
const PROGRAM = `#!/bin/sh
[ "$ELECTRON_RUN_AS_NODE" = 1 ] || exit 0
exec '${process.execPath}' --require "$(dirname "$0")/../preload.cjs" "$@"
`;

/** Returns the path of the program. Each call uses another folder, as an update of VS Code may. */
export function installVsCode() {
  const program = join(folderWith({ [NAME]: PROGRAM, 'preload.cjs': PRELOAD }), NAME);
  chmodSync(program, 0o755);
  return program;
}

/** Returns the folder of that version of the extension. */
export function installExtension(extensionsFolder: string, version: string) {
  const folder = join(extensionsFolder, `headway.headway-${version}`);
  for (const name of ['cli.js', 'server.js', 'worker.js', 'tables'])
    cpSync(join(PROJECT_ROOT, 'dist', name), join(folder, 'dist', name), { recursive: true });
  symlinkSync(join(PROJECT_ROOT, 'server'), join(folder, 'server'));
  return folder;
}

/** The language client sets the variable for the server alone, so git does not inherit it. */
export async function startServer(program: string, extension: string, parameters = {}) {
  vi.stubEnv('ELECTRON_RUN_AS_NODE', '1');
  const client = await LspClient.start(parameters, join(extension, 'dist/cli.js'), program).finally(vi.unstubAllEnvs);
  onTestFinished(() => client.stop());
  return client;
}
