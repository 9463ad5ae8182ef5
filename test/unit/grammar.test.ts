import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { PROJECT_ROOT } from '../../scripts/paths';

let grammar;
beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(join(PROJECT_ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
  const path = join(PROJECT_ROOT, 'syntaxes/conllu.tmLanguage.json');
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(readFileSync(path, 'utf8'), path),
  });
  grammar = await registry.loadGrammar('source.conllu');
});

/** Each coloured piece as `text scope`, with the telling part of its innermost scope. */
const coloured = (line: string) =>
  grammar
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter(({ scopes }) => scopes.length > 1)
    .map(
      ({ startIndex, endIndex, scopes }) => `${line.slice(startIndex, endIndex)} ${scopes.at(-1).split('.').at(-2)}`,
    );

test('colours every column, a form with a space as one', () => {
  expect(coloured('5\tHà Nội\thà nội\tPROPN\tNNP\tA=B\t2\tobl\t2:obl\t_\t*')).toEqual([
    ...['5 id', 'Hà Nội form', 'hà nội lemma', 'PROPN upos', 'NNP xpos', 'A attribute-name', '= assignment', 'B value'],
    ...['2 head', 'obl deprel', '2:obl deps', '_ unset', '\t* extra'],
  ]);
});

test('colours a row that is still being typed, whose form may be # or _', () => {
  expect(coloured('1-2\t#\t_')).toEqual(['1-2 id', '# form', '_ unset']);
  expect(coloured('1.1\t_')).toEqual(['1.1 id', '_ form']);
});

test('colours comments, and the values in them', () => {
  expect(coloured('# a remark')).toEqual(['# a remark number-sign']);
  expect(coloured('# text = 비가 온다')).toContain(' 비가 온다 metadata');
});
