import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sharedPath } from '../../scripts/paths';
import { FORMATS } from '../../server/src/formats/detect';
import { Sample } from '../../server/src/formats/sample';
import { checkJson, headway } from '../support/cli';
import { converted } from '../support/convert';
import { fixed, folderWith, ko, rulesIn, vi } from '../support/fixtures';
import * as samples from '../support/format-samples';
import { sharedText, withData } from '../support/needs';

const accepting = (source: string) =>
  FORMATS.filter((format) => format.recognises?.(new Sample(source))).map(({ name }) => name);
const cellsOf = ({ sentences }, ...columns: string[]) =>
  sentences.map(({ rows }) => rows.map((row) => columns.map((column) => row[column]).join(' ')).join(', '));
const arcsOf = (result) => cellsOf(result, 'form', 'head', 'deprel');

describe('detection', () => {
  test('has samples for every format that it can find', () => {
    expect([...Object.keys(samples.SAMPLES), 'lines', 'docx', 'hwpx'].sort()).toEqual(
      FORMATS.map(({ name }) => name).sort(),
    );
  });

  test.each(Object.entries(samples.SAMPLES))(
    'only %s accepts its samples, however they were saved',
    (name, sources) => {
      for (const source of sources)
        for (const copy of [source, `\ufeff${source.replaceAll('\n', '\r\n')}`, source.normalize('NFD')])
          expect.soft(accepting(copy), source).toEqual([name]);
    },
  );

  test.each(samples.REFUSED)('refuses %j, and says what it is', (source, cause) => {
    expect(accepting(source)).toEqual([]);
    expect(() => converted(source)).toThrow(cause);
  });

  test('names both formats if two fit', () => {
    expect(() => converted(samples.LOVED + samples.VNDT)).toThrow('conllx, sejong');
  });

  test.each([
    [['-'], '{"a": 1}'],
    [['-'], ''],
    [['-', '--from', 'sejong'], '<text>\n</text>\n'],
    [['-', '--ud'], samples.tabbed('1 Es _ _ PPER _ 2 SB _ _\n2 regnet _ _ VVFIN _ 0 HD _ _')],
  ])('convert %j of %j prints nothing and exits with 2', (flags, input) => {
    expect(headway(['convert', ...flags], { input })).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('Vietnamese', () => {
  test.each(samples.SAMPLES.vncorenlp)('VnCoreNLP and PhoNLP keep their entities (%#)', (source) => {
    expect(cellsOf(converted(source), 'form', 'xpos', 'head', 'deprel', 'misc')).toEqual([
      'Bà N 2 sub _, sống V 0 root _, ở E 2 loc _, Hải Phòng Np 3 pob NER=B-LOC, . CH 2 punct _',
    ]);
  });

  test('in VLSP a dash is an empty cell, unless it is the word', () => {
    expect(cellsOf(converted(samples.VLSP), 'form', 'lemma', 'feats', 'deps', 'misc')).toEqual([
      'Cô giáo cô giáo _ _ _, cười cười _ _ _, - - _ _ _',
    ]);
    expect(converted(samples.SAMPLES.vlsp[1]).text).toContain('# sent_id = 7\n# text = Cô giáo cười -\n');
  });

  test('brackets follow their head marks', () => {
    expect(arcsOf(converted(samples.VTB))).toEqual([
      'Công nhân 3 sub, sẽ 3 adv, xây 0 root, cầu 3 dob, và 4 coord, đường 5 conj, ở 3 loc, Cà Mau 7 pob, . 3 punct',
      'rất 2 amod, đẹp 0 root, ! 2 punct',
    ]);
    expect(arcsOf(converted(samples.VTB, { ud: true }))[0]).toBe(
      'Công nhân 3 nsubj, sẽ 3 advmod, xây 0 root, cầu 3 obj, và 6 cc, đường 4 conj, ở 8 case, Cà Mau 3 obl, . 3 punct',
    );
    expect(cellsOf(converted(samples.NII_VTB), 'form')).toEqual(['Cô ấy, đọc, (, thơ, ), .']);
  });
});

describe('Korean', () => {
  test('an SGML header is no failed sentence', () => {
    expect(converted(samples.SEJONG_HEADER + samples.LOVED)).toMatchObject({ sentences: { length: 1 }, failures: [] });
  });

  test('morphology gives sentences with lemmas and tags', () => {
    expect(cellsOf(converted(samples.SEJONG_MORPHOLOGY), 'lemma', 'xpos', 'head', 'misc')).toEqual([
      '날씨 NNG _ _',
      '눈+이 NNG+JKS _ Senses=눈__04+이, 오+ㄴ다+. VV+EF+SF _ _',
      '1+/+2+이+다+. SN+SP+SN+VCP+EF+SF _ _',
    ]);
  });

  test('CoNLL-X is mapped to UD as KLUE is', () => {
    expect(cellsOf(converted(samples.KOREAN_CONLLX, { ud: true }), 'lemma', 'upos', 'deprel')).toEqual([
      '형+이 NOUN nsubj, 밥+을 NOUN obj, 먹+는다 VERB root, . PUNCT punct',
    ]);
  });

  test('a scheme without tags needs none, but UD does', () => {
    const rulesOf = (input: string) => checkJson(['-'], { input }).map(({ rule }) => rule);
    expect(rulesOf(converted(samples.NIKL).text)).toEqual([]);
    expect(rulesOf(ko().replace(/\t(NOUN|VERB|ADV|PRON|PUNCT)\t/g, '\t_\t'))).toContain('unannotated');
  });
});

describe('near CoNLL-U', () => {
  test("Stanza's JSON keeps its multiword tokens, spacing and entities", () => {
    const { text, failures } = converted(samples.STANZA);
    expect(text).toContain("# text = We can't see Huế.\n");
    expect(text).toContain("\n2-3\tcan't\t_\t_\t_\t_\t_\t_\t_\t_\n2\tca\t");
    expect(text).toContain('\tobj\t_\tSpaceAfter=No|NER=S-GPE\n');
    expect(failures).toEqual([
      { line: samples.STANZA.split('\n').lastIndexOf(' [') + 1, cause: expect.stringContaining('text') },
    ]);
  });

  test('a file without comments gets them, and keeps its rows', () => {
    const { text } = converted(samples.WITHOUT_COMMENTS);
    expect(text.replace(/^#.*\n/gm, '')).toBe(samples.WITHOUT_COMMENTS);
    expect(rulesIn(text)).toEqual([]);
  });

  test('UD version 1 keeps its analysis, and says what it had', () => {
    const old = samples.tabbed(`1 Lan Lan PROPN Np _ 4 nsubj _ _
2 không không X R _ 4 neg _ _
3 là là VERB V _ 4 cop _ _
4 thợ thợ NOUN N _ 0 root _ _
5 , , PUNCT , _ 4 punct _ _
6 mà mà CONJ C _ 4 cc _ _
7 đã đã X R _ 8 advmod _ _
8 dạy dạy VERB V _ 4 conj _ _
9 toán toán NOUN N _ 8 dobj _ _
10 ở ở ADP E _ 11 case _ _
11 trường trường NOUN N _ 8 nmod _ _
12 này này PROPN P _ 11 det _ _
13 . . PUNCT . _ 4 punct _ _`);
    expect(cellsOf(converted(old, { ud: true }), 'upos', 'head', 'deprel', 'misc')[0].split(', ')).toEqual([
      'PROPN 4 nsubj _',
      'ADV 4 advmod OrigDeprel=neg|OrigUpos=X',
      'AUX 4 cop OrigUpos=VERB',
      'NOUN 0 root _',
      'PUNCT 8 punct _',
      'CCONJ 8 cc _',
      'ADV 8 advmod OrigUpos=X',
      'VERB 4 conj _',
      'NOUN 8 obj _',
      'ADP 11 case _',
      'NOUN 8 obl OrigDeprel=nmod',
      'PROPN 11 det _',
      'PUNCT 4 punct _',
    ]);
  });

  test('UD version 1 is brought up to date on request', () => {
    expect([false, true].map((ud) => converted(samples.UD_1, { ud, draft: false }).text)).toEqual([samples.UD_1, vi()]);
    expect(converted(samples.UD_1 + vi(['v1', 'v2']), { ud: true }).text.match(/status = draft|v\d/g)).toEqual([
      'v1',
      'status = draft',
      'v2',
    ]);
  });

  test.each([
    ['XPOS last', samples.XPOS_LAST],
    ['no FEATS', ko().replace(/^(\d(?:\t\S+){4})\t_(.*)$/gm, '$1$2\t_')],
    ['a column too many', ko().replace(/^(\d(?:\t\S+){5})(\t\S+\t\S+)\t_/gm, '$1\t_$2')],
    ['DEPREL before HEAD', ko().replace(/\t(\d)\t([a-z:]+)\t/g, '\t$2\t$1\t')],
  ])('shifted columns (%s) get one message and a fix, and are not parsed into', (_, input) => {
    expect(rulesIn(input)).toEqual(['shifted-columns']);
    expect([fixed(input), converted(input).text]).toEqual([ko(), ko()]);
    expect(headway(['parse', '-'], { input }).stdout).toBe(input);
  });

  test('a .cupt file is found in a folder', () => {
    const folder = folderWith({ 'a.cupt': samples.CUPT.replace('\tobj\t', '\tobject\t') });
    expect(checkJson([folder]).map(({ rule }) => rule)).toContain('unknown-udeprel');
  });
});

withData('the reported files', () => {
  const reported = (name: string, options = {}) => converted(sharedText(`reports/formats/${name}`), options);

  test('are each read as what they are, or refused', () => {
    const formats = readdirSync(sharedPath('reports/formats')).map((name) => [
      name,
      accepting(sharedText(`reports/formats/${name}`)).join(),
    ]);
    expect(Object.fromEntries(formats)).toMatchObject({
      'korean-conllx-ud.conll': 'conllx',
      'nikl-no-upos.json': 'nikl',
      'sejong-doctype.txt': 'sejong',
      'sejong-morph.txt': 'sejong-morphology',
      'stanza-json.json': 'stanza',
      'stanza-no-comments.conllu': 'conllu',
      'vncorenlp-six-columns.txt': 'vncorenlp',
      'vtb-head-marks.prd': 'vtb',
      'vtb-s-tags.prd': 'vtb',
      'webanno-tsv3.tsv': '',
      'xpos-last-column.conllu': 'conllu',
    });
  });

  test.each([
    ['vtb-head-marks.prd', ['3 3 0 3 4 3']],
    ['vtb-s-tags.prd', ['2 0 2 2', '3 3 0 3']],
    ['stanza-json.json', ['2 0']],
    ['sejong-doctype.txt', ['2 0']],
    ['sejong-morph.txt', ['_ _ _']],
    ['xpos-last-column.conllu', ['3 3 0 3']],
  ])('%s has its heads', (name, heads) => {
    const result = reported(name);
    expect(cellsOf(result, 'head').map((cells) => cells.replaceAll(',', ''))).toEqual(heads);
    expect(result.failures).toEqual([]);
  });
});
