/** Reads a second opinion, in any format that Headway imports. */
import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { Conversion } from '../formats/convert';
import { openSource } from '../formats/source';
import type { FileSystem } from '../host/host';
import { readBytes, textOf, toInput } from '../io/files';
import { loadSegmenter, loadSplitter } from '../io/models';
import { SecondOpinion } from '../service/parsing/second-opinion';

export async function readOpinion(fs: FileSystem, path: string, language: string): Promise<SecondOpinion> {
  await fs.load([path]);
  const bytes = readBytes(fs, path);
  const source = await openSource(bytes, () => textOf(toInput(path, bytes)), {});
  const conversion = new Conversion(source, {
    language,
    segmenterFor: (code) => loadSegmenter(code, undefined, false),
    splitterFor: loadSplitter,
  });
  if (conversion.format.isRawText) throw new InputError(t('{0} has no trees, so it cannot be a second opinion.', path));
  return new SecondOpinion(basename(path), [...conversion.output()].join(''));
}
