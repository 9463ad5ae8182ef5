/** Adds the workflow that checks each pull request to a working repository. */
import { basename, dirname, join, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import type { FileSystem } from '../host/host';
import { partsOfName } from '../release/name';
import { readInstalled } from '../io/files';
import type { FileWrite } from './gate';

const SOURCE = 'examples/check-treebank.yml';
const TARGET = '.github/workflows/check-treebank.yml';

/** GitHub runs only the workflows at the top of a repository. */
function topOf(fs: FileSystem, folder: string): string {
  for (let current = resolve(folder); dirname(current) !== current; current = dirname(current))
    if (fs.exists(join(current, '.git'))) return current;
  return resolve(folder);
}

export async function workflowFor(fs: FileSystem, folder: string): Promise<{ writes: FileWrite[]; note: string }> {
  const top = topOf(fs, folder);
  const path = join(top, TARGET);
  if (partsOfName(basename(top)))
    return {
      writes: [],
      note: t(
        'No workflow was added, because UD allows no .github in {0}. Add it to your working repository.',
        basename(top),
      ),
    };
  if (fs.exists(path)) return { writes: [], note: t('{0} is there already, and is left as it is.', path) };
  return {
    writes: [{ type: 'create', path, content: await readInstalled(SOURCE) }],
    note: t('The workflow is in {0}.', path),
  };
}
