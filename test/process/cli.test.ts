import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, PROJECT_ROOT } from '../../scripts/paths';
import { checkJson, headway } from '../support/cli';
import { en, folderWith, ko, two, vi, withFeats, withoutTree } from '../support/fixtures';

describe('check', () => {
  test('exits with 0 for warnings, and with 1 for errors', () => {
    expect(headway(['check', '-'], { input: ko('3.xpos=NNG') })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('warning'),
    });
    expect(headway(['check', '-'], { input: ko('3.head=3') })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^-:5:\d+: error: .*\[head-self-loop\]\n$/),
    });
  });

  test('prints JSON as in the contract', () => {
    expect(checkJson(['-'], { input: ko() })).toEqual([]);
    expect(checkJson(['-'], { input: vi('3.upos=noun') })).toEqual([
      {
        file: '-',
        line: 5,
        column: 11,
        rule: 'unknown-upos',
        severity: 'error',
        message: 'Write the tag noun as NOUN.',
      },
    ]);
  });

  test("prints SARIF and GitHub annotations, with the file's text kept as text", () => {
    const cwd = folderWith({ 'a, b.conllu': vi('3.upos=\x1b[2J%0A') });
    const [run] = JSON.parse(headway(['check', '.', '--format', 'sarif'], { cwd }).stdout).runs;
    expect(run.results[0]).toMatchObject({
      ruleId: 'unknown-upos',
      level: 'error',
      locations: [{ physicalLocation: { artifactLocation: { uri: 'a%2C%20b.conllu' }, region: { startLine: 5 } } }],
    });
    expect(headway(['check', '.', '--format', 'github'], { cwd }).stdout).toMatch(
      /^::error file=a%2C b.conllu,line=5,col=11,.*\\u001b\[2J%250A/m,
    );
    expect(headway(['check', '.'], { cwd }).stdout).not.toContain('\x1b');
  });

  test('doubles braces in SARIF messages, and names no file of this machine as help', () => {
    const { stdout } = headway(['check', '-', '--format', 'sarif'], { input: vi('3.upos={0}') });
    expect(JSON.parse(stdout).runs[0].results[0].message.text).toContain('tag {{0}}.');
    expect(stdout).not.toContain('file:');
  });

  test('searches folders, with ids unique in each treebank', () => {
    const cwd = folderWith({
      'a.conllu': vi(),
      'deep/b.conll': vi(),
      'c.conllu': ko(['k1', 'v1']),
      'own/d.conllu': vi(),
      'own/headway.json': '{}',
      'notes.txt': 'x',
    });
    expect(checkJson(['.', 'a.conllu'], { cwd })).toMatchObject([
      {
        file: join('deep', 'b.conll'),
        rule: 'non-unique-sent-id',
        message: expect.stringContaining('a.conllu, line 1'),
      },
    ]);
  });

  test('reads the nearest project file, and lets a flag override it', () => {
    const config = '{ "formatVersion": 1, "language": "vi", "rules": { "non-projective": "error" }, /* a remark */ }';
    const cwd = folderWith({ 'headway.json': config, 'data/a.conllu': ko('1.head=3', '1.deprel=nmod:tmod') });
    expect(checkJson(['data'], { cwd })).toMatchObject([{ rule: 'non-projective', severity: 'error' }]);
    expect(checkJson(['data', '--lang', 'ko'], { cwd }).map(({ rule }) => rule)).toContain('unknown-deprel');
  });

  test('never truncates', () => {
    expect(
      checkJson(['-'], { input: Array.from({ length: 5000 }, (_, i) => vi('3.upos=noun', ['v1', `s${i}`])).join('') }),
    ).toHaveLength(5000);
  });
});

describe('fix', () => {
  test('prints, and changes the analysis only with --unsafe', () => {
    const input = ko('2.upos=noun', '2.xpos=NNG');
    expect(headway(['fix', '-'], { input })).toMatchObject({ status: 0, stdout: ko('2.upos=NOUN', '2.xpos=NNG') });
    expect(headway(['fix', '-', '--unsafe'], { input }).stdout).toBe(ko('2.upos=NOUN', '2.xpos=NNG', '2.deprel=obl'));
  });

  test('--write replaces the file behind a link, keeps its mode and leaves nothing else', () => {
    const cwd = folderWith({ 'a.conllu': vi('3.deprel=dobj') });
    chmodSync(join(cwd, 'a.conllu'), 0o640);
    symlinkSync('a.conllu', join(cwd, 'link.conllu'));
    expect(headway(['fix', 'link.conllu', '--write'], { cwd })).toMatchObject({ status: 0, stdout: '' });
    expect(readFileSync(join(cwd, 'a.conllu'), 'utf8')).toBe(vi());
    expect([
      lstatSync(join(cwd, 'link.conllu')).isSymbolicLink(),
      statSync(join(cwd, 'a.conllu')).mode & 0o777,
    ]).toEqual([true, 0o640]);
    expect(readdirSync(cwd)).toHaveLength(2);
  });

  test('changes nothing in a file whose encoding would be a guess, until it is named', () => {
    const text = en('1.lemma=café');
    const cwd = folderWith({ 'a.conllu': Buffer.from(text, 'latin1') });
    expect(headway(['fix', 'a.conllu', '--write'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/line 3 is not UTF-8.*--encoding/),
    });
    expect(readFileSync(join(cwd, 'a.conllu'), 'latin1')).toBe(text);
    expect(headway(['fix', 'a.conllu', '--encoding', 'latin1'], { cwd }).stdout).toBe(text);
  });
});

