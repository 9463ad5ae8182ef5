import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formsOnly } from '../../scripts/blanking';
import { LspClient } from '../../scripts/editor/lsp-client';
import { ko, vi } from '../support/fixtures';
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
