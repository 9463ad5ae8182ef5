import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../scripts/paths';
import { checkJson, headway } from '../support/cli';
import { folderWith, formsOnly, ko, withFeats } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';

const library = createRequire(import.meta.url)(join(PROJECT_ROOT, 'dist/library.js'));

test('exports what is promised, and no more', () => {
  expect(Object.keys(library).sort().join(' ')).toBe('check draw fix merge parse read rewrite score search write');
});

test('check says what the command says, under the project file of its path', () => {
  const text = ko('2.head=3', '3.head=2', '1.upos=NUON');
  const folder = folderWith({ 'headway.json': '{ "rules": { "unknown-upos": "hint" } }', 'a.conllu': text });
  const path = join(folder, 'a.conllu');
  expect(library.check(text, { path })).toEqual(checkJson([path]));
  expect(library.check(text)).toEqual(checkJson(['-'], { input: text }));
});

test('nothing is lost without a word', () => {
  expect(() => library.read(`${ko()}stray text\n`)).toThrow('line 9');
  const [sentence] = library.read(ko());
  sentence.rows[0].form = 'a\tb';
  expect(() => library.write([sentence])).toThrow('tab');
  expect(() => library.check(ko(), { language: 'korean' })).toThrow('korean');
});

test('parse says what the command says, and names a sentence that it leaves alone', () => {
  const input = formsOnly(ko());
  expect(library.parse(input)).toBe(headway(['parse', '-'], { input }).stdout);
  expect(library.parse(input, { draft: false })).toBe(withFeats(ko()));

  const long = `${Array.from({ length: 2000 }, (_, i) => `${i + 1}\t말${'\t_'.repeat(8)}\n`).join('')}\n`;
  expect(() => library.parse(input + long)).toThrow(/line 9: .* over the limit/);
  const lines = [];
  const parsed = library.parse(input + long, { draft: false, onLeftAlone: ({ line }) => lines.push(line) });
  expect(parsed).toBe(withFeats(ko()) + long);
  expect(lines).toEqual([9]);
});

test('no column of CoNLL-U Plus is lost', () => {
  const plus = (columns: string, row: string) => `# global.columns = ID FORM ${columns}\n1\t말\t${row}\n\n`;
  expect(() => library.read(plus('UPOS PARSEME:MWE', 'NOUN\t*'))).toThrow('PARSEME:MWE');
  const fewer = plus('DEPREL HEAD', 'root\t0');
  const sentences = library.read(fewer);
  expect(library.write(sentences)).toBe(fewer);
  sentences[0].rows[0].upos = 'NOUN';
  expect(() => library.write(sentences)).toThrow('UPOS');
});

test('search names an empty node as the command does', () => {
  const input = ko().replace(/^(?=5\t)/m, '4.1\t했다\t하\tVERB\t_\t_\t_\t_\t4:conj\t_\n');
  const query = 'X -[E:conj]-> Y';
  const [{ nodes }] = library.search(input, query);
  expect(nodes.Y).toEqual({ id: '4.1', form: '했다' });
  expect(JSON.parse(headway(['search', query, '-', '--format', 'json'], { input }).stdout)).toMatchObject([{ nodes }]);
});

test('a wrong kind of argument is named', () => {
  for (const name of ['read', 'check', 'fix', 'parse', 'search', 'rewrite', 'merge', 'score'])
    expect(() => library[name](Buffer.from(ko()))).toThrow('as a string');
  expect(() => library.draw(ko())).toThrow('sentences that read gives');
  expect(() => library.draw(library.read(ko())[0], 'png')).toThrow('png is no format');
});

withData('a real treebank', () => {
  test.each(['ko_gsd', 'en_ewt'])('%s is written back with the same bytes', (name) => {
    const text = sharedText(`treebanks/${name}/dev.conllu`);
    expect(library.write(library.read(text)) === text).toBe(true);
  });
});
