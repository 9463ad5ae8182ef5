/** Rule files and their lexicons, from disk. */
import { dirname, isAbsolute, join } from 'node:path';
import { t } from '@vscode/l10n';
import { host } from '#host';
import type { FileSystem } from '../host/host';
import { InputError } from '../base/input-error';
import type { ReadRules } from '../operations/rewrite';
import { type ReadBeside, readRuleFile, type Source } from '../grew/rewriting/rule-file';
import { RULES } from '../rules/catalogue';
import { collectGuidelines, type Guidelines, placeOf, projectRulesOf } from '../rules/project-rules';
import { READY_RULES_FOLDER } from '../protocol/rewriting';
import { openInput, textOf } from '../io/files';
import { isInside } from './identity';

/** With `folders`, nothing outside them is read: a project that one only opens must not show other files in its messages. */
export function readerWithin(fs: FileSystem, folders?: readonly string[]): ReadBeside {
  return (name, beside): Source => {
    const path = isAbsolute(name) ? join(name) : join(dirname(beside), name);
    if (folders && !folders.some((folder) => isInside(fs, path, folder)))
      throw new InputError(t('{0} is outside the workspace, so it is not read', path));
    return { path, text: textOf(openInput(fs, path)) };
  };
}

/** `name` is a path, or else the name of one of the ready rule files. */
export function loadRules(fs: FileSystem, name: string): ReadRules {
  const read = readerWithin(fs);
  const ready = host.installedPath(`${READY_RULES_FOLDER}/${name}.grs`);
  const source = read(!fs.exists(name) && fs.exists(ready) ? ready : name, '.');
  return { text: source.text, declared: readRuleFile(source, read) };
}

/** `names` are as the project file at that path gives them. */
export function loadGuidelines(
  fs: FileSystem,
  names: readonly string[],
  project: string,
  folders?: readonly string[],
): Guidelines {
  const read = readerWithin(fs, folders);
  const files = names.map((name) => read(name, project));
  const guidelines = collectGuidelines(files, read);
  const taken = projectRulesOf(guidelines).find(({ id }) => RULES.has(id));
  if (taken) throw new InputError(`${placeOf(taken)}: ${t('A built-in rule has the name {0}.', taken.id)}`);
  return guidelines;
}
