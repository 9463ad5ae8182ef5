/** The names of annotators. */
import { t } from '@vscode/l10n';

/** It becomes the name of a folder, on any system. */
const NAME = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N} ._-]{0,60}[\p{L}\p{M}\p{N}])?$/u;
const RESERVED_ON_WINDOWS = /^(aux|con|nul|prn|com\d|lpt\d)(\.|$)/i;

export function namesIn(list: string): string[] {
  return list.split(',').flatMap((name) => name.trim().normalize() || []);
}

/** Why the names cannot be used, if so. `known` are those of earlier batches. */
export function faultInNames(names: readonly string[], known: readonly string[] = []): string | undefined {
  if (names.length === 0) return t('Name at least one annotator.');
  const unfit = names.find((name) => !NAME.test(name) || RESERVED_ON_WINDOWS.test(name));
  if (unfit !== undefined)
    return t('"{0}" cannot be the name of a folder. Use letters, digits, spaces and hyphens.', unfit);
  const others = (i: number): string[] => [...names.slice(0, i), ...known.filter((name) => name !== names[i])];
  const twice = names.find((name, i) => others(i).some((other) => other.toLowerCase() === name.toLowerCase()));
  return twice && t('The name {0} is already in use, perhaps with other capital letters.', twice);
}
