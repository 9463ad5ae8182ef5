/** Every operation gives the same answer on the command line, in the library, and in the server on a disk and in memory. */
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import * as library from '../../server/src/entry/library';
import { decodeModelInfo } from '../../server/src/parser/storage/model-file';
import { useBuiltFiles } from '../support/built';
import { ko } from '../support/fixtures';
import { changedSince, inLibrary, inServer, onCommandLine } from '../support/fronts';
import { git } from '../support/git';
import { filesInMemory, serverInMemory } from '../support/in-memory';
import { applied } from '../support/lsp';
import { FILES, TREEBANKS } from '../support/mixed-project';
import { ownTreebank } from '../support/treebanks';

const QUERY = 'pattern { V -[obj|dob]-> O } global { is_finished }';
const RULES = 'rule r { pattern { e: V -[obj|dob]-> O } commands { e.label = obl } }\nstrat main { Onf(r) }\n';
const READY_RULES = readFileSync('examples/rules/enhanced-graph.grs', 'utf8');
const OTHER_FILES = { 'r.grs': RULES, 'raw.txt': 'Tôi ăn cơm ở nhà.\n' };
const START = { ...FILES, ...OTHER_FILES };

const changedIn = (files: Record<string, string>) => changedSince(START, files);
const changed = (file: string, text: string) => changedIn({ [file]: text });
const leavesOf = (node) => (node.children ? node.children.flatMap(leavesOf) : [node]);
const retagged = (text: string) => text.replace('\t벌써\tADV', '\t벌써\tX').replace('\ttôi\t', '\tta\t');
const annotated = (text: string) => text.replace(/\t_\n/, '\tGloss=x\n');

const firstOf = (text: string) => text.slice(0, text.indexOf('\n\n') + 2);
const placesIn = (found) => found.map(({ file, line }) => `${file}:${line}`).sort();
const mergeSetupIn = (folder: string) => ({
  driver: git(folder, 'config', 'merge.headway.driver').stdout,
  attributes: git(folder, 'check-attr', 'merge', 'news/a.conllu', 'inner/a.conllu', 'notes.md').stdout,
});

/**
 * Each front's answer, in one form. `expected` pins the answer for each treebank that the operation applies to, and `more`
 * has the files that only this operation needs.
 */
