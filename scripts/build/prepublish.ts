/** Refuses to publish what the owner has not completed; see docs/development.md. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import { PROJECT_ROOT } from '../paths';

const changelog = readFileSync(join(PROJECT_ROOT, 'CHANGELOG.md'), 'utf8');
const conditions: [boolean, string][] = [
  [
    process.argv[2] !== 'vsce',
    'From this folder the extension would get the wrong id. Use "npm run package", and publish headway.vsix.',
  ],
  ['repository' in manifest, 'Add "repository" to package.json, so that the links and the picture of the README work.'],
  [changelog.includes(`## ${manifest.version}\n`), `CHANGELOG.md has no section for ${manifest.version}.`],
];
for (const [holds, remedy] of conditions) {
  if (holds) continue;
  console.error(remedy);
  process.exitCode = 1;
}
