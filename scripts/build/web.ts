/** How the extension and its worker are bundled for a browser. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { lengthOfHeader } from '../../server/src/parser/storage/model-file';
import { PROJECT_ROOT } from '../paths';

/** A browser cannot list an extension's files, and needs rules and the models' headers before it has fetched anything. */
function installedFiles(): [string, number, string][] {
  const entries = ['server/models', 'l10n', 'examples'].flatMap((folder) =>
    readdirSync(join(PROJECT_ROOT, folder), { recursive: true, withFileTypes: true }),
  );
  return entries
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => {
      const path = join(parentPath, name);
      const bytes = readFileSync(path);
      const whole = /\.(grs|lex|yml)$/.test(name) ? bytes.length : 0;
      const start = bytes.subarray(0, name.endsWith('.model') ? lengthOfHeader(bytes) : whole);
      return [relative(PROJECT_ROOT, path).replaceAll('\\', '/'), bytes.length, start.toString('base64')];
    });
}

const BROTLI = './node_modules/brotli-wasm/pkg.web';

const browser: BuildOptions = {
  platform: 'browser',
  target: 'chrome120',
  external: ['vscode'],
  inject: ['scripts/build/web-globals.ts'],
  loader: { '.wasm': 'binary' },
  alias: {
    'node:path': 'path-browserify',
    'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
    'brotli-wasm/web': `${BROTLI}/brotli_wasm.js`,
    'brotli-wasm/code': `${BROTLI}/brotli_wasm_bg.wasm`,
  },
};

export const WEB_BUNDLES: BuildOptions[] = [
  {
    ...browser,
    format: 'cjs',
    entryPoints: { 'web/extension': 'client/src/extension.ts' },
    define: { INSTALLED_FILES: JSON.stringify(installedFiles()) },
  },
  { ...browser, entryPoints: { 'web/worker': 'server/src/entry/web-worker.ts' }, define: { 'import.meta.url': '""' } },
];