const OPERATIONS = {
  check: {
    cli: ({ json, file }) =>
      json('check', '.')
        .filter((each) => each.file === file && each.rule !== 'unannotated')
        .map(({ line, rule }) => `${line} ${rule}`),
    library: ({ text, options }) =>
      library
        .check(text, options)
        .filter(({ rule }) => rule !== 'unannotated')
        .map(({ line, rule }) => `${line} ${rule}`),
    server: ({ diagnostics }) =>
      diagnostics
        .filter(({ code }) => code !== 'unannotated')
        .map(({ range, code }) => `${range.start.line + 1} ${code}`),
    expected: (answer, name) =>
      expect(answer.join()).toMatch(name === 'talk' ? 'non-unique-sent-id' : 'missing-sent-id'),
  },
  fix: {
    cli: ({ write, paths }) => write('fix', ...paths, '--write'),
    library: ({ file, text, options }) => changed(file, library.fix(text, options)),
    server: async ({ file, edited }) => changed(file, await edited('headway.server.fix')),
    expected: (answer, name) => expect(Object.keys(answer)).toEqual([`${name}/a.conllu`]),
  },
  parse: {
    cli: ({ run, file }) => run('parse', file, '--draft'),
    library: ({ text, options }) => library.parse(text, { ...options, draft: true }),
    server: ({ edited }) => edited('headway.server.accept'),
    expected: (answer) => expect(answer).not.toMatch(/\t_\t_\t_\t[^\t]*\n/),
  },
  search: {
    cli: ({ json, paths }) => placesIn(json('search', QUERY, ...paths)),
    server: ({ places }) => places({ kind: 'search', query: QUERY }),
    expected: (answer, name) => expect(answer).toHaveLength({ news: 4, talk: 2, inner: 3 }[name]),
  },
  'search in one file': {
    cli: ({ json, file }) => json('search', QUERY, file).map(({ line, nodes }) => [line, nodes.O.form]),
    library: ({ text }) => library.search(text, QUERY).map(({ line, nodes }) => [line, nodes.O.form]),
    expected: (answer) => expect(answer).toHaveLength(2),
  },
  lexicon: {
    cli: ({ json, paths }) => json('lexicon', ...paths),
    server: async ({ ask }) => (await ask('lexicon', { filter: '', isAmbiguous: false })).entries,
    expected: (answer) => expect(answer.map(({ lemma }) => lemma)).not.toContain('숙재+를'),
  },
  consistency: {
    cli: ({ json, paths }) => placesIn(json('consistency', ...paths).flatMap(leavesOf)),
    server: ({ places }) => places({ kind: 'consistency' }),
    expected: (answer) => expect(answer.length).toBeGreaterThan(0),
  },
  review: {
    more: { 'news/b.conllu': ko(['k1', '7'], '3.head=2'), 'talk/b.conllu': ko(['k1', '7'], '1.head=2') },
    cli: ({ json, name }) =>
      placesIn(json('check', name, '--review').filter(({ rule }) => rule.startsWith('unlikely'))),
    server: ({ places }) => places({ kind: 'review' }),
    expected: (answer, name) =>
      expect(answer.filter((place) => place.includes('b.conllu'))).toEqual(
        { news: ['news/b.conllu:5'], talk: ['talk/b.conllu:3'], inner: [] }[name],
      ),
  },
  drafts: {
    cli: ({ json, paths }) => json('drafts', ...paths).map(({ sentence }) => sentence),
    server: async ({ listed }) => (await listed({ kind: 'drafts' })).rows.map((row) => row.Sentence),
    expected: (answer, name) => expect(answer).toEqual(name === 'talk' ? [] : ['2']),
  },
  diff: {
    more: Object.fromEntries(TREEBANKS.map(({ name, file }) => [`old/${name}.conllu`, retagged(FILES[file])])),
    cli: ({ json, name, file }) => placesIn(json('diff', `old/${name}.conllu`, file)),
    server: ({ places, uriOf, name }) => places({ kind: 'diff', target: { uri: uriOf(`old/${name}.conllu`) } }),
    expected: (answer) => expect(answer.length).toBeGreaterThan(0),
  },
  train: {
    more: { 'news/b.conllu': ownTreebank(50), 'talk/b.conllu': ownTreebank(70) },
    cli: ({ run, folder, paths }) => {
      run('train', ...paths, '--from', 'ko-ud', '--out', 'mine.model');
      return decodeModelInfo(readFileSync(join(folder, 'mine.model'))).heldOut;
    },
    server: async ({ execute }) => (await execute('headway.server.learn')).after,
    only: ['news'],
    expected: (answer) => expect(answer).toMatchObject({ sentences: 4 }),
  },
  stats: {
    cli: ({ json, paths }) =>
      [json('stats', ...paths)].map(({ sentences, words, finished }) => [sentences, words, finished])[0],
    server: async ({ ask }) =>
      [await ask('statistics')].map(({ sentences, words, charts }) => [sentences, words, charts[0].bars[0].count])[0],
    expected: (answer, name) => expect(answer).toEqual({ news: [6, 30, 5], talk: [4, 20, 3], inner: [4, 24, 3] }[name]),
  },
  rewrite: {
    cli: ({ write }) => write('rewrite', 'r.grs', '.', '--write'),
    server: ({ previewed, uriOf }) => previewed({ uri: uriOf('r.grs'), text: RULES, strategy: 'main' }),
    library: ({ optionsFor }) =>
      Object.fromEntries(
        TREEBANKS.map(({ file }) => [file, library.rewrite(FILES[file], RULES, optionsFor(file)).text]),
      ),
    only: ['news'],
    expected: (answer) =>
      expect(Object.keys(answer).sort()).toEqual(['inner/a.conllu', 'news/a.conllu', 'talk/a.conllu']),
  },
  'ready rules': {
    cli: ({ write }) => write('rewrite', 'enhanced-graph', '.', '--write'),
    server: ({ previewed }) => previewed({ uri: 'untitled:1', text: READY_RULES, strategy: 'main' }),
    library: ({ optionsFor }) =>
      changedIn(
        Object.fromEntries(
          TREEBANKS.map(({ file }) => [file, library.rewrite(FILES[file], READY_RULES, optionsFor(file)).text]),
        ),
      ),
    only: ['news'],
    expected: (answer) => expect(answer['news/a.conllu']).toContain('\t4:nsubj\t'),
  },
  translit: {
    cli: ({ write, paths }) => write('translit', ...paths, '--write'),
    server: ({ previewed, uri }) => previewed({ transliterate: true, near: uri }),
    expected: (answer, name) => expect(Object.keys(answer)).toEqual(name === 'inner' ? [] : [`${name}/a.conllu`]),
  },
  renumber: {
    cli: ({ write, file }) => write('renumber', file, '--first', 'x-1', '--write'),
    server: ({ previewed, uri }) => previewed({ uri, firstId: 'x-1' }),
    expected: (answer, name) =>
      expect(
        Object.keys(answer)
          .map((file) => file.split('/')[0])
          .sort(),
      ).toEqual(
        { news: ['annotators', 'annotators', 'news'], talk: ['talk'], inner: ['inner', 'inner', 'inner'] }[name],
      ),
  },
  agreement: {
    cli: ({ json, project }) => [json('agreement', project)].map(({ alpha, pairs }) => ({ alpha, pairs }))[0],
    server: async ({ ask }) => [await ask('agreement')].map(({ alpha, pairs }) => ({ alpha, pairs }))[0],
    only: ['news', 'inner'],
    expected: ({ pairs }, name) => expect(pairs[0].same.LAS).toBe(name === 'news' ? 0.9 : 1),
  },
  adjudicate: {
    // The record of what was taken is no part of the editor's change.
    cli: ({ write, project }) =>
      Object.fromEntries(
        Object.entries(write('adjudicate', project, '--write')).filter(([name]) => name.endsWith('.conllu')),
      ),
    server: async ({ ask, nameOf }) =>
      Object.fromEntries(
        (await ask('adjudicate')).files.map(({ uri, edits }) => [nameOf(uri), applied(FILES[nameOf(uri)], edits)]),
      ),
    only: ['news', 'inner'],
    expected: (answer, name) => expect(answer[`${name}/a.conllu`].match(/status = reviewed/g)).toHaveLength(1),
  },
  assign: {
    cli: ({ write, file }) => write('assign', file, '--to', 'chi,dung', '--overlap', '50'),
    server: ({ write }) => write('handOut', { plan: { annotators: ['chi', 'dung'], overlap: 50 } }),
    expected: (answer, name) =>
      expect(Object.keys(answer)).toContain(name === 'inner' ? 'inner/headway.json' : 'headway.json'),
  },
  release: {
    cli: ({ write, name }) => write('release', name, '--out', 'out/UD_Korean-Test'),
    server: ({ write, uriOf, name }) => write('release', { folder: uriOf(name), out: uriOf('out/UD_Korean-Test') }),
    only: ['news', 'talk'],
    expected: (answer) => expect(Object.values(answer).join()).toMatch(/^(?![^]*숙재)[^]*숙제/),
  },
  import: {
    cli: ({ run }) => run('convert', 'raw.txt'),
    server: async ({ ask, uriOf }) =>
      (
        await ask('import', {
          name: 'raw.txt',
          base64: Buffer.from(OTHER_FILES['raw.txt']).toString('base64'),
          near: uriOf('raw.txt'),
        })
      ).text,
    only: ['news'],
    expected: (answer) => expect(answer).toContain('# text = Tôi ăn cơm ở nhà.'),
  },
  export: {
    cli: ({ write, file }) => write('convert', file, '--to', 'conllx', '--out', 'a.txt'),
    server: ({ write, uriOf }) => write('export', { to: 'conllx', target: uriOf('a.txt') }),
    expected: (answer) => expect(Object.keys(answer)).toEqual(['a.txt']),
  },
  merge: {
    cli: ({ run, file, text, scratch }) =>
      run('merge', file, scratch(retagged(text)), scratch(annotated(text)), '--name', file),
    library: ({ text, options }) => library.merge(text, retagged(text), annotated(text), options).text,
    expected: (answer, name) => expect(answer).toBe(annotated(retagged(FILES[`${name}/a.conllu`]))),
  },
  'setup-git': {
    cli: ({ run, folder, name }) => {
      git(folder, 'init');
      run('setup-git', name, '--yes');
      return mergeSetupIn(folder);
    },
    server: async ({ ask, folder, uriOf, name }) => {
      git(folder, 'init');
      await ask('mergeDriver', { folder: uriOf(name), change: 'install' });
      return mergeSetupIn(folder);
    },
    // Git is another program, which sees only a disk.
    where: ['disk'],
    only: ['inner'],
    expected: ({ attributes }) => expect(attributes.match(/\w+$/gm)).toEqual(['headway', 'headway', 'unspecified']),
  },
  eval: {
    cli: ({ json, scratch, text }) => json('eval', scratch(firstOf(text)), scratch(retagged(firstOf(text)))).AllTags,
    library: ({ text }) => library.score(firstOf(text), retagged(firstOf(text))).AllTags,
    expected: (answer, name) => expect(answer).toBe(name === 'inner' ? 100 : 80),
  },
  render: {
    cli: ({ run, file }) => run('render', file, '--sentence', '1', '--format', 'tikz'),
    library: ({ text }) => library.draw(library.read(text)[0], 'tikz'),
    expected: (answer) => expect(answer).toContain('\\depedge'),
  },
};

