import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkJson, headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';
import {
  documents,
  edit,
  fileOf,
  idsIn,
  NAME,
  nameOf,
  range,
  release,
  sentence,
  sentences,
  textsIn,
} from '../support/release';

const TEST = `${NAME}/${fileOf('test')}`;
const read = (cwd: string, name: string) => readFileSync(join(cwd, name), 'utf8');
const withLemma = (text: string, lemma: string) => text.replace('\tphòng\t', `\t${lemma}\t`);
const asCompound = (text: string) => text.replace('\tnmod\t', '\tcompound\t');

describe('a release', () => {
  const working = {
    'work/headway.json': '{ "formatVersion": 2, "guidelines": ["own.grs"], "rules": { "non-projective": "off" } }',
    'work/own.grs': '% error: No names.\nrule no_names { pattern { X [upos=PROPN] } }',
    'work/a.conllu': documents(0, 100),
    'work/b.conllu': [
      sentence(200, { comments: '# status = draft\n' }),
      sentence(201, {
        comments: '# headway_ignore = unannotated\n# todo = look\n',
        misc: 'ToDo=look|HeadProb=0.5|Gloss=room',
      }),
      sentence(202, { id: 's1' }),
      ...range(0, 40).map((n) => sentence(n, { id: `again-${n}` })),
    ].join(''),
    'work/korean.conllu': ko(),
  };

  test('has each finished sentence, no notes and no overlap, and passes the official check', () => {
    const cwd = folderWith(working);
    const { status, notes, listings } = release(cwd, '--license', 'CC BY 4.0', '--workflow', '--split', '60,20,20');
    expect([status, notes.join()]).toEqual([0, expect.stringContaining('another language')]);
    expect(listings('overlap')).toEqual([]);
    const ids = idsIn(cwd);
    expect(ids.flat().sort()).toEqual(
      [...range(0, 100).map((n) => `s${n}`), ...range(0, 40).map((n) => `again-${n}`), 's201', 'b-s1'].sort(),
    );
    const splitOf = (id: string) => ids.findIndex((split) => split.includes(id));
    for (const n of range(0, 100)) expect(splitOf(`s${n}`)).toBe(splitOf(`s${n - (n % 5)}`));
    for (const n of range(0, 40)) expect(splitOf(`again-${n}`)).toBe(splitOf(`s${n}`));
    expect(textsIn(cwd).join('')).not.toMatch(/ToDo|HeadProb|todo|headway_|status/);
    expect(textsIn(cwd).join('')).toContain('\tGloss=room\n');
    expect(headway(['check', '--strict', NAME], { cwd }).status).toBe(0);
    expect(readdirSync(join(cwd, NAME)).filter((name) => !name.endsWith('.conllu'))).toEqual([
      'LICENSE.txt',
      'README.md',
      'not-to-release',
    ]);
    expect(existsSync(join(cwd, 'work/.github/workflows/check-treebank.yml'))).toBe(true);
    expect(read(cwd, `${NAME}/README.md`)).toMatch(/^License: CC BY 4.0$[^]*^Contributors: FILL IN/m);
    for (const name of ['work/a.conllu', 'work/b.conllu']) expect(read(cwd, name)).toBe(working[name]);

    const texts = textsIn(cwd);
    expect(release(cwd).changes.filter(({ kind }) => !['withheld', 'repeated'].includes(kind))).toEqual([]);
    expect(textsIn(cwd)).toEqual(texts);
  });

  test('moves nothing when the treebank has grown, says why other shares are missed, and keeps the README', () => {
    const cwd = folderWith({ 'work/a.conllu': documents(50, 150) });
    release(cwd, '--split', '80,10,10');
    const before = idsIn(cwd);
    appendFileSync(join(cwd, NAME, 'README.md'), 'Ours.');
    writeFileSync(join(cwd, 'work/a.conllu'), documents(40, 160));
    const { notes } = release(cwd, '--split', '20,40,40');
    expect(idsIn(cwd).map((split) => split.filter((id) => before.flat().includes(id)))).toEqual(before);
    expect(notes.join()).toMatch(/and not 20,40,40. A released sentence never moves between/);
    expect(read(cwd, `${NAME}/README.md`)).toMatch(/Ours\.$/);
  });

  test('puts a sentence that was withdrawn back into its split', () => {
    const cwd = folderWith({ 'work/a.conllu': sentences(0, 30) });
    release(cwd, '--split', '0,0,100');
    writeFileSync(join(cwd, 'work/a.conllu'), sentences(5, 30));
    expect(release(cwd, '--split', '100,0,0').ids('removed')).toHaveLength(5);
    writeFileSync(join(cwd, 'work/a.conllu'), sentences(0, 32));
    release(cwd);
    expect(idsIn(cwd)[0]).toEqual(['s30', 's31']);
  });

  test.each([
    [['work', '--out', 'release'], 'UD_Korean-News'],
    [['work', '--out', 'UD_Koreen-News'], 'Koreen'],
    [['work', '--out', NAME, '--split', '90,20,10'], '100'],
    [['drafts', '--out', NAME], 'no finished sentence'],
  ])('%j is refused, and writes nothing', (flags, cause) => {
    const cwd = folderWith({ 'work/a.conllu': vi(), 'drafts/a.conllu': `# status = draft\n${vi()}` });
    expect(headway(['release', ...flags], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
    expect(readdirSync(cwd)).toEqual(['drafts', 'work']);
  });

  test('names the line of an error in the working file, and a command that mends it', () => {
    const faulty = sentence(2, { comments: '# status = reviewed\n# annotator = an\n' }).replace(
      '\tnsubj\t',
      '\tadvmod\t',
    );
    const cwd = folderWith({ 'work/my news.conllu': sentences(0, 2) + faulty });
    const [error] = release(cwd).listings('errors');
    expect(error).toMatchObject({ places: ['work/my news.conllu:17'], sentences: ['s2'] });
    expect(error.message).toMatch(/headway fix --rule \S+ --write 'work\/my news.conllu'$/);
  });

  test('tries the fixes of a common error on a sample, and says so', () => {
    const cwd = folderWith({ 'work/a.conllu': sentences(0, 60).replaceAll('\tnsubj\t', '\tadvmod\t') });
    expect(release(cwd).listings('errors')[0].message).toMatch(/\(60\).* fixes 50 in a sample of 50: headway fix/);
  });

  test('takes a later licence, but not over what the user wrote, and keeps metadata as text', () => {
    const cwd = folderWith({ 'work/a.conllu': sentences(0, 3) });
    release(cwd);
    release(cwd, '--license', 'CC BY 4.0', '--contributors', '</pre><b>$& Lan', '--genre', 'news');
    edit(cwd, `${NAME}/README.md`, 'Genre: news', 'Genre: blog');
    const { notes } = release(cwd, '--license', 'CC0 1.0', '--genre', 'wiki');
    expect(read(cwd, `${NAME}/README.md`)).toMatch(
      /License: CC0 1.0[^]*Genre: blog[^]*Contributors: &lt;\/pre&gt;&lt;b&gt;\$&amp; Lan\n/,
    );
    expect(read(cwd, `${NAME}/LICENSE.txt`)).toContain('CC0 1.0');
    expect(notes.join()).toContain('"Genre" was not changed');
  });
});

describe('a release into a folder that holds work', () => {
  function released(text = sentences(0, 10)) {
    const cwd = folderWith({ 'work/a.conllu': text });
    release(cwd);
    return cwd;
  }

  test('loses no foreign, edited or same-id sentence', () => {
    const cwd = released();
    const foreign = sentence(500) + sentence(501, { id: 's10' });
    const train = sentences(600, 610);
    appendFileSync(join(cwd, TEST), foreign);
    writeFileSync(join(cwd, NAME, fileOf('train')), train);
    edit(cwd, TEST, sentence(1), withLemma(sentence(1), 'buồng'));
    edit(cwd, TEST, sentence(2), withLemma(sentence(2), 'buồng'));
    edit(cwd, TEST, sentence(3), withLemma(sentence(3), 'buồng'));
    edit(cwd, TEST, sentence(4), '');
    edit(cwd, 'work/a.conllu', sentence(2), asCompound(sentence(2)));
    edit(cwd, 'work/a.conllu', sentence(3), withLemma(sentence(3), 'gian'));
    edit(cwd, 'work/a.conllu', sentence(5), asCompound(sentence(5)));
    edit(cwd, 'work/a.conllu', sentence(6), '');
    appendFileSync(join(cwd, 'work/a.conllu'), sentence(10));

    const before = textsIn(cwd);
    const tried = release(cwd, '--dry-run');
    expect(textsIn(cwd)).toEqual(before);
    const { status, changes, ids } = release(cwd);
    expect(changes).toEqual(tried.changes);
    expect(
      Object.fromEntries(['added', 'changed', 'removed', 'corrected', 'questions'].map((kind) => [kind, ids(kind)])),
    ).toEqual({
      added: ['s10'],
      changed: ['s2', 's5'],
      removed: ['s6'],
      corrected: ['s1', 's2', 's4'],
      questions: ['s3'],
    });
    expect([status, ids('foreign').length]).toEqual([1, 12]);
    const expected = [
      sentence(0),
      withLemma(sentence(1), 'buồng'),
      asCompound(withLemma(sentence(2), 'buồng')),
      withLemma(sentence(3), 'buồng'),
      asCompound(sentence(5)),
      sentences(7, 10),
      foreign,
      sentence(10, { id: 'a-s10' }),
    ].join('');
    expect(textsIn(cwd)).toEqual([train, '', expected]);
    expect(release(cwd).ids('questions')).toEqual(['s3']);
    expect(textsIn(cwd)).toEqual([train, '', expected]);
  });

  test.each([
    ['working', 'gian', []],
    ['release', 'buồng', ['s3']],
  ])('--prefer %s settles a collision for good', (side, lemma, corrected) => {
    const cwd = released();
    edit(cwd, TEST, sentence(3), withLemma(sentence(3), 'buồng'));
    edit(cwd, 'work/a.conllu', sentence(3), withLemma(sentence(3), 'gian'));
    release(cwd, '--prefer', side);
    const { status, ids } = release(cwd);
    expect([status, ids('corrected')]).toEqual([0, corrected]);
    expect(read(cwd, TEST)).toContain(withLemma(sentence(3), lemma));
  });

  test('carries corrections back, and keeps the marks and line ends of the working file', () => {
    const marked = (n: number) => sentence(n, { comments: '# annotator = an\n', misc: 'ToDo=look' });
    const windows = (text: string) => text.replaceAll('\n', '\r\n');
    const cwd = released(windows(range(0, 4).map(marked).join('')));
    edit(cwd, TEST, sentence(1), asCompound(withLemma(sentence(1), 'buồng')));
    edit(cwd, TEST, sentence(2), '');
    const texts = textsIn(cwd);
    expect(release(cwd, '--carry-back').notes[0]).toContain('2');
    expect(read(cwd, 'work/a.conllu')).toBe(
      windows(
        marked(0) +
          asCompound(withLemma(marked(1), 'buồng')) +
          marked(2).replace('\n1\t', '\n# status = withheld\n1\t') +
          marked(3),
      ),
    );
    expect(release(cwd).changes.map(({ kind }) => kind)).toEqual(['withheld']);
    expect(textsIn(cwd)).toEqual(texts);
  });

  test('keeps a released sentence while it is a draft again, and follows one that is split in two', () => {
    const cwd = released(documents(0, 10));
    edit(cwd, 'work/a.conllu', '# sent_id = s5\n', '# status = draft\n# sent_id = s5\n');
    expect(release(cwd).ids('kept')).toEqual(['s5']);
    expect(read(cwd, TEST)).toBe(documents(0, 10));
    const root = (id: string, form: string) =>
      `# sent_id = ${id}\n# text = ${form}\n1\t${form}\t${form}\tX\t_\t_\t0\troot\t_\t_\n\n`;
    const parts = root('s7', `Phòng${nameOf(7)}`) + root('s7-2', 'sáng');
    edit(cwd, 'work/a.conllu', sentence(7), parts);
    expect(release(cwd, '--split', '100,0,0').ids('changed')).toEqual(['s7', 's7-2']);
    expect(read(cwd, TEST)).toBe(documents(0, 10).replace(sentence(7), parts));
  });

  test('asks where it has no record of having written a sentence', () => {
    const cwd = released();
    rmSync(join(cwd, NAME, 'not-to-release'), { recursive: true });
    edit(cwd, 'work/a.conllu', sentence(3), asCompound(sentence(3)));
    edit(cwd, 'work/a.conllu', sentence(4), sentence(4, { comments: '# status = rejected\n' }));
    expect(release(cwd).ids('questions')).toEqual(['s3', 's4']);
    expect(read(cwd, TEST)).toBe(sentences(0, 10));
    release(cwd, '--prefer', 'working');
    expect(read(cwd, TEST)).toBe(sentences(0, 3) + asCompound(sentence(3)) + sentences(5, 10));
  });

  test('is the same after git has given the folder the line ends of Windows', () => {
    const cwd = released();
    for (const name of [TEST, `${NAME}/not-to-release/headway-release/test.txt`])
      writeFileSync(join(cwd, name), read(cwd, name).replaceAll('\n', '\r\n'));
    expect(release(cwd).changes).toEqual([]);
    expect(read(cwd, TEST)).toBe(sentences(0, 10));
  });

  test.each([
    ['its own', (cwd: string) => release(cwd)],
    [
      "somebody else's",
      (cwd: string) => release(cwd) && rmSync(join(cwd, NAME, 'not-to-release'), { recursive: true }),
    ],
  ])('stops at %s release of another treebank with the same ids', (_, prepare) => {
    const cwd = folderWith({ 'work/a.conllu': sentences(0, 10) });
    prepare(cwd);
    writeFileSync(
      join(cwd, 'work/a.conllu'),
      range(0, 10)
        .map((n) => sentence(n + 500, { id: `s${n}` }))
        .join(''),
    );
    expect(release(cwd)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
    expect(read(cwd, TEST)).toBe(sentences(0, 10));
  });
});

describe('what should stay out of a release', () => {
  test('is left out and listed, kind by kind', () => {
    const cwd = folderWith({
      'work/a.conllu': [
        sentence(0),
        sentence(1, { comments: '# status = rejected\n' }),
        sentence(2, { comments: '# status = Draft\n' }),
        sentence(3, { comments: '# Status: to check\n' }),
        sentence(4, { comments: '# status = Reviewed\n' }),
        sentence(5),
        sentence(6, { comments: '# TODO ask Lan\n' }),
      ].join(''),
      'work/a-from-sheet.conllu': asCompound(sentence(5)),
      'work/not-to-release/old.conllu': sentences(100, 110),
      'work/news.conllu': sentence(200).replace('\t3\tnsubj', '\t_\t_'),
    });
    headway(['assign', 'work/news.conllu', '--to', 'an'], { cwd });
    writeFileSync(join(cwd, 'work/annotators/an/news-1 (1).conllu'), sentence(200));
    const { status, notes, ids, listings } = release(cwd);
    expect([status, idsIn(cwd).flat()]).toEqual([1, ['s0', 's4', 's6']]);
    expect(textsIn(cwd).join('')).not.toMatch(/TODO|status/i);
    expect(ids('withheld')).toEqual(['s2', 's200', 's1', 's3']);
    expect(listings('withheld')[1]).toMatchObject({
      message: expect.stringContaining('rejected'),
      places: ['work/a.conllu:7'],
    });
    expect(listings('questions').map(({ places }) => places)).toEqual([
      ['work/a-from-sheet.conllu:1', 'work/a.conllu:35'],
      ['work/a.conllu:41'],
    ]);
    expect(notes.join('\n')).toMatch(/news-1 \(1\).conllu lies among[^]*old.conllu is in not-to-release/);
  });

  test('follows the statuses that the project names as done', () => {
    const cwd = folderWith({
      'work/headway.json': '{ "doneStatuses": ["gold"] }',
      'work/a.conllu':
        sentence(0) +
        sentence(1, { comments: '# status = Gold\n' }) +
        sentence(2, { comments: '# status = annotated\n' }),
    });
    expect(release(cwd).ids('withheld')).toEqual(['s0', 's2']);
    expect(read(cwd, TEST)).toBe(sentence(1));
  });

  test.each([
    ['keep', true, 1],
    ['drop', false, 0],
  ])('--notes %s is remembered', (answer, isThere, laterQuestions) => {
    const cwd = folderWith({ 'work/a.conllu': sentence(0, { comments: '# from the radio\n' }) });
    release(cwd, '--notes', answer);
    appendFileSync(join(cwd, 'work/a.conllu'), sentence(1, { comments: '# FIXME = head\n' }));
    expect(release(cwd).ids('questions')).toHaveLength(laterQuestions);
    expect([read(cwd, TEST).includes('radio'), read(cwd, TEST).includes('FIXME')]).toEqual([isThere, false]);
  });
});

test('--strict knows nothing of what a project or a sentence has switched off', () => {
  const faulty = sentence(1).replace('NOUN', 'NUON');
  const [{ rule }] = checkJson(['-'], { input: faulty });
  const cwd = folderWith({
    'headway.json': JSON.stringify({ formatVersion: 2, rules: { [rule]: 'off' } }),
    'a.conllu': `# headway_ignore = ${rule}\n${faulty}`,
  });
  expect(headway(['check', 'a.conllu'], { cwd }).status).toBe(0);
  expect(checkJson(['--strict', 'a.conllu'], { cwd })).toContainEqual(
    expect.objectContaining({ rule, severity: 'error' }),
  );
});

withData('a real treebank', () => {
  test('is released whole, in the sizes that UD asks for', () => {
    const text = sharedText('treebanks/ko_gsd/dev.conllu');
    const cwd = folderWith({ 'work/a.conllu': text });
    const { obstacles } = JSON.parse(
      headway(['release', 'work', '--out', 'UD_Korean-News', '--format', 'json'], { cwd }).stdout,
    );
    const released = ['train', 'test'].map((split) => read(cwd, `UD_Korean-News/ko_news-ud-${split}.conllu`));
    expect(released.join('').split('\n\n').sort()).toEqual(text.split('\n\n').sort());
    expect(obstacles.filter(({ kind }) => kind !== 'metadata' && kind !== 'errors')).toEqual([
      expect.objectContaining({ message: expect.stringContaining('CONTRIBUTING.md') }),
    ]);
  });
});
