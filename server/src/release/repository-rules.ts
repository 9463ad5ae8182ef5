/** What UD asks of the files at the top of a repository, and of the text of its README. */
import { t } from '@vscode/l10n';
import { type DataFacts, faultsInMetadata, metadataStart, TO_FILL } from './metadata';
import { dataFileName, faultInName, splitOfFile, SPLITS, WITHHELD_FOLDER } from './name';

export const READMES = ['README.md', 'README.txt'];
export const LICENSE_FILE = 'LICENSE.txt';
export const CONTRIBUTING_FILE = 'CONTRIBUTING.md';
export const DOCUMENTS = [...READMES, LICENSE_FILE, CONTRIBUTING_FILE];
const ALSO_ALLOWED = ['stats.xml', '.git', '.gitignore', '.gitattributes', '.travis.yml', WITHHELD_FOLDER];

/** UD creates CONTRIBUTING.md with each repository, and knows it by this SHA-256. */
export const CONTRIBUTING_DIGEST = '042512241e1d9db521e7ca59f727b9a37c4b5bad12067d29ee29a3cc5606580b';
const SUMMARY = { least: 40, most: 500 };
const TEMPLATE_SUMMARY = /1-2 sentences \(see \[release checklist\]/;

export function faultsInNames(repository: string, names: readonly string[], language: string): string[] {
  const fault = faultInName(repository);
  const data = SPLITS.map((split) => dataFileName(language, repository, split));
  const isData = (name: string): boolean => (fault ? splitOfFile(name) !== undefined : data.includes(name));
  const readmes = names.filter((name) => READMES.includes(name));
  const hasTest = names.some((name) => isData(name) && splitOfFile(name) === 'test');
  const missing = [
    ...(readmes.length === 0 ? ['README.md'] : []),
    ...(names.includes(LICENSE_FILE) ? [] : [LICENSE_FILE]),
    ...(hasTest ? [] : [fault ? 'xx_y-ud-test.conllu' : data[2]]),
  ];
  const strays = names.filter((name) => !DOCUMENTS.includes(name) && !ALSO_ALLOWED.includes(name) && !isData(name));
  return [
    ...(fault ? [fault] : []),
    ...missing.map((name) => t('{0} is missing.', name)),
    ...(readmes.length > 1 ? [t('There must be only one README.')] : []),
    ...strays.map((name) => t('UD allows no {0} at the top of a repository. Move it into not-to-release.', name)),
  ];
}

/** `digest` is that of the file's bytes, if there is such a file. */
export function faultsInContributing(digest: string | undefined): string[] {
  if (digest === CONTRIBUTING_DIGEST) return [];
  return [
    digest === undefined
      ? t('CONTRIBUTING.md is missing. UD creates it with your repository, so release into a clone of that.')
      : t('CONTRIBUTING.md is not the one that UD creates. Restore it from the repository that UD has made for you.'),
  ];
}

export function faultsInLineEnds(name: string, text: string): string[] {
  return text.includes('\r') ? [t('{0} has the line ends of Windows. Save it with LF.', name)] : [];
}

export function faultsInReadme(readme: string, facts: DataFacts): string[] {
  const start = metadataStart(readme);
  const text = start < 0 ? readme : readme.slice(0, start);
  const summary = summaryIn(text);
  const faults: [boolean, string][] = [
    [text.includes(TO_FILL), t('The README has parts left to fill in.')],
    [summary === undefined, t('The README has no section "{0}".', '# Summary')],
    [TEMPLATE_SUMMARY.test(summary ?? ''), t("The README's summary is still that of UD's template.")],
    [
      summary !== undefined && (summary.length < SUMMARY.least || summary.length > SUMMARY.most),
      t(
        "The README's summary has {0} characters. UD asks for {1} to {2}.",
        summary?.length ?? 0,
        SUMMARY.least,
        SUMMARY.most,
      ),
    ],
    [!/changelog/i.test(readme), t('The README has no section "{0}".', '# Changelog')],
  ];
  return [...faults.flatMap(([applies, fault]) => (applies ? fault : [])), ...faultsInMetadata(readme, facts)];
}

function summaryIn(text: string): string | undefined {
  const section = text.split(/^(?=#\s)/m).find((part) => /^#\s+Summary\s*$/im.test(part.split('\n', 1)[0]));
  return section?.replace(/^.*/, '').replace(/\s+/g, ' ').trim();
}
