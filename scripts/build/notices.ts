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

const ISC_TERMS = `Permission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby
granted, provided that the above copyright notice and this permission notice appear in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL
IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,
INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN AN
ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR PERFORMANCE OF
THIS SOFTWARE.`;

function termsOf(license: string): string | undefined {
  if (license === 'ISC') return ISC_TERMS;
  const own = readFileSync(join(PROJECT_ROOT, 'LICENSE'), 'utf8');
  return license === 'MIT' ? /Permission is hereby granted[^]*THE\s+SOFTWARE\./.exec(own)?.[0] : undefined;
}

/** Some packages name their licence and their author, but ship no text. */
function licenceOf(folder: string, { name, license, author }: Manifest): string {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (file) return readFileSync(join(folder, file), 'utf8').trim();
  const terms = termsOf(license);
  if (!author || terms === undefined) throw new Error(`${name} has no licence text`);
  return `Copyright (c) ${typeof author === 'string' ? author : author.name}\n\n${terms}`;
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
