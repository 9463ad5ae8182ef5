/** Packages with which code-server runs Headway as vscode.dev does: in the web worker host, with no Node side. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { VSIX } from '../paths';

const MANIFEST = 'extension/package.json';

/** The same package without its Node bundles. Gives its path. */
export function webOnlyPackage(folder: string): string {
  const parts = unzipSync(readFileSync(VSIX), {
    filter: ({ name }) => !/dist\/(extension|server|worker|checker|rewriter|cli)\.js$/.test(name),
  });
  const manifest = JSON.parse(strFromU8(parts[MANIFEST])) as object;
  parts[MANIFEST] = strToU8(JSON.stringify({ ...manifest, main: undefined, extensionKind: ['web'] }));
  const path = join(folder, 'web-only.vsix');
  writeFileSync(path, zipSync(parts, { level: 0 }));
  return path;
}