describe('parse', () => {
  test('fills the empty cells and keeps every other byte', () => {
    const odd = (text: string) => `\ufeff${text}`.replaceAll('\n', '\r\n').trimEnd();
    expect(headway(['parse', '-', '--no-draft'], { input: odd(withoutTree(ko())) })).toMatchObject({
      status: 0,
      stdout: odd(withFeats(ko())),
    });
  });

  test('replaces what is set only with --overwrite', () => {
    const input = ko('2.head=3');
    expect(headway(['parse', '-', '--no-draft'], { input }).stdout).toBe(input);
    expect(
      headway(['parse', '-', '--no-draft', '--overwrite', '--decoder', 'eisner', '--model', 'ko-gsd'], { input })
        .stdout,
    ).toBe(ko());
  });

  test('--confidence marks the heads that it chose', () => {
    expect(headway(['parse', '-', '--no-draft', '--confidence'], { input: ko('4.head=_') }).stdout).toBe(
      withFeats(ko('4.misc=HeadProb=1.00|SpaceAfter=No')),
    );
  });

  test('leaves a sentence over the limit, and says so', () => {
    const long = `${Array.from({ length: 501 }, (_, i) => `${i + 1}\t말${'\t_'.repeat(8)}\n`).join('')}\n`;
    expect(headway(['parse', '-', '--no-draft'], { input: long + withoutTree(ko()) })).toMatchObject({
      stdout: long + withFeats(ko()),
      stderr: expect.stringContaining('500 words'),
    });
  });
});

test('train gives the same model for the same seed, and parse can use it', () => {
  const cwd = folderWith({ 'a.conllu': two().replaceAll('obl', 'obl:tmod').repeat(8) });
  const train = (out: string) =>
    headway(['train', 'a.conllu', '--out', out, '--seed', '7', '--engine', 'linear'], { cwd });
  expect([train('one.model').status, train('two.model').status]).toEqual([0, 0]);
  expect(readFileSync(join(cwd, 'one.model')).equals(readFileSync(join(cwd, 'two.model')))).toBe(true);
  expect(headway(['parse', '-', '--no-draft', '--model', 'one.model'], { cwd, input: withoutTree(vi()) }).stdout).toBe(
    vi('5.deprel=obl:tmod'),
  );
});

test('eval scores heads, and labels without their subtypes', () => {
  const cwd = folderWith({ gold: ko(), system: ko('1.head=2', '2.deprel=obl', '3.deprel=obj:x') });
  expect(JSON.parse(headway(['eval', 'gold', 'system', '--format', 'json'], { cwd }).stdout)).toMatchObject({
    UPOS: 100,
    UAS: 80,
    LAS: 60,
  });
});

describe('bad input gets one line and exit 2', () => {
  const model = readFileSync(join(PROJECT_ROOT, 'server/models/vi-vtb.model'));
  const cwd = folderWith({
    'a.conllu': withoutTree(vi()),
    'b.conllu': ko(),
    'binary.conllu': model.subarray(-5000),
    'cut.model': model.subarray(0, 100_000),
    'flipped.model': Buffer.from(model).fill(7, 90_000, 90_004),
    'future.model': Buffer.from(model).fill(9, 8, 9),
    'syntax/headway.json': '{\n "language": ko }',
    'rule/headway.json': '{ "rules": { "non-projectiv": "off" } }',
    'key/headway.json': '{ "langauge": "ko" }',
    'future/headway.json': '{ "formatVersion": 4, "new": 1 }',
    ...Object.fromEntries(['syntax', 'rule', 'key', 'future'].map((folder) => [`${folder}/a.conllu`, ko()])),
  });

  test.each([
    ['check missing.conllu', /missing.conllu: no such file/],
    ['check binary.conllu', /binary/],
    ['parse binary.conllu', /binary/],
    ['parse a.conllu --model cut.model', /cut.model.*damaged/],
    ['parse a.conllu --model flipped.model', /damaged/],
    ['parse a.conllu --model future.model', /version 9.*update/],
    ['parse a.conllu --model b.conllu', /not a Headway model/],
    ['parse a.conllu --model ko-gds', /ko-gsd/],
    ['train a.conllu --out x.model', /no finished sentence/],
    ['train b.conllu --out b.conllu', /place of a treebank/],
    ['eval a.conllu b.conllu', /differ.*Tôi.*동생은/],
    ['check syntax', /headway.json: not valid JSON on line 2/],
    ['check rule', /did you mean non-projective/],
    ['check key', /langauge/],
    ['check future', /newer Headway/],
    ['check b.conllu --lang korean', /unknown language/],
    ['check b.conllu --level 9', /level/],
    ['fix - --write', /needs a file/],
  ])('%s', (line, message) => {
    const { status, stdout, stderr } = headway(line.split(' '), { cwd, input: '' });
    expect({ status, stdout, lines: stderr.trim().split('\n') }).toEqual({
      status: 2,
      stdout: '',
      lines: [expect.stringMatching(message)],
    });
  });
});

test.runIf(process.platform === 'linux')('a lack of address space is not blamed on the model', () => {
  const script = 'ulimit -v 8000000; "$0" "$1" parse - --no-draft';
  const input = withoutTree(vi());
  const run = (NODE_OPTIONS: string) =>
    spawnSync('bash', ['-c', script, process.execPath, CLI], {
      input,
      encoding: 'utf8',
      env: { ...process.env, NODE_OPTIONS },
    });
  const { status, stderr } = run('');
  expect(status).toBe(2);
  expect(stderr).toContain('not enough memory or address space');
  expect(stderr).not.toContain('damaged');
  expect(run(/NODE_OPTIONS=(\S+)/.exec(stderr)[1]).stdout).toBe(withFeats(vi()));
});
