import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formsOnly } from '../../scripts/blanking';
import { sharedPath } from '../../scripts/paths';
import { withData } from '../support/needs';
import { checkJson, headway } from '../support/cli';
import { folderWith, ko } from '../support/fixtures';
import { ownStyle, ownTreebank } from '../support/treebanks';
import { signed } from '../support/team';

describe('a team on the command line', () => {
  const start = () => {
    const cwd = folderWith({ 'news.conllu': formsOnly(ownTreebank(6)) });
    const run = (line: string) => headway(line.split(' '), { cwd });
    const path = (name: string) => join(cwd, `annotators/${name}/news-1-${name}.conllu`);
    expect(run('assign news.conllu --to a,b --overlap 33 --blind').status).toBe(0);
    return { cwd, run, path };
  };

  test('goes from handing out to a treebank, and counts each sentence once', () => {
    const { cwd, run, path } = start();
    const work = { a: ownTreebank(4), b: ownStyle(0, '3.deprel=obl') + ownStyle(1) + ownTreebank(2, 4) };
    expect(run(`parse ${path('a')}`)).toMatchObject({ status: 2, stderr: expect.stringContaining('blind') });
    for (const [name, text] of Object.entries(work)) writeFileSync(path(name), text);
    expect(new Set(checkJson(['.'], { cwd }).map(({ rule }) => rule))).toEqual(new Set(['unannotated']));
    expect(JSON.parse(run('stats . --format json').stdout)).toMatchObject({
      sentences: 6,
      finished: 6,
      annotators: [
        { name: 'a', finished: 4 },
        { name: 'b', finished: 4 },
      ],
    });
    expect(run('search X[upos=VERB] .').stderr).toContain('6 results');

    const agreement = JSON.parse(run('agreement annotators/a annotators/b --format json').stdout);
    expect(agreement).toMatchObject({ sentences: 2, alpha: { UPOS: 1 }, confusions: [{ values: ['obj', 'obl'] }] });
    expect(JSON.parse(run('agreement --format json').stdout)).toEqual(agreement);

    expect(run('adjudicate --write').stderr).toContain('majority: 1; from one annotator: 4; with values left open: 1');
    expect(run('search global{status=reviewed} .').stderr).toContain('1 result');
    expect(JSON.parse(run('agreement --format json').stdout).settled).toHaveLength(2);
    expect(checkJson(['news.conllu'], { cwd }).map(({ rule }) => rule)).toContain('disputed');
    for (const [name, text] of Object.entries(work)) expect(readFileSync(path(name), 'utf8')).toBe(text);
  });

  test('says whose sentences are awaited, goes on without a deleted copy, and takes work back', () => {
    const { cwd, run, path } = start();
    writeFileSync(path('a'), ownTreebank(3) + formsOnly(ownStyle(3)));
    rmSync(path('b'));
    const { status, stderr } = run('adjudicate --write');
    expect([status, run('agreement').status]).toEqual([0, 0]);
    expect(stderr).toContain('take the work back from b');
    expect(stderr).toContain('Waiting for a: 1 sentence. The first is at annotators/a/news-1-a.conllu:25.');
    expect(run('assign news.conllu --take-back b').stderr).toContain('Took back 4 unfinished sentences from b');
    expect(run('assign news.conllu --to c').stderr).toContain('c: 4 sentences in annotators/c/news-2-c.conllu');
    expect(readFileSync(join(cwd, 'news.conllu'), 'utf8').match(/annotator = .*/g)).toEqual(['annotator = a']);
  });

  test("names a stray file beside a copy, and takes it for nobody's work", () => {
    const { run, path } = start();
    writeFileSync(path('a').replace('.conllu', ' (1).conllu'), ownTreebank(2));
    expect(run('adjudicate').stderr).toContain('news-1-a (1).conllu was not handed out');
    expect(JSON.parse(run('search X[upos=VERB] . --format json').stdout)).toEqual([]);
  });

  test('names a renamed source, even beside a stray file', () => {
    const { run, path } = start();
    writeFileSync(path('a').replace('.conllu', ' (1).conllu'), ownTreebank(2));
    const source = join(path('a'), '../../../news.conllu');
    renameSync(source, source.replace('news.conllu', 'renamed.conllu'));
    expect(run('adjudicate')).toMatchObject({ status: 2, stderr: expect.stringContaining('If it was renamed') });
  });

  test('keeps two treebanks apart that lie side by side', () => {
    const cwd = folderWith({ 'ko_gsd-ud-dev.conllu': ownTreebank(2), 'ko_kaist-ud-dev.conllu': ownTreebank(2) });
    expect(headway(['assign', 'ko_gsd-ud-dev.conllu', '--to', 'a'], { cwd }).status).toBe(0);
    expect(checkJson(['.'], { cwd }).map(({ rule }) => rule)).not.toContain('non-unique-sent-id');
  });

  test('prints the agreement as CSV and as LaTeX', () => {
    const { run, path } = start();
    for (const name of ['a', 'b']) writeFileSync(path(name), ownTreebank(2));
    expect(run('agreement --format csv').stdout).toContain('Whole trees,1.000\n');
    expect(run('agreement --format latex').stdout).toContain('Whole trees & 1.000 \\\\\n');
  });

  test.each([
    ['assign news.conllu', 'with --to'],
    ['assign news.conllu --take-back c', 'was handed out to c'],
    ['assign news.conllu --to c', 'no sentence left'],
    ['assign news.conllu --to ../c', 'cannot be the name of a folder'],
    ['assign news.conllu --to A', 'The name a is already in use'],
    ['assign annotators/a/news-1-a.conllu --to c', "annotator's copy"],
    ['adjudicate annotators/a annotators/b --out annotators/a/news-1-a.conllu', 'would replace'],
    ['agreement annotators/a annotators/a', 'two annotators'],
  ])('refuses "%s"', (line, cause) => {
    expect(start().run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  });

  test("gives a copy its source's language and scheme, whichever sentences it has", () => {
    const bare = '# sent_id = 2\n# text = 1\n1\t1\t_\tNUM\t_\t_\t0\tNP\t_\t_\n\n';
    const cwd = folderWith({ 'a.conllu': `# global.scheme = klue\n${formsOnly(ko())}${bare}` });
    headway(['assign', 'a.conllu', '--to', 'a,b'], { cwd });
    expect(readFileSync(join(cwd, 'annotators/b/a-1-b.conllu'), 'utf8')).toBe(
      `# global.scheme = klue\n${signed(bare, 'status = draft')}`,
    );
    expect(headway(['check', 'annotators/b'], { cwd }).stderr).toBe('0 errors, 0 warnings and 0 notes in 1 file.\n');
  });

  test('marks a sentence that only gets tags where the project asks for statuses', () => {
    const parsed = (files) =>
      headway(['parse', 'a.conllu'], { cwd: folderWith({ 'a.conllu': ko('1.upos=_'), ...files }) }).stdout;
    expect(parsed({ 'headway.json': '{ "statuses": true }' })).toContain('# status = draft');
    expect(parsed({ 'headway.json': '{}' })).not.toContain('status');
  });
});

withData('ids that start again in each file', () => {
  test('double no sentence, and are reported', () => {
    const run = (...line: string[]) =>
      headway([...line, 'an', 'binh'], { cwd: sharedPath('reports/bulk/ids-per-file') });
    const { stdout, stderr } = run('adjudicate');
    expect(stdout.match(/annotator = .*/g)).toEqual(['annotator = an', 'annotator = an, binh']);
    expect([stdout, stderr]).toEqual([
      expect.stringContaining('Disputed='),
      expect.stringContaining('several files have the sentence ids'),
    ]);
    const { sentences, confusions } = JSON.parse(run('agreement', '--format', 'json').stdout);
    expect([sentences, confusions[0].examples[0].file]).toEqual([1, join('an', 'diary.conllu')]);
  });
});
