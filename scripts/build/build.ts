/** Bundles the extension, the server, its worker, the command line and the pages into dist. */
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, buildSync, type Metafile } from 'esbuild';
import { PROJECT_ROOT } from '../paths';

const dist = join(PROJECT_ROOT, 'dist');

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

/** The bundles contain other people's code, whose licences ask to be passed on. */
function writeNotices(bundles: readonly Metafile[]): void {
  const inputs = bundles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const path = join(PROJECT_ROOT, folder);
    const { name, license } = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8')) as {
      name: string;
      license: string;
    };
    const file = readdirSync(path).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(join(path, file), 'utf8').trim() : ''}\n`;
  });
  writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), notices.join(`\n${'-'.repeat(80)}\n`));
}

rmSync(dist, { recursive: true, force: true });
// jsonc-parser's default entry loads its parts in a way that no bundler can follow.
const node: BuildOptions = {
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
};
writeNotices([
  bundle({
    ...node,
    entryPoints: {
      extension: 'client/src/extension.ts',
      server: 'server/src/entry/server.ts',
      worker: 'server/src/entry/worker.ts',
      checker: 'server/src/entry/checker.ts',
    },
  }),
  bundle({ ...node, entryPoints: { cli: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  bundle({
    platform: 'browser',
    target: 'chrome120',
    entryPoints: {
      webview: 'client/webview/main.ts',
      statistics: 'client/webview/statistics.ts',
      preview: 'client/webview/preview.ts',
      lexicon: 'client/webview/lexicon.ts',
      agreement: 'client/webview/agreement.ts',
    },
  }),
]);
chmodSync(join(dist, 'cli.js'), 0o755);
