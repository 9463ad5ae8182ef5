/** The names of annotators. */
import { t } from '@vscode/l10n';
import { withoutDiacritics } from '../languages/vietnamese/diacritics';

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
  const clashes = names.flatMap((name, i) => {
    // Bình and Binh may be two people, but a lone Binh in a later round is a slip.
    const isSlipFor = (other: string): boolean => !names.includes(other) && withoutDiacritics(other) === name;
    const others = [...names.slice(0, i), ...known.filter((other) => other !== name)];
    const isAlike = (other: string): boolean =>
      other.toLowerCase() === name.toLowerCase() || (!known.includes(name) && isSlipFor(other));
    return others.filter(isAlike);
  });
  return clashes.length > 0
    ? t('The name {0} is already in use. Write it in the same way, or choose a clearly different name.', clashes[0])
    : undefined;
}
