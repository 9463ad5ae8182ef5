import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formsOnly } from '../../scripts/blanking';
import { LspClient } from '../../scripts/editor/lsp-client';
import { sharedPath } from '../../scripts/paths';
import { withData } from '../support/needs';
import { checkJson, headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { applied, at, editsOf, opened } from '../support/lsp';
import { ownStyle, ownTreebank } from '../support/treebanks';
import { withoutDigests } from '../support/project';
import { joined, signed } from '../support/team';
import { PATIENCE_MILLISECONDS } from '../support/patience.mts';
import { listed } from '../support/lists';

const project = (mode: string | undefined, ...names: string[]) =>
  JSON.stringify({
    statuses: true,
    batches: [{ source: 'all.conllu', mode, files: Object.fromEntries(names.map((name) => [name, `${name}.conllu`])) }],
  });

/** Acts on the open file as the diagram does, and keeps its text. */
async function editing(first: string, options = {}) {
  const session = await opened(first, options);
  const state = { text: first };
  const lineOf = (word: number, sentence = 0) =>
    state.text.split('\n').flatMap((line, number) => (line.startsWith(`${word}\t`) ? number : []))[sentence];
  const actAt = async (line: number, action) => {
    const version = session.client.versions.get(session.uri);
    const result = await session.ask('headway/edit', { line, version, action });
    if (result.edits?.length > 0) {
      state.text = applied(state.text, result.edits);
      await session.client.change(session.uri, undefined, state.text);
    }
    return result;
  };
  const view = (word = 1, sentence = 0) =>
    session.ask('headway/sentence', { line: lineOf(word, sentence), suggest: true });
  return {
    ...session,
    state,
    view,
    actAt,
    act: (word: number, action, sentence = 0) => actAt(lineOf(word, sentence), action),
  };
}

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

describe("an annotator's copy", () => {
  const files = { 'all.conllu': formsOnly(ko()), 'b.conllu': ko() };

  test('gets no suggestion, hint or precedent when it is blind, and is signed once it is finished', async () => {
    const text = ko('3.deprel=_');
    const { client, uri, ask, actions, view, act, state } = await editing(text, {
      name: 'a.conllu',
      files: { ...files, 'headway.json': project('blind', 'a', 'b') },
    });
    expect(JSON.stringify(await view(3))).not.toMatch(/probability|suggested/);
    expect((await actions(at(4))).map(({ title }) => title).join()).not.toMatch(/Attach|Accept/);
    const hints = await ask('textDocument/inlayHint', { range: { start: at(0).start, end: at(8).end } });
    expect(hints.filter((hint) => hint.textEdits)).toEqual([]);
    await expect(listed(client, { kind: 'precedents', uri, line: 4 })).rejects.toThrow('blind');
    expect((await act(3, { type: 'accept', scope: 'sentence' })).refusal).toContain('blind');
    await act(3, { type: 'set', column: 'deprel', value: 'obj' });
    expect(state.text).toBe(signed(ko(), 'status = annotated', 'annotator = a'));
  });

  test("learns from the treebank's own files, and never from a colleague's copy", async () => {
    const { client } = await editing(formsOnly(ownStyle(40)), {
      name: 'a.conllu',
      files: {
        'all.conllu': ownTreebank(5),
        'b.conllu': ownTreebank(30, 5),
        'headway.json': project(undefined, 'a', 'b'),
      },
      initializationOptions: { hasCommands: true },
    });
    const learnt = () => client.received.findLast(({ method }) => method === 'headway/status')?.parameters.learning;
    await expect.poll(() => learnt()?.sentences, { timeout: PATIENCE_MILLISECONDS }).toBeGreaterThan(0);
    expect(learnt().sentences).toBe(5);
  });

  test('shows an exercise its differences, their page and the score, once it is handed in', async () => {
    const config = JSON.stringify({ ...JSON.parse(project('exercise', 'a')), pages: 'pages.md' });
    const { view, act, state } = await editing(ko('3.deprel=_'), {
      name: 'a.conllu',
      files: { 'all.conllu': ko(), 'headway.json': config, 'pages.md': '## obj\nHas 을 or 를.\n' },
    });
    expect((await act(3, { type: 'set', column: 'deprel', value: 'obl' })).stays).toBe(true);
    expect(JSON.stringify(await view(3))).not.toContain('reference has');
    expect((await act(3, { type: 'accept', scope: 'sentence' })).stays).toBe(true);
    const { problems, notice } = await view(3);
    expect(problems[0]).toMatchObject({ message: expect.stringMatching(/obl.*obj/), page: 'Has 을 or 를.' });
    expect(notice).toContain('24/25');
    await act(3, { type: 'decide', winner: 'theirs' });
    expect((await act(3, { type: 'accept', scope: 'sentence' })).stays).toBeUndefined();
    expect(state.text).toBe(signed(ko(), 'status = annotated', 'annotator = a', 'score = 24/25'));
  });

  test('shows no reference before that, and keeps the first score after an undo', async () => {
    const start = ko('3.deprel=obl');
    const { act, ask, view, state, client, uri, folder } = await editing(start, {
      name: 'a.conllu',
      files: { 'all.conllu': ko(), 'headway.json': project('exercise', 'a') },
    });
    expect((await act(3, { type: 'review' })).refusal).toContain('hand the sentence in');
    const target = { uri: LspClient.uriOf(join(folder, 'all.conllu')) };
    await expect(ask('headway/compare', { target })).rejects.toThrow('once you have finished');
    expect((await client.request('headway/agreement', { near: uri })).settled).toEqual([]);
    expect(JSON.stringify(await view(3))).not.toContain('reference has');

    await act(3, { type: 'accept', scope: 'sentence' });
    state.text = ko();
    await client.change(uri, undefined, state.text);
    await act(3, { type: 'accept', scope: 'sentence' });
    expect(state.text).toContain('score = 24/25');
  });

  test('scores nothing for a sentence that is all wrong', async () => {
    const wrong = [1, 2, 3, 4, 5].flatMap((word) =>
      ['lemma=x', 'upos=X', 'xpos=NA', `head=${word === 1 ? 0 : 1}`, 'deprel=dep'].map((cell) => `${word}.${cell}`),
    );
    const { act, state } = await editing(ko(...wrong), {
      name: 'a.conllu',
      files: { 'all.conllu': ko(), 'headway.json': project('exercise', 'a') },
    });
    await act(3, { type: 'accept', scope: 'sentence' });
    expect(state.text).toContain('score = 0/25');
  });

  test('says whose it is, to anybody else', async () => {
    const noticeFor = async (annotator: string) => {
      const options = { name: 'a.conllu', files: { ...files, 'headway.json': project(undefined, 'a', 'b') } };
      return (await (await editing(ko(), { ...options, initializationOptions: { settings: { annotator } } })).view())
        .notice;
    };
    expect([await noticeFor('a'), await noticeFor('b')]).toEqual([undefined, expect.stringContaining('the copy of a')]);
  });

  test('gets no comment in a project that has no team', async () => {
    const { act, state, folder } = await editing(ko('3.deprel=_'), {
      initializationOptions: { settings: { annotator: 'a' } },
    });
    await act(3, { type: 'set', column: 'deprel', value: 'obj' });
    await act(3, { type: 'accept', scope: 'sentence' });
    expect([state.text, existsSync(join(folder, 'headway.json'))]).toEqual([ko(), false]);
  });
});

describe('the reviewer', () => {
  const reviewing = async (a: string, b: string) => {
    const files = { 'a.conllu': a, 'b.conllu': b, 'headway.json': project('blind', 'a', 'b') };
    const session = await editing(formsOnly(vi()), { name: 'all.conllu', files });
    const { files: changed } = await session.ask('headway/adjudicate');
    session.state.text = applied(session.state.text, changed[0].edits);
    await session.client.change(session.uri, undefined, session.state.text);
    return session;
  };

  test('sees who chose what, and takes one after the other', async () => {
    const { view, act, ask, state } = await reviewing(vi('3.upos=PROPN', '3.deprel=obl'), vi('5.head=3'));
    expect((await act(1, { type: 'accept', scope: 'sentence' })).refusal).toContain('◆');
    expect((await view(3)).ballots.map(({ name, candidates }) => [name, candidates])).toEqual([
      [
        'DEPREL',
        [
          { value: 'obl', annotators: ['a'] },
          { value: 'obj', annotators: ['b'] },
        ],
      ],
      [
        'HEAD',
        [
          { value: '2 ăn', annotators: ['a'] },
          { value: '3 cơm', annotators: ['b'] },
        ],
      ],
    ]);
    expect((await act(3, { type: 'vote', rank: 1 })).stays).toBe(true);
    const { line } = await act(3, { type: 'set', column: 'upos', value: 'NOUN' });
    expect(await ask('headway/navigate', { line, to: 'difference' })).toBe(line + 2);
    await act(5, { type: 'vote', rank: 0 });
    expect(withoutDigests(state.text)).toBe(signed(vi(), 'annotator = a, b', 'status = reviewed'));
  });

  test('keeps no empty label, which would end the dispute without a decision', async () => {
    const { act, state, view } = await reviewing(vi('3.deprel=obl'), vi());
    expect((await view()).problems.find(({ rule }) => rule === 'disputed').fixes).toEqual([]);
    expect((await act(3, { type: 'decide', winner: 'ours' })).refusal).toContain('no value here to keep');
    expect(state.text).toContain('Disputed=DEPREL');
  });

  test('settles the last value in the text, and the sentence is then reviewed', async () => {
    const { actions, state, client, uri } = await reviewing(vi('1.lemma=ta'), vi());
    const text = state.text.replace('Tôi\t_', 'Tôi\ttớ');
    const [{ range }] = (await client.change(uri, undefined, text)).filter(({ code }) => code === 'disputed');
    const fix = (await actions(range)).find(({ title }) => title === 'Mark as settled');
    expect(withoutDigests(applied(text, editsOf(fix)))).toBe(
      signed(vi('1.lemma=tớ'), 'annotator = a, b', 'status = reviewed'),
    );
  });

  test('chooses among glosses and among translations', async () => {
    const own = (value: string) => signed(vi(`1.misc=Gloss=${value}`), `text_en = ${value}`);
    const { act, view, state } = await reviewing(own('x'), own('y'));
    expect((await view()).ballots).toMatchObject([
      { name: 'MISC:GLOSS', hasValue: true, candidates: [{ value: 'x' }, { value: 'y' }] },
    ]);
    for (let turn = 0; turn < 2; turn++) await act(1, { type: 'vote', rank: 1 });
    expect(withoutDigests(state.text)).toBe(signed(own('y'), 'annotator = a, b', 'status = reviewed'));
  });

  test.each([0, 1])('takes cut %i into words', async (rank) => {
    const { act, state } = await reviewing(joined(), vi());
    await act(4, { type: 'vote', rank });
    expect(withoutDigests(state.text)).toBe(signed([joined(), vi()][rank], 'annotator = a, b', 'status = reviewed'));
  });
});

describe('a comparison', () => {
  const comparing = async (ours: string, theirs: string) => {
    const session = await editing(ours, { files: { 'other.conllu': theirs } });
    const other = join(session.folder, 'other.conllu');
    const compare = (target) => session.ask('headway/compare', { target });
    const list = () => listed(session.client, { kind: 'comparison', uri: session.uri });
    const groups = async () => (await list()).groups('Kind').sort();
    await compare({ uri: LspClient.uriOf(other) });
    return { ...session, other, compare, list, groups };
  };
  const second = (...changes) => vi(['v1', 'v2'], ['= Tôi', '= Ta'], '1.form=Ta', ...changes);

  test.each([
    ['cells', vi(), vi('1.lemma=ta', '3.upos=PROPN', '3.xpos=Np', '3.feats=Foreign=Yes', '3.deprel=obl')],
    ['enhanced edges', vi('1.deps=2:nsubj'), vi('1.deps=2:obj')],
    ['joined words', vi('1.lemma=ta'), joined()],
    ['split words', joined(), vi()],
    ['a respelled word', vi(), vi('3.form=phở', ['ăn cơm', 'ăn phở'])],
    ['an added sentence', vi(), vi() + second()],
    ['a first sentence', second(), vi() + second()],
    ['a deleted sentence', vi() + second(), second()],
  ])('takes %s until the files are the same', async (_, ours, theirs) => {
    const { ask, actAt, state, list } = await comparing(ours, theirs);
    for (let step = 0; step < 10; step++) {
      const line = await ask('headway/navigate', { line: 0, to: 'difference' });
      if (line !== null) await actAt(line, { type: 'decide', winner: 'theirs' });
    }
    expect(state.text).toBe(theirs);
    expect((await list()).summary).toContain('Every difference is settled.');
  });

  test('is not settled while what was kept and taken forms no tree', async () => {
    const { act, ask, groups, list } = await comparing(vi('3.head=5'), vi('5.head=3'));
    await act(3, { type: 'decide', winner: 'ours' });
    await act(5, { type: 'decide', winner: 'theirs' });
    expect(await groups()).toEqual(['Kept 1', 'No longer a tree 1']);
    expect((await list()).summary).not.toContain('settled');
    expect(await ask('headway/navigate', { line: 0, to: 'difference' })).not.toBeNull();
  });

  test('takes unfinished work for no disagreement', async () => {
    const { list, act, state } = await comparing(vi() + second(), vi() + second('3.deprel=_', '5.head=_'));
    expect((await list()).summary).toMatch(/LAS 100,.*settled/);
    await act(3, { type: 'decide', winner: 'theirs' }, 1);
    expect(state.text).toBe(vi() + second());
  });

  test('remembers what was kept, lets one take it after all, and follows the other file', async () => {
    const { act, ask, groups, compare, list, other, state } = await comparing(vi(), vi('3.upos=PROPN'));
    await act(3, { type: 'decide', winner: 'ours' });
    await compare(null);
    await compare({ uri: LspClient.uriOf(other) });
    expect(await groups()).toEqual(['Kept 1']);
    expect(await ask('headway/navigate', { line: 0, to: 'difference' })).toBeNull();
    writeFileSync(other, vi('3.upos=PROPN', '1.lemma=chúng ta'));
    expect(await groups()).toEqual(['Kept 1', 'LEMMA 1']);
    const { rows, take } = await list();
    expect(applied(state.text, (await take([rows[1]]))[0].edits)).toBe(vi('3.upos=PROPN'));
  });
});
