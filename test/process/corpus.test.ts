import { describe, expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { score } from '../../server/src/corpus/score';
import { headway } from '../support/cli';
import { ko, vi } from '../support/fixtures';
import { applied, appliedPreview, at, editsOf, opened } from '../support/lsp';
import { sharedText, withData } from '../support/needs';
import { listed, preview, previewed, searched } from '../support/lists';

const numbered = (...sentences: string[]) =>
  sentences.map((text, i) => text.replace(/sent_id = .*/, `sent_id = s${i}`)).join('');

describe('headway search', () => {
  const found = (query: string) => {
    const { stdout } = headway(['search', query, '-', '--format', 'json'], {
      input: ko('1.head=3') + vi('1.feats=Person=1'),
    });
    return JSON.parse(stdout).map(({ nodes }) =>
      Object.values(nodes)
        .map(({ form }) => form)
        .join(' '),
    );
  };

  test.each([
    ['pattern { V [upos=VERB]; V -[obj]-> O }', ['끝냈다 숙제를', 'ăn cơm']],
    ['pattern { V -[obj|obl]-> O; V << O } without { O -[case]-> * }', ['ăn cơm']],
    ['pattern { X [form=re".*를"] }', ['숙제를']],
    ['pattern { X [lemma=/TÔI/i, Person=1] }', ['Tôi']],
    ['pattern { A [upos=NOUN, !SpaceAfter]; A < B; B.upos <> VERB }', ['동생은 벌써', 'cơm ở']],
    ['pattern { V ->> X; X [upos=ADP] } with { V -[nsubj]-> S }', ['ăn ở']],
    ['pattern { * -[root]-> X } global { is_not_projective }', ['끝냈다']],
    ['X -[root]-> Y', ['__0__ 끝냈다', '__0__ ăn']],
    ['X [form="ăn"]'.normalize('NFD'), ['ăn']],
  ])('%s', (query, expected) => expect(found(query)).toEqual(expected));

  test('counts by a field', () => {
    const { stdout } = headway(
      ['search', 'pattern { e: V -> N; N [upos=NOUN] }', '-', '--count-by', 'e.label', '--format', 'json'],
      { input: ko() + vi() },
    );
    expect(JSON.parse(stdout)[0]).toEqual({ key: 'obj', count: 2 });
  });

  test('points at the fault in a query', () => {
    expect(headway(['search', 'pattern { V [upos=] }', '-'], { input: ko() })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('[upos=▶]'),
    });
  });
});

