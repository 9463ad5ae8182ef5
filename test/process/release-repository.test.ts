import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dataBlocksOf } from '../../server/src/release/data-file';
import { languageOfRepository } from '../../server/src/release/name';
import { CONTRIBUTING_DIGEST } from '../../server/src/release/repository-rules';
import { possibleFirstReleases } from '../../server/src/release/ud-versions';
import { examine } from '../../server/src/workspace/repository';
import { headway } from '../support/cli';
import { folderWith } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { sharedText, withData } from '../support/needs';
import { documents, fileOf, NAME, range, release, sentence } from '../support/release';

const README = `# Summary

Sentences about rooms, which a model has made for this test.

# Changelog

=== Machine-readable metadata (DO NOT REMOVE!) ================================
Data available since: UD v2.19
License: CC BY-NC-SA 3.0
Includes text: yes
Parallel: no
Genre: news grammar-examples
Lemmas: automatic
UPOS: automatic
XPOS: not available
Features: not available
Relations: manual native
Contributors: Last, First
Contributing: here
Contact: name@example.org
===============================================================================
`;

const ofWords = (words: number, first = 0) =>
  range(first, first + words / 20)
    .map((n) => sentence(n, { length: 20 }))
    .join('');

/** A file that is null is left out. */
function obstaclesOf(changes = {}, folder = NAME, contributingDigest: string | null = CONTRIBUTING_DIGEST) {
  const all = {
    'README.md': README,
    'LICENSE.txt': 'CC',
    'CONTRIBUTING.md': '',
    [fileOf('test')]: ofWords(400),
    ...changes,
  };
  const entries = Object.entries(all).filter(([, text]) => text !== null);
  const files = entries
    .filter(([name]) => name.endsWith('.conllu'))
    .map(([name, text]) => ({ name, isUtf8: true, text, blocks: dataBlocksOf(text) }));
  const documents = new Map(entries.filter(([name]) => /^[A-Z]/.test(name)));
  const repository = {
    folder,
    names: entries.map(([name]) => name),
    files,
    documents,
    contributingDigest: contributingDigest ?? undefined,
  };
  return examine(repository, undefined).obstacles.map(({ message }) => message);
}
const readme = (from: string | RegExp, to: string) => ({ 'README.md': README.replace(from, to) });
const sized = (train: number, dev: number, test: number) => ({
  [fileOf('train')]: train > 0 ? ofWords(train, 10_000) : null,
  [fileOf('dev')]: dev > 0 ? ofWords(dev, 20_000) : null,
  [fileOf('test')]: test > 0 ? ofWords(test) : null,
});
const parallel = { [fileOf('test')]: ofWords(400) + sentence(999, { comments: '# parallel_id = cairo/1\n' }) };

describe("UD's rules for a repository", () => {
  test.each([
    ['as it is', {}],
    [
      'with all that is allowed',
      { 'stats.xml': '', '.git': '', '.gitignore': '', '.gitattributes': '', '.travis.yml': '', 'not-to-release': '' },
    ],
    ['with README.txt', { 'README.md': null, 'README.txt': README }],
    ['with the parallel corpus of its data', { ...parallel, ...readme('Parallel: no', 'Parallel: cairo') }],
    ['that does not name its parallel corpus', parallel],
    ['with a dev file of 9,000 words', sized(90_000, 9000, 10_000)],
  ])('accept one %s', (_, changes) => expect(obstaclesOf(changes)).toEqual([]));

  test.each([
    ['.github', { '.github': '' }],
    ['headway.json', { 'headway.json': '' }],
    ['vi_other-ud-dev.conllu', { 'vi_other-ud-dev.conllu': '' }],
    ['only one README', { 'README.txt': README }],
    ['README.md is missing', { 'README.md': null }],
    ['LICENSE.txt is missing', { 'LICENSE.txt': null }],
    ['README.md has the line ends', readme(/\n/g, '\r\n')],
    ['LICENSE.txt has the line ends', { 'LICENSE.txt': 'CC\r\n' }],
    ['vi_news-ud-test.conllu is missing', sized(400, 0, 0)],
    ['only beside a train', sized(0, 400, 400)],
    ['20 sentences', sized(0, 0, 380)],
    ['100 words', { [fileOf('test')]: documents(0, 30) }],
    ['10000 in test', sized(1000, 0, 9980)],
    ['10000 in train', sized(9980, 0, 10_040)],
    ['2100 in dev', sized(19_000, 2000, 10_000)],
    ['"# Summary"', readme('# Summary', '# About')],
    ['has 6 characters', readme(/Sentences about.*/, 'Rooms.')],
    ['has 501 characters', readme(/Sentences about.*/, 'x'.repeat(501))],
    ['template', readme(/Sentences about.*/, '... 1-2 sentences (see [release checklist] for README guidelines) ...')],
    ['Changelog', readme('# Changelog', '# News')],
    ['machine-readable', readme('Machine-readable', 'Other')],
    ['UD v2.18', readme('2.19', '2.18')],
    ['UD v2.99', readme('2.19', '2.99')],
    ['License: MIT', readme(/CC BY.*/, 'MIT')],
    ['CC BY-ND', readme('BY-NC-SA', 'BY-ND')],
    ['Includes text', readme('text: yes', 'text: all')],
    ['Parallel: pud', readme('Parallel: no', 'Parallel: pud')],
    ['Parallel: cairo pud', { ...parallel, ...readme('Parallel: no', 'Parallel: cairo pud') }],
    ['Genre: news tweets', readme('grammar-examples', 'tweets')],
    ['Lemmas: not available', readme('Lemmas: automatic', 'Lemmas: not available')],
    ...['UPOS', 'XPOS', 'Features', 'Relations'].map((field) => [
      `${field}: manual"`,
      readme(new RegExp(`${field}:.*`), `${field}: manual`),
    ]),
    ['Contributing: there', readme('Contributing: here', 'Contributing: there')],
    ['"Contributors"', readme('Last, First', '')],
    ['Contact: name', readme('@example.org', '')],
  ])('find %s', (breach, changes) => expect(obstaclesOf(changes)).toEqual([expect.stringContaining(breach)]));

  test('find a wrong name, and a CONTRIBUTING.md that is changed or missing', () => {
    expect(obstaclesOf({}, 'UD_Vietnamise-News').join()).toContain('no language by the name Vietnamise');
    expect(obstaclesOf({}, NAME, 'other')).toEqual([expect.stringContaining('CONTRIBUTING.md is not')]);
    expect(obstaclesOf({ 'CONTRIBUTING.md': null }, NAME, null)).toEqual([
      expect.stringContaining('CONTRIBUTING.md is missing'),
    ]);
  });

  test('know the first release of a published treebank, and the next one for a new treebank', () => {
    expect(possibleFirstReleases('UD_Korean-Kaist')).toEqual(['UD v2.2']);
    expect(possibleFirstReleases(NAME, new Date(2026, 10, 14))).toEqual(['UD v2.19']);
    expect(possibleFirstReleases(NAME, new Date(2026, 10, 15))).toEqual(['UD v2.19', 'UD v2.20']);
  });
});

