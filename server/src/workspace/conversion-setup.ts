/** What a conversion needs from the disk: its source's cells or text, and the project's own rules. */
import type { FileSystem } from '../host/host';
import { InputError } from '../base/input-error';
import { optionsFor, type Rewriter, rewriterFor } from '../grew/rewriting/rewrite';
import { readRuleFile } from '../grew/rewriting/rule-file';
import type { Sheet } from '../formats/sheets/sheet';
import { sheetsIn, textOfSheets } from '../formats/sheets/workbook';
import { checkOptions } from '../rules/options';
import type { Project } from './find-project';
import { readerWithin } from './rule-files';

export async function workbookSource(bytes: Buffer): Promise<{ text: string; sheets?: Sheet[] }> {
  const sheets = await sheetsIn(bytes);
  return { text: textOfSheets(sheets), sheets };
}

/** `folders` are the editor's, outside which no rule file is read. */
export function ownConversion(
  fs: FileSystem,
  project: Project | undefined,
  language: string,
  folders?: readonly string[],
): Rewriter | undefined {
  const entries = Object.values(project?.config.treebanks ?? {});
  const name = entries.find((entry) => entry.toUd && entry.language === language)?.toUd ?? project?.config.toUd;
  if (!project || name === undefined) return undefined;
  const read = readerWithin(fs, folders);
  const rules = readRuleFile(read(name, project.path), read);
  if (!rules.has('main')) throw new InputError(`${name} has no strategy main`);
  return rewriterFor(rules.strategy('main'), optionsFor(checkOptions({ language }), 'ud'));
}
