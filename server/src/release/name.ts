/** The name of a UD repository, such as `UD_Korean-News`, and the names of its files. */
import { t } from '@vscode/l10n';

export const SPLITS = ['train', 'dev', 'test'] as const;
export type Split = (typeof SPLITS)[number];

const NAME = /^UD_([A-Z][A-Za-z_]*)-([A-Z][A-Za-z]*)$/;
const englishNames = new Intl.DisplayNames(['en'], { type: 'language' });

export function languageNameOf(code: string): string {
  return (englishNames.of(code) ?? code)
    .normalize('NFD')
    .replaceAll(' ', '_')
    .replace(/[^A-Za-z_]/g, '');
}

export function partsOfName(name: string): { language: string; treebank: string } | undefined {
  const match = NAME.exec(name);
  return match ? { language: match[1], treebank: match[2] } : undefined;
}

export function faultInName(name: string): string | undefined {
  return NAME.test(name)
    ? undefined
    : t(
        '{0} is no name for a UD repository. Write one like UD_Korean-News, with English letters only after the hyphen.',
        name,
      );
}

export function dataFileName(language: string, name: string, split: Split): string {
  return `${language}_${partsOfName(name)?.treebank.toLowerCase() ?? ''}-ud-${split}.conllu`;
}

/** A large train set may come in parts, such as `train-a`. */
export function splitOfFile(path: string): Split | undefined {
  const name = /-ud-([a-z]+)(?:-\w+)?\.conllu$/.exec(path)?.[1];
  return SPLITS.find((split) => split === name);
}
