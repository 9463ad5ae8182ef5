/** Bundles the extension, the server, its worker, the command line and the pages into dist. */
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, buildSync, type Metafile } from 'esbuild';
import ts from 'typescript';
import { PROJECT_ROOT } from '../paths';
import { noticesFor } from './notices';
import { WEB_BUNDLES } from './web';

const dist = join(PROJECT_ROOT, 'dist');
const LIBRARY = 'server/src/entry/library.ts';
/** Only some imports need these. Each is a file of its own, so that Node does not read it at every start. */
const LOADED_LATE = {
  zip: '@zip.js/zip.js/lib/zip-core-custom.js',
  saxes: 'saxes',
  numfmt: 'numfmt',
  marked: 'marked',
  htmlparser2: 'htmlparser2',
};

function bundle(options: BuildOptions): Metafile {
  return buildSync({
    absWorkingDir: PROJECT_ROOT,
    outdir: dist,
    bundle: true,
    // Starts sooner. Names stay, so that a stack trace can be read.
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'warning',
    ...options,
    metafile: true,
  }).metafile;
}

function writeLibraryTypes(): void {
  const { outputText } = ts.transpileDeclaration(readFileSync(join(PROJECT_ROOT, LIBRARY), 'utf8'), {});
  writeFileSync(join(dist, 'library.d.ts'), outputText);
}

rmSync(dist, { recursive: true, force: true });
// jsonc-parser's default entry loads its parts in a way that no bundler can follow.
const node: BuildOptions = {
  platform: 'node',
  target: 'node20',
  external: ['vscode', './libraries/*'],
  // Node reads a table faster as JSON than as code, and the tables of encodings only when they are needed.
  loader: { '.json': 'copy' },
  assetNames: 'tables/[name]-[hash]',
  alias: {
    'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
    ...Object.fromEntries(Object.entries(LOADED_LATE).map(([file, name]) => [name, `./libraries/${file}.js`])),
  },
};
const notices = noticesFor([
  ...WEB_BUNDLES.map(bundle),
  bundle({ platform: 'node', target: 'node20', entryPoints: LOADED_LATE, outdir: join(dist, 'libraries') }),
  bundle({
    ...node,
    entryPoints: {
      extension: 'client/src/extension.ts',
      server: 'server/src/entry/server.ts',
      worker: 'server/src/entry/worker.ts',
      checker: 'server/src/entry/checker.ts',
      rewriter: 'server/src/entry/rewriter.ts',
      library: LIBRARY,
    },
  }),
  bundle({ ...node, entryPoints: { cli: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  bundle({
    platform: 'browser',
    target: 'chrome120',
    entryPoints: {
      webview: 'client/webview/main.ts',
      statistics: 'client/webview/statistics.ts',
      places: 'client/webview/places/main.ts',
      lexicon: 'client/webview/lexicon.ts',
      agreement: 'client/webview/agreement.ts',
      'new-text': 'client/webview/new-text.ts',
    },
  }),
]);
writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), notices);
writeLibraryTypes();
chmodSync(join(dist, 'cli.js'), 0o755);