describe('the language server', () => {
  test('searches unopened files too, and follows edits', async () => {
    const { client, uri } = await opened(vi(), { files: { 'other.conllu': vi(['v1', 'v2']) } });
    const count = async () => (await searched(client, 'X -[obl]-> Y')).rows.length;
    expect(await count()).toBe(2);
    await client.change(uri, undefined, vi('5.deprel=nmod'));
    expect(await count()).toBe(1);
  });

  test('changes every result and nothing else', async () => {
    const { client } = await opened(vi());
    const change = async (text: string) =>
      appliedPreview(vi(), await previewed(client, { query: 'e: X -[obl]-> Y', commands: text }));
    expect(await change('e.label = obl:comp')).toBe(vi('5.deprel=obl:comp'));
    expect(await change('Y.Number = Sing')).toBe(vi('5.feats=Number=Sing'));
    expect(await change('Y.Gloss = house')).toBe(vi('5.misc=Gloss=house|SpaceAfter=No'));
    expect(await change('Y.Number__psor = Plur')).toBe(vi('5.feats=Number[psor]=Plur'));
    expect(await change('Y.xpos = N+Np')).toBe(vi('5.xpos=N+Np'));
    expect(await change('Y.SpaceAfter =')).toBe(vi('5.misc=_', ['nhà.', 'nhà .']));
    expect(await change('Y.lemma = X.lemma')).toBe(vi('5.lemma=ăn'));
    expect(await change('e.2 = loc; Y.form = quê')).toBe(vi('5.deprel=obl:loc', '5.form=quê', ['nhà.', 'quê.']));
    expect(await change('e.label = obl:comp;')).toBe(vi('5.deprel=obl:comp'));
    expect(await change('Y.lemma = ;')).toBe(vi('5.lemma=;'));
    const refused = await preview(client, { query: 'e: X -[obl]-> Y', commands: 'del_edge e' });
    expect((await refused.detail(refused.rows[0])).note).toContain('would have no head');
    await expect(change('e.length = 2')).rejects.toThrow('cannot be changed');
    await expect(change('Z.upos = X')).rejects.toThrow('▶Z');
  });

  test('counts a word in a merge conflict once, and changes none there', async () => {
    const sides = [numbered(vi(), vi('1.form=Họ')), numbered(vi('5.deprel=obj'), vi('1.form=Họ'))];
    const { client, ask } = await opened(`<<<<<<< ours\n${sides[0]}=======\n${sides[1]}>>>>>>> theirs\n`);
    const { rows, detail } = await searched(client, 'X -[obl]-> Y');
    expect(rows).toMatchObject([
      { Sentence: 's0', context: ['Tôi', 'ăn cơm ở nhà', '.'] },
      { Sentence: 's1', context: ['Họ', 'ăn cơm ở nhà', '.'] },
    ]);
    expect(await Promise.all(rows.map(detail))).toMatchObject([{ lines: [4, 7] }, { lines: [13, 16] }]);
    expect(await ask('headway/statistics')).toMatchObject({ sentences: 2, words: 12 });
    const list = await preview(client, { query: 'X [upos=NOUN]', commands: 'X.xpos = Z' });
    expect(list.rows).toMatchObject([{ Outcome: 'Left alone', proposals: [] }]);
    expect((await list.detail(list.rows[0])).note).toContain('merge conflict');
  });

  test('leaves alone the edges that the query excludes, and the anchor', async () => {
    const { client } = await opened(vi());
    const change = async (query: string, text: string) =>
      appliedPreview(vi(), await previewed(client, { query, commands: text }));
    expect(await change('pattern { e: X -> Y; Y [upos=NOUN] } without { e.label = "obj" }', 'e.label = nmod')).toBe(
      vi('5.deprel=nmod'),
    );
    expect(await change('X -[root|obj]-> Y', 'X.xpos = Z')).toBe(vi('2.xpos=Z'));
  });

  test("lists a word's analyses elsewhere, commonest first", async () => {
    const { client, uri } = await opened(numbered(vi(), vi('5.deprel=obj'), vi(), vi()));
    expect((await listed(client, { kind: 'precedents', uri, line: 6 })).groups('Analysis')).toEqual([
      'NOUN · obl ← VERB 2',
      'NOUN · obj ← VERB 1',
      'ăn → nhà · obl 2',
      'ăn → nhà · obj 1',
    ]);
  });

  test.each([
    ['a repeated sentence', vi('5.head=3', '5.deprel=nmod'), vi()],
    ['the same words in context', vi('1.form=Họ', '3.deprel=obl'), vi('1.form=Họ')],
  ])('finds a contradiction in %s, with the majority as the fix', async (_, odd, mended) => {
    const text = numbered(vi(), vi(), odd);
    const { rows, take } = await listed((await opened(text)).client, { kind: 'consistency' });
    expect(appliedPreview(text, await take([rows[0]]))).toBe(numbered(vi(), vi(), mended));
  });

  test('counts every occurrence of a rarer segmentation, and offers a fix where the context is the same', async () => {
    const joined = (...changes) => vi('4.form=ở nhà', '4.head=2', [/^5\t.*\n/m, ''], '6.id=5', ...changes);
    const { client } = await opened(numbered(vi(), vi(), vi(), joined('3.form=phở', '5.form=!'), joined()));
    const rows = (await listed(client, { kind: 'consistency' })).rows.filter(
      (row) => row.Words === 'ở nhà (different segmentation)',
    );
    expect(rows.map((row) => `${row.Sentence} ${row.proposals.length}`)).toEqual([
      's4 1',
      's3 0',
      's0 0',
      's1 0',
      's2 0',
    ]);
  });

  test('lists no exception again that was dismissed', async () => {
    const { client } = await opened(numbered(vi(), vi(), vi('1.form=Họ', '3.deprel=obl')));
    const { rows, dismiss } = await listed(client, { kind: 'consistency' });
    await dismiss(rows[0]);
    expect((await listed(client, { kind: 'consistency' })).rows).toEqual([]);
  });

  test('compares only the finished sentences for its figures', async () => {
    const open = vi('3.head=_', '3.deprel=_');
    const { client, uri, ask, folder } = await opened(numbered(vi(), open), {
      files: { 'other.conllu': numbered(vi('5.deprel=obj'), open) },
    });
    await ask('headway/compare', { target: { uri: LspClient.uriOf(`${folder}/other.conllu`) } });
    const list = await listed(client, { kind: 'comparison', uri });
    expect(list.summary).toContain('UAS 100, LAS 83.33');
  });

  test('gives statistics whose queries find what they count', async () => {
    const { client, ask } = await opened(numbered(vi(), vi('1.head=3', '4.upos=_')));
    const bars = (await ask('headway/statistics')).charts.flatMap((chart) => chart.bars);
    expect(bars.length).toBeGreaterThan(15);
    for (const { query, count } of bars)
      expect([query, (await searched(client, query)).rows.length]).toEqual([query, count]);
  });
});

