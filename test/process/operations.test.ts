/** Every operation gives the same answer on the command line, in the library, and in the server on a disk and in memory. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import * as library from '../../server/src/entry/library';
import { useBuiltFiles } from '../support/built';
import { headway } from '../support/cli';
import { folderWith } from '../support/fixtures';
import { filesInMemory, serverInMemory } from '../support/in-memory';
import { applied, appliedPreview, editsOf } from '../support/lsp';
import { FILES, TREEBANKS } from '../support/mixed-project';
import { listed, previewed } from '../support/lists';

const QUERY = 'pattern { V -[obj|dob]-> O } global { is_finished }';
const RULES = 'rule r { pattern { e: V -[obj|dob]-> O } commands { e.label = obl } }\nstrat main { Onf(r) }\n';
const READY_RULES = readFileSync('examples/rules/enhanced-graph.grs', 'utf8');
const OTHER_FILES = { 'r.grs': RULES, 'raw.txt': 'Tôi ăn cơm ở nhà.\n' };
const START = { ...FILES, ...OTHER_FILES };

const changedIn = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).filter(([name, text]) => START[name] !== text));
const changed = (file: string, text: string) => changedIn({ [file]: text });
const leavesOf = (node) => (node.children ? node.children.flatMap(leavesOf) : [node]);
const retagged = (text: string) => text.replace('\t벌써\tADV', '\t벌써\tX').replace('\ttôi\t', '\tta\t');
const annotated = (text: string) => text.replace(/\t_\n/, '\tGloss=x\n');

/** Each front's answer, in one form. `expected` pins the answer for each treebank that the operation applies to. */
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
    cli: ({ json, paths }) =>
      json('search', QUERY, ...paths)
        .map(({ file, line }) => `${file}:${line}`)
        .sort(),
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
    cli: ({ json, paths }) =>
      json('consistency', ...paths)
        .flatMap(leavesOf)
        .map(({ file, line }) => `${file}:${line}`)
        .sort(),
    server: ({ places }) => places({ kind: 'consistency' }),
    expected: (answer) => expect(answer.length).toBeGreaterThan(0),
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

const firstOf = (text: string) => text.slice(0, text.indexOf('\n\n') + 2);

function filesOnDisk(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

function onCommandLine() {
  const cwd = folderWith(START);
  const run = (...parameters: string[]) => {
    const { status, stdout, stderr } = headway(parameters, { cwd });
    expect(status, stderr).toBeLessThan(2);
    return stdout;
  };
  return {
    run,
    json: (...parameters: string[]) => JSON.parse(run(...parameters, '--format', 'json')),
    write: (...parameters: string[]) => {
      run(...parameters);
      return changedIn(filesOnDisk(cwd));
    },
    scratch: (text: string) => join(folderWith({ 'a.conllu': text }), 'a.conllu'),
  };
}

function inLibrary({ file }) {
  const folder = folderWith(START);
  const optionsFor = (name: string) => ({ path: join(folder, name) });
  return { optionsFor, options: optionsFor(file) };
}

async function inServer({ file, text }, where: 'disk' | 'memory') {
  const folder = where === 'disk' ? folderWith(START) : '/in-memory';
  const uriOf = (name: string) => LspClient.uriOf(join(folder, name));
  const nameOf = (uri: string) => relative(folder, fileURLToPath(uri));
  const memory = new Map(Object.entries(START).map(([name, content]) => [join(folder, name), content]));
  const parameters = {
    workspaceFolders: [{ name: basename(folder), uri: uriOf('.') }],
    initializationOptions: { settings: { adapt: false } },
  };
  const client = await (where === 'disk'
    ? LspClient.start(parameters)
    : serverInMemory(filesInMemory(memory).fs, parameters));
  onTestFinished(() => client.stop());
  const uri = uriOf(file);
  const diagnostics = await client.open(uri, text);
  const ask = (method: string, request = {}) => client.request(`headway/${method}`, { uri, near: uri, ...request });
  const inMemory = () => Object.fromEntries(Array.from(memory, ([path, content]) => [relative(folder, path), content]));
  return {
    ...{ uri, uriOf, nameOf, diagnostics, ask },
    write: async (method: string, request: object) => {
      await ask(method, request);
      return changedIn(where === 'disk' ? filesOnDisk(folder) : inMemory());
    },
    edited: async (command: string) => {
      await client.request('workspace/executeCommand', { command, arguments: [uri] });
      return applied(text, client.appliedEdits.flatMap(editsOf));
    },
    places: async (request: object) => {
      const { rows, detail } = await listed(client, { near: uri, ...request });
      return (await Promise.all(rows.map(detail))).map((place) => `${nameOf(place.uri)}:${place.lines[0] + 1}`).sort();
    },
    previewed: async (request: object) => {
      const previews = await previewed(client, request);
      return changedIn(
        Object.fromEntries(previews.map((each) => [nameOf(each.uri), appliedPreview(FILES[nameOf(each.uri)], [each])])),
      );
    },
  };
}

beforeEach(useBuiltFiles);

describe.each(Object.entries(OPERATIONS))('%s', (_, operation) => {
  test.each(TREEBANKS.filter(({ name }) => operation.only?.includes(name) ?? true))('$name', async (treebank) => {
    const given = { ...treebank, text: FILES[treebank.file] };
    const answer = operation.cli({ ...given, ...onCommandLine() });
    operation.expected(answer, treebank.name);
    if (operation.library) expect(operation.library({ ...given, ...inLibrary(given) }), 'library').toEqual(answer);
    for (const where of operation.server ? ['disk', 'memory'] : [])
      expect(await operation.server({ ...given, ...(await inServer(given, where)) }), `server on ${where}`).toEqual(
        answer,
      );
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