beforeEach(useBuiltFiles);

describe.each(Object.entries(OPERATIONS))('%s', (_, operation) => {
  test.each(TREEBANKS.filter(({ name }) => operation.only?.includes(name) ?? true))('$name', async (treebank) => {
    const given = { ...treebank, text: FILES[treebank.file] };
    const start = { ...START, ...operation.more };
    const answer = operation.cli({ ...given, ...onCommandLine(start) });
    operation.expected(answer, treebank.name);
    if (operation.library)
      expect(operation.library({ ...given, ...inLibrary(start, given.file) }), 'library').toEqual(answer);
    for (const where of operation.server ? (operation.where ?? ['disk', 'memory']) : []) {
      const server = await inServer(start, given.file, where);
      expect(await operation.server({ ...given, ...server }), `server on ${where}`).toEqual(answer);
    }
  });
});

test('the server starts without reading a treebank, and never reads a page that no project names', async () => {
  const { fs, fetched } = filesInMemory(
    new Map(Object.entries(START).map(([name, text]) => [`/in-memory/${name}`, text])),
  );
  const client = await serverInMemory(fs, { workspaceFolders: [{ name: 'work', uri: 'file:///in-memory' }] });
  onTestFinished(() => client.stop());
  expect(fetched).toEqual([]);
  expect(await client.request('headway/statistics', {})).toMatchObject({ sentences: 14 });
  expect(fetched.filter((path) => !path.endsWith('.conllu'))).toEqual([]);
});

test('a write that fails in a browser is reported, and leaves no copy behind', async () => {
  const memory = new Map(Object.entries(START).map(([name, text]) => [`/in-memory/${name}`, text]));
  const { fs } = filesInMemory(memory, (path) => path.endsWith('headway.json'));
  const client = await serverInMemory(fs, { workspaceFolders: [{ name: 'work', uri: 'file:///in-memory' }] });
  onTestFinished(() => client.stop());
  const uri = 'file:///in-memory/talk/a.conllu';
  await client.open(uri, FILES['talk/a.conllu']);
  await expect(client.request('headway/handOut', { uri, plan: { annotators: ['chi'], overlap: 0 } })).rejects.toThrow(
    'read-only',
  );
  expect(
    changedIn(Object.fromEntries(Array.from(memory, ([path, text]) => [relative('/in-memory', path), text]))),
  ).toEqual({});
});
