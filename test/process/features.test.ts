/** FEATS by rule, in suggestions and in the ready rule files. The sentences written here are model-made. */
import { describe, expect, test } from 'vitest';
import { splitItem } from '../../server/src/conllu/attributes';
import { featuresByRule } from '../../server/src/languages/feature-rules';
import { LANGUAGES } from '../../server/src/languages/table';
import { tokensOf } from '../../server/src/parser/models/tokens';
import { getLanguage } from '../../server/src/ud/language';
import { headway } from '../support/cli';
import { sentencesIn } from '../support/convert';
import { folderWith, formsOnly, ko, vi, withFeats } from '../support/fixtures';
import { applied, editsOf, opened } from '../support/lsp';
import { sharedText, withData } from '../support/needs';

const featsIn = (text: string) =>
  sentencesIn(text)
    .at(-1)
    .words.map(({ feats }) => feats);
const parsed = (text: string, ...flags: string[]) => headway(['parse', '-', ...flags], { input: text }).stdout;
const bare = formsOnly(vi(['v1', 'v2']));
const FIRST_PERSON = 'Number=Sing|Person=1|PronType=Prs';

describe('a new project', () => {
  test('gets case, tense, mood and verb form in Korean', () =>
    expect(featsIn(parsed(formsOnly(ko())))).toEqual(['_', '_', 'Case=Acc', 'Mood=Ind|Tense=Past|VerbForm=Fin', '_']));

  test('gets the features of closed classes in Vietnamese', () => expect(featsIn(parsed(bare))[0]).toBe(FIRST_PERSON));

  test('gets none from a model whose treebank has none', () =>
    expect(new Set(featsIn(parsed(formsOnly(ko()), '--model', 'ko-gsd')))).toEqual(new Set(['_'])));
});

describe.each([
  ['leaves FEATS empty', vi(), '_'],
  ['fills FEATS', vi(`1.feats=${FIRST_PERSON}`), FIRST_PERSON],
])('a project that %s', (_, finished, expected) => {
  test('is followed by parse, in the same file and in another', () => {
    expect(featsIn(parsed(finished + bare))[0]).toBe(expected);
    const cwd = folderWith({ 'headway.json': '{}', 'a.conllu': finished, 'b.conllu': bare });
    expect(featsIn(headway(['parse', 'b.conllu'], { cwd }).stdout)[0]).toBe(expected);
  });

  test('is followed in the editor from the first suggestion on', async () => {
    const { client, uri } = await opened(bare, { files: { 'a.conllu': finished } });
    await client.request('workspace/executeCommand', { command: 'headway.server.accept', arguments: [uri] });
    expect(featsIn(applied(bare, client.appliedEdits.flatMap(editsOf)))[0]).toBe(expected);
  });
});

test.each(LANGUAGES)("each rule for $code gives only what UD's register allows", ({ code, features }) => {
  const refused = features.rules.flatMap(({ name, upos, features: items }) =>
    upos
      .filter((tag) => !items.split('|').every((item) => getLanguage(code).permitsFeature(tag, ...splitItem(item))))
      .map((tag) => `${name} ${tag}`),
  );
  expect(refused).toEqual([]);
});

withData('the ready rules', () => {
  test.each([
    ['ko', 'ko_kaist'],
    ['vi', 'vi_vtb'],
  ])('for %s fill what suggestions would', (code, treebank) => {
    const input = `${sharedText(`treebanks/${treebank}/dev.conllu`).split('\n\n').slice(0, 200).join('\n\n')}\n\n`;
    const { rules } = LANGUAGES.find((language) => language.code === code).features;
    const words = sentencesIn(headway(['rewrite', `${code}-features`, '-'], { input }).stdout).flatMap(tokensOf);
    expect(words.map(({ feats }) => feats)).toEqual(words.map((word) => featuresByRule(rules, word).join('|')));
    expect(words.filter(({ feats }) => feats !== '').length).toBeGreaterThan(200);
  });
});

test('a finished sentence keeps its empty FEATS beside one that has some', () => {
  const input = withFeats(ko(['k1', 'k0'])) + ko();
  expect(headway(['parse', '-'], { input }).stdout).toBe(input);
});

test('the ready rules complete a pronoun that has some of its features, and leave other languages alone', () => {
  const pronoun = (feats: string) =>
    ko('1.form=그는', '1.lemma=그+는', '1.upos=PRON', '1.xpos=NP+JX', `1.feats=${feats}`, ['= 동생은', '= 그는']);
  const rewritten = (rules: string) => headway(['rewrite', rules, '-'], { input: pronoun('Person=3') }).stdout;
  expect(rewritten('ko-features')).toBe(withFeats(pronoun('Person=3|PronType=Prs')));
  expect(rewritten('vi-features')).toBe(pronoun('Person=3'));
});

test('no word of informal Vietnamese is taken for punctuation', () => {
  const bare = headway(['convert', '-', '--from', 'lines', '--lang', 'vi'], {
    input: 'Bánh ướt nè\ntải cái app\nngon vl\n',
  }).stdout;
  const parsed = headway(['parse', '-'], { input: bare }).stdout;
  expect([parsed.includes('\tnè\tnè\tPART\t'), /punct/i.test(parsed)]).toEqual([true, false]);
});
