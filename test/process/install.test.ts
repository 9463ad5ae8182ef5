import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../scripts/paths';
import { folderWith, ko, withFeats, withoutTree } from '../support/fixtures';

/** A repository with the project's present files, committed or not, and nothing built or installed. */
function freshClone() {
  const folder = folderWith();
  const files = execSync('git ls-files -z --cached --others --exclude-standard', {
    cwd: PROJECT_ROOT,
    encoding: 'utf8',
  }).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(PROJECT_ROOT, name))))
    cpSync(join(PROJECT_ROOT, file), join(folder, file));
  execSync('git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test', {
    cwd: folder,
  });
  return folder;
}

const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
);
const npm = (cwd: string, ...parameters: string[]) =>
  execFileSync('npm', parameters, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

// npm packs the repository before it installs it, so this also tests the tarball.
test('installed from a git URL, the command and the library work', { timeout: 600_000 }, () => {
  const home = folderWith({ 'package.json': '{}', 'a.conllu': withoutTree(ko()) });
  npm(home, 'install', '--prefer-offline', `git+${pathToFileURL(freshClone()).href}`);
  const run = (input: string, ...parameters: string[]) =>
    execFileSync(join(home, 'node_modules/.bin/headway'), parameters, { cwd: home, input, encoding: 'utf8' });
  const parsed = run('', 'parse', 'a.conllu', '--no-draft');
  expect(parsed).toBe(withFeats(ko()));
  expect(run(parsed, 'check', '-', '--format', 'json')).toBe('[]\n');

  const manual = readFileSync(join(PROJECT_ROOT, 'docs/library.md'), 'utf8');
  const examples = Array.from(manual.matchAll(/```ts\n([^]*?)```/g), ([, code]) => code);
  writeFileSync(join(home, 'program.mts'), `${examples.join('')}console.log(match.sentence);`);
  const flags = [
    '--strict',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--typeRoots',
    join(PROJECT_ROOT, 'node_modules/@types'),
  ];
  const node = (...parameters: string[]) => spawnSync(process.execPath, parameters, { cwd: home, encoding: 'utf8' });
  expect(node(join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'program.mts')).toMatchObject({
    stdout: '',
    status: 0,
  });
  expect(node('program.mjs')).toMatchObject({ stderr: '', stdout: '1\n' });
});