describe('a git conflict', () => {
  const row = (text: string) => /^3\t.*\n/m.exec(text)[0];
  const conflict = (ours: string, theirs: string, base = '') =>
    vi().replace(
      row(vi()),
      `<<<<<<< HEAD\n${row(ours)}${base && `||||||| base\n${row(base)}`}=======\n${row(theirs)}>>>>>>> theirs\n`,
    );

  test('gets one diagnostic, and a merge cell by cell', async () => {
    const text = conflict(vi('3.deprel=obl'), vi('3.upos=PROPN'), vi());
    const { diagnostics, actions } = await opened(text);
    expect(diagnostics.map(({ code }) => code)).toEqual(['merge-conflict']);
    const merge = (await actions(at(4))).find(({ title }) => title.startsWith('Merge both'));
    expect(applied(text, editsOf(merge))).toBe(vi('3.deprel=obl', '3.upos=PROPN'));
  });

  test('keeps its markers around a cell that both sides changed, until one is chosen', async () => {
    const text = conflict(vi('3.deprel=obl', '3.xpos=Nc'), vi('3.deprel=iobj'), vi());
    const { actions, client, uri, ask } = await opened(text);
    const merged = applied(
      text,
      editsOf((await actions(at(4))).find(({ title }) => title.startsWith('Merge the cells'))),
    );
    expect(merged).toMatch(/Nc\t_\t2\tobl[^]*=======\n.*Nc\t_\t2\tiobj/);
    await client.change(uri, undefined, merged);
    const { edits } = await ask('headway/edit', { line: 5, version: 2, action: { type: 'decide', winner: 'theirs' } });
    expect(applied(merged, edits)).toBe(vi('3.deprel=iobj', '3.xpos=Nc'));
  });
});

withData('adjudication', () => {
  test('taking every arc of the other side gives LAS 100', async () => {
    const [old, current] = ['dev-2.10', 'dev'].map((name) => sharedText(`treebanks/ko_gsd/${name}.conllu`));
    const { client, uri, ask, folder } = await opened(old, { files: { 'other.conllu': current } });
    await ask('headway/compare', { target: { uri: LspClient.uriOf(`${folder}/other.conllu`) } });
    const list = await listed(client, { kind: 'comparison', uri });
    expect(list.summary).toContain(`LAS ${score(current, old).metrics.LAS.f1}`);
    const edits = [];
    let last = -1;
    for (
      let line = await ask('headway/navigate', { line: 0, to: 'difference' });
      line > last;
      line = await ask('headway/navigate', { line, to: 'difference' })
    ) {
      edits.push(
        ...(await ask('headway/edit', { line, version: 1, action: { type: 'decide', winner: 'theirs' } })).edits,
      );
      last = line;
    }
    expect(score(current, applied(old, edits)).metrics.LAS.f1).toBe(100);
  });
});
