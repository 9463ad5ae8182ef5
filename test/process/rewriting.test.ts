import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../scripts/paths';
import { headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { filesOf } from '../support/full-disk';
import { git } from '../support/git';

const RULES = `
  import "lib/more.grs"
  rule places { pattern { e: V -[obl]-> X } commands { e.2 = loc } }
  rule drop { pattern { X [upos=ADV|PRON] } commands { del_node X } }
  rule cut { pattern { e: V -[obl:loc]-> X } commands { del_edge e } }
  rule back { pattern { e: V -[obl:loc]-> X } commands { e.label = obl } }
  strat main { Seq(Onf(places), Onf(more)) }`;
const MORE = 'rule objects (lex from "a.lex") { pattern { X [form=lex.form, !Case] } commands { X.Case = Acc } }';

const project = () =>
  folderWith({
    'rules.grs': RULES,
    'lib/more.grs': MORE,
    'lib/a.lex': 'form\r\n숙제를\r\n',
    'data/a.conllu': ko() + ko(['k1', 'k2']).trimEnd(),
    'data/b.conllu': vi().replaceAll('\n', '\r\n'),
  });
const run = (cwd: string, ...more: string[]) => headway(['rewrite', 'rules.grs', ...more], { cwd });
const textsIn = (cwd: string) => ['a', 'b'].map((name) => readFileSync(join(cwd, `data/${name}.conllu`), 'utf8'));
const REWRITTEN = [
  ko('3.feats=Case=Acc') + ko('3.feats=Case=Acc', ['k1', 'k2']).trimEnd(),
  vi('5.deprel=obl:loc').replaceAll('\n', '\r\n'),
];

test('rewrite prints the result and a count for each rule, and writes only when asked', () => {
  const cwd = project();
  const before = filesOf(cwd);
  const { status, stdout, stderr } = run(cwd, 'data');
  expect({ status, stdout }).toEqual({ status: 0, stdout: REWRITTEN.join('\n\n') });
  expect(stderr).toMatch(
    /more.objects +2\nplaces +1\n1 new error \[unknown-deprel\].*\n3 sentences changed in 2 files/,
  );
  expect(filesOf(cwd)).toEqual(before);
  expect(run(cwd, 'data', '--write')).toMatchObject({ status: 0, stdout: '' });
  expect(textsIn(cwd)).toEqual(REWRITTEN);
  expect(headway(['rewrite', 'rules.grs', '-'], { cwd, input: vi() }).stdout).toBe(vi('5.deprel=obl:loc'));
});

test('git can apply its diff', () => {
  const cwd = project();
  const twin = project();
  writeFileSync(join(cwd, 'change.diff'), run(cwd, 'data', '--strat', 'Onf(drop)', '--diff').stdout);
  git(cwd, 'apply', '--whitespace=nowarn', 'change.diff');
  run(twin, 'data', '--strat', 'Onf(drop)', '--write');
  expect(textsIn(cwd)).toEqual(textsIn(twin));
  expect(textsIn(cwd)[0]).not.toContain('벌써');
});

test('a sentence that would be no tree is named, and the others change', () => {
  const cwd = project();
  const { status, stderr } = run(cwd, 'data', '--strat', 'Seq(main, Onf(cut))', '--write');
  expect(status).toBe(1);
  expect(stderr).toMatch(/b\.conllu:1: v1 was not changed by the rule cut\. "nhà" would have no head/);
  expect(textsIn(cwd)).toEqual([REWRITTEN[0], textsIn(project())[1]]);
});

test.each([
  [
    ['data', '--strat', 'Onf(Alt(more, places, back))'],
    /b\.conllu:1: These rules never end.*back, places.*Nothing was changed/,
  ],
  [['data', 'gone.conllu'], /gone\.conllu/],
  [['data', '--strat', 'mian'], /No rule, package or strategy has this name: ▶mian/],
])('no file changes after %s', (parameters, message) => {
  const cwd = project();
  const before = filesOf(cwd);
  expect(run(cwd, ...parameters, '--write')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(filesOf(cwd)).toEqual(before);
});

test("the manual's examples work", () => {
  const page = ['rewriting', 'grew']
    .map((name) => readFileSync(join(PROJECT_ROOT, `docs/${name}.md`), 'utf8'))
    .join('');
  const examples = (kind: string) =>
    Array.from(page.matchAll(new RegExp(`\`\`\`${kind}\n(.*?)\`\`\``, 'gs')), ([, text]) => text);
  const [sentence] = examples('conllu');
  const [ours, comments, pronouns] = examples('grs');
  const cwd = folderWith({
    'treebank/a.conllu': `${sentence}\n`,
    'ours.grs': ours,
    'pronouns.grs': pronouns,
    'comments.grs': comments,
    'news.conllu': ko(),
  });
  writeFileSync(join(cwd, 'headway.json'), examples('json')[0]);
  expect(headway(['fix', 'treebank'], { cwd }).stderr).toContain('Fixed object_particle (1)');
  const outputs = examples('sh')
    .flatMap((lines) => lines.trim().split('\n'))
    .map((line) => line.match(/'.*'|\S+/g).map((word) => word.replaceAll("'", '')))
    .map(([, ...parameters]) => headway(parameters, { cwd }).stdout);
  expect(outputs[0]).toContain('[숙제를]');
  expect(outputs[1]).toMatch(/^-2\t.*\tobl\t.*\n\+2\t.*\tobj\t/m);
  expect(readFileSync(join(cwd, 'treebank/a.conllu'), 'utf8')).toBe(`${sentence.replace('obl', 'obj')}\n`);
  expect(readFileSync(join(cwd, 'news.conllu'), 'utf8')).toBe(ko(['k1', 'news-001']));
  expect(headway(['rewrite', 'comments.grs', 'news.conllu'], { cwd }).stdout).toContain(
    '# parallel_id = pud/news-001\n',
  );
  const input = ko('1.form=그는', '1.upos=PRON');
  expect(headway(['rewrite', 'pronouns.grs', '-', '--strat', 'pronoun'], { cwd, input }).stdout).toContain('Person=3');
});
