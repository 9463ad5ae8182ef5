/** The name of a UD repository, such as `UD_Korean-News`, and the names of its files. */
import { t } from '@vscode/l10n';
import names from '../../data/language-names.json';

export const SPLITS = ['train', 'dev', 'test'] as const;
export type Split = (typeof SPLITS)[number];

/** UD leaves this folder of a repository out of its releases. */
export const WITHHELD_FOLDER = 'not-to-release';
export const RECORD_FOLDER = `${WITHHELD_FOLDER}/headway-release`;
export const RECORD_FILE = `${RECORD_FOLDER}/record.json`;

export function bySplit<Value>(valueOf: (split: Split) => Value): Record<Split, Value> {
  return { train: valueOf('train'), dev: valueOf('dev'), test: valueOf('test') };
}

const NAME = /^UD_([A-Z][A-Za-z_]*)-([A-Za-z]+)$/;
const CODES: ReadonlyMap<string, string> = new Map(Object.entries(names.codes));

/** As it stands in the names of UD's repositories. */
export function languageNameOf(code: string): string | undefined {
  return [...CODES].find(([, own]) => own === code)?.[0];
}

export function languageOfRepository(name: string): string | undefined {
  return CODES.get(partsOfName(name)?.language ?? '');
}

export function partsOfName(name: string): { language: string; treebank: string } | undefined {
  const match = NAME.exec(name);
  return match ? { language: match[1], treebank: match[2] } : undefined;
}

export function faultInName(name: string): string | undefined {
  const language = partsOfName(name)?.language;
  if (language === undefined)
    return t(
      'A UD repository cannot be named {0}. Write a name like UD_Korean-News, with only English letters after the hyphen.',
      name,
    );
  return CODES.has(language) ? undefined : t('UD has no language by the name {0}.', language);
}

export function dataFileName(language: string, name: string, split: Split): string {
  return `${language}_${partsOfName(name)?.treebank.toLowerCase() ?? ''}-ud-${split}.conllu`;
}

/** A large train set may come in parts, such as `train-a`. */
export function splitOfFile(path: string): Split | undefined {
  const name = /-ud-([a-z]+)(?:-\w+)?\.conllu$/.exec(path)?.[1];
  return SPLITS.find((split) => split === name);
}
