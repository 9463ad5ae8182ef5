// Installs the locked dependencies unless they are there. Plain JavaScript, because it runs before any of them.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
/** @type {(folder: string) => { version?: string, devDependencies?: Record<string, string> }} */
const manifest = (folder) =>
  existsSync(join(folder, 'package.json')) ? JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) : {};

const wanted = Object.entries(manifest(root).devDependencies ?? {});
if (wanted.some(([name, version]) => manifest(join(root, 'node_modules', name)).version !== version)) {
  // During `npm install --global` from git, npm passes its own flags down; they must not apply here.
  execSync('npm ci --include=dev --ignore-scripts --global=false --location=project --dry-run=false --prefix=.', {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
}
