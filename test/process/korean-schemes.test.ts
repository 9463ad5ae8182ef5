import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkJson, headway } from '../support/cli';
import { converted, sentencesIn } from '../support/convert';
import { folderWith, ko } from '../support/fixtures';
import { KLUE, NIKL } from '../support/format-samples';

const valuesOf = (text: string) =>
  sentencesIn(text).map(({ words }) =>
    words.map(({ form, lemma, xpos, head, deprel }) => [form, lemma, xpos, head, deprel].join(' ')),
  );
const formsOf = (text: string) => sentencesIn(text).flatMap(({ words }) => words.map(({ form }) => form));
const convert = (input: string, ...flags: string[]) => headway(['convert', '-', ...flags], { input });

describe("raw text, annotated in KLUE's scheme", () => {
  const cells = [
    '형+이\t_\tNNG+JKS\t_\t3\tNP_SBJ',
    '"+밥+"+을\t_\tSS+NNG+SS+JKO\t_\t3\tNP_OBJ',
    '먹+는다+.\t_\tVV+EF+SF\t_\t0\tVP',
  ];
  const annotated = () =>
    convert('형이 "밥"을 먹는다.', '--words', 'spaces', '--scheme', 'klue').stdout.replace(
      /^(\d)\t(\S+)(\t_){6}/gm,
      (_, id, form) => `${id}\t${form}\t${cells[id - 1]}`,
    );

  test('has whole eojeols, and is valid', () => {
    expect(formsOf(annotated())).toEqual(['형이', '"밥"을', '먹는다.']);
    expect(checkJson(['-'], { input: annotated() })).toEqual([]);
  });

  test.each(['klue', 'nikl'])('reads back the same from %s', (format) => {
    const text = annotated();
    expect(valuesOf(convert(convert(text, '--to', format).stdout).stdout)).toEqual(valuesOf(text));
  });

  test('gives a valid draft in UD', () => {
    const input = convert(annotated(), '--ud').stdout;
    expect(input).toMatch(/\tnsubj\t[^]*\tobj\t[^]*\troot\t/);
    expect(headway(['check', '--strict', '-'], { input }).status).toBe(0);
  });
});

describe('a project', () => {
  test('cuts new text as its finished sentences are, and gives it their scheme', () => {
    const cwd = folderWith({
      'headway.json': '{ "formatVersion": 2, "language": "ko" }',
      'new.txt': '눈이 녹는다. 봄이다!',
    });
    const done = [1, 2, 3, 4, 5].map((id) => KLUE.replace('s1', `s${id}`)).join('');
    writeFileSync(join(cwd, 'done.conllu'), converted(done).text);
    const { stdout } = headway(['convert', 'new.txt'], { cwd });
    expect(formsOf(stdout)).toEqual(['눈이', '녹는다.', '봄이다!']);
    expect(stdout).toContain('# global.scheme = klue\n');
  });

  test('adds its own rules to the draft in UD', () => {
    const cwd = folderWith({
      'headway.json': '{ "formatVersion": 2, "toUd": "ud.grs" }',
      'ud.grs':
        'rule outer { pattern { e: V -[nsubj]-> N } commands { del_edge e; add_edge V -[dislocated]-> N } }\nstrat main { Onf(outer) }',
      'a.conllu': converted(KLUE).text,
    });
    expect(headway(['convert', 'a.conllu', '--ud'], { cwd }).stdout).toContain('\t2\tdislocated\t');
  });
});

describe("NIKL's JSON", () => {
  const source = JSON.parse(NIKL);
  source.metadata = { title: '보기' };
  source.document[0].metadata = { topic: '날씨' };
  source.document[0].sentence = [{ ...source.document[0].sentence[0], SRL: [{ predicate: '온다' }] }];
  for (const [i, word] of source.document[0].sentence[0].DP.entries()) word.dependent = i === 1 ? [1] : [];
  const imported = converted(JSON.stringify(source)).text;

  test('keeps what its source had', () =>
    expect(JSON.parse(converted(imported, { to: 'nikl' }).text)).toMatchObject(source));

  test('has the corrections', () => {
    const { text } = converted(imported.replace('NP_SBJ', 'NP_AJT'), { to: 'nikl' });
    expect(JSON.parse(text).document[0].sentence[0].DP[0].label).toBe('NP_AJT');
  });
});

test.each(['klue', 'nikl'])("UD's labels are not written as %s", (format) => {
  expect(convert(ko(), '--to', format)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('KLUE and NIKL do not have the label'),
  });
});
