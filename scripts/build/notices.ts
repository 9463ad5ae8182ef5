/** The bundles contain other people's code, whose licences ask to be passed on. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { PROJECT_ROOT } from '../paths';

interface Manifest {
  readonly name: string;
  readonly license: string;
  readonly author?: string | { readonly name: string };
}

/** Some packages name the MIT licence and their author, but ship no text. */
function licenceOf(folder: string, { name, license, author }: Manifest): string {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (file) return readFileSync(join(folder, file), 'utf8').trim();
  const terms = /Permission is hereby granted[^]*THE\s+SOFTWARE\./.exec(
    readFileSync(join(PROJECT_ROOT, 'LICENSE'), 'utf8'),
  );
  if (license !== 'MIT' || !author || !terms) throw new Error(`${name} has no licence text`);
  return `Copyright (c) ${typeof author === 'string' ? author : author.name}\n\n${terms[0]}`;
}

export function noticesFor(bundles: readonly Metafile[]): string {
  const inputs = bundles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((input) => /node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const path = join(PROJECT_ROOT, folder);
    const manifest = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8')) as Manifest;
    return `${manifest.name} (${manifest.license})\n\n${licenceOf(path, manifest)}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n`);
}
