/** Packs the built extension from a copy, because its name and its page are not those of the npm package. */
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import manifest from '../../package.json';
import { EXTENSION_FOLDER, PROJECT_ROOT, VSIX } from '../paths';

const EXTENSION_NAME = 'headway';
const PICTURE = /!\[([^\]]*)\]\(([^):]+\.png)\)/g;
const RELATIVE_LINK = /(?<!!)\[([^\]]*)\]\([^):]*\)/g;

/** VS Code can follow no relative link on an extension's page. Until there is a repository to point to, they become text. */
function standingAlone(markdown: string): string {
  const dataOf = (path: string): string => readFileSync(join(PROJECT_ROOT, path), 'base64');
  return markdown
    .replace(RELATIVE_LINK, '$1')
    .replace(PICTURE, (_, text: string, path: string) => `![${text}](data:image/png;base64,${dataOf(path)})`);
}

const hasRepository = 'repository' in manifest;
const translations = readdirSync(PROJECT_ROOT).filter((name) => name.startsWith('package.nls'));
rmSync(EXTENSION_FOLDER, { recursive: true, force: true });
for (const path of [...manifest.files.filter((name) => !name.includes('*')), ...translations]) {
  const filter = (source: string): boolean => !/library\.(js|d\.ts)$/.test(source);
  cpSync(join(PROJECT_ROOT, path), join(EXTENSION_FOLDER, path), { recursive: true, filter });
}
const forNpm = {
  scripts: undefined,
  exports: undefined,
  types: undefined,
  imports: undefined,
  devDependencies: undefined,
};
writeFileSync(
  join(EXTENSION_FOLDER, 'package.json'),
  JSON.stringify({ ...manifest, ...forNpm, name: EXTENSION_NAME }, null, 2),
);
for (const path of hasRepository ? [] : ['README.md', 'CHANGELOG.md'].map((name) => join(EXTENSION_FOLDER, name)))
  writeFileSync(path, standingAlone(readFileSync(path, 'utf8')));

void createVSIX({
  cwd: EXTENSION_FOLDER,
  packagePath: VSIX,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: hasRepository,
});