test.each([500, 15_000, 25_000, 50_000, 300_000])(
  'a default release of %d words breaks only the rules that the user must fill in',
  (words) => {
    const cwd = folderWith({
      'work/a.conllu': ofWords(words).replace(/^# sent_id = s(\d*00)$/gm, '# newdoc id = d$1\n$&'),
    });
    const { obstacles } = release(cwd);
    const isOwn = ({ message }) => /fill(ed)? in|needs a value|CONTRIBUTING.md is missing/.test(message);
    expect(obstacles.filter((each) => !isOwn(each))).toEqual([]);
    if (words > 500) return;
    const filled = readFileSync(join(cwd, NAME, 'README.md'), 'utf8').replace(
      /^([A-Z][\w ]*): FILL IN.*/gm,
      (_, field) => README.match(new RegExp(`^${field}:.*`, 'm'))[0],
    );
    writeFileSync(join(cwd, NAME, 'README.md'), filled.replaceAll('FILL IN', 'Filled in'));
    expect(release(cwd, '--license', 'CC BY-NC-SA 3.0').obstacles).toEqual([
      expect.objectContaining({ message: expect.stringContaining('CONTRIBUTING.md') }),
    ]);
  },
);

test('the report on a repository names errors, overlap and moves', () => {
  const cwd = folderWith({ [`${NAME}/README.md`]: README });
  const folder = join(cwd, NAME);
  git(folder, 'init');
  commitFiles(folder, { [fileOf('train')]: documents(0, 40), [fileOf('test')]: documents(40, 50) });
  git(folder, 'tag', 'r1');
  const tested = documents(35, 50) + sentence(1, { id: 'again' }).replace('NOUN', 'noun');
  commitFiles(folder, { [fileOf('train')]: documents(0, 35), [fileOf('test')]: tested });
  const { status, stdout } = headway(['release', NAME, '--format', 'json', '--workflow'], { cwd });
  const { notes, obstacles } = JSON.parse(stdout);
  const found = (kind: string) => obstacles.find((obstacle) => obstacle.kind === kind);
  expect([status, notes.join()]).toEqual([1, expect.stringMatching(/No workflow was added.*already allow this error/)]);
  expect(found('errors').message).toContain('headway fix --rule');
  expect(found('overlap').sentences).toEqual(['again']);
  expect(found('moved')).toMatchObject({ message: expect.stringContaining('r1'), places: { length: 6 } });
});

withData("UD's own data", () => {
  test('has no language whose name is unknown', () => {
    const names = sharedText('validator/language-data/names.tsv')
      .trim()
      .split('\n')
      .map((line) => line.split('\t'));
    expect(names.filter(([name, code]) => languageOfRepository(`UD_${name}-News`) !== code)).toEqual([]);
  });
});
