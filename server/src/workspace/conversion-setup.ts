/** What a conversion needs from the disk: the project's own rules. */
import type { FileSystem } from '../host/host';
import { InputError } from '../base/input-error';
import { optionsFor, type Rewriter, rewriterFor } from '../grew/rewriting/rewrite';
import { readRuleFile } from '../grew/rewriting/rule-file';
import { checkOptions } from '../rules/options';
import type { Project } from './find-project';
import { readerWithin } from './rule-files';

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
