import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../server/src/base/input-error';
import { spellText } from '../../server/src/conllu/metadata';
import { parseHeadRules } from '../../server/src/formats/head-rules';
import { textOf, toInput } from '../../server/src/io/files';
import { isTree, readHeads } from '../../server/src/tree/heads';
import { scrap } from '../support/arbitraries';
import { checkJson } from '../support/cli';
import { converted, imported, sentencesIn } from '../support/convert';
import * as samples from '../support/format-samples';
import { sharedText, withData } from '../support/needs';

const { BKTREEBANK, LEFT, LOVED, NIKL, PENN, VNDT } = samples;
const arcsOf = ({ sentences }) =>
  sentences[0].words.map(({ form, head, deprel }) => `${form} ${head} ${deprel}`).join(', ');
const errorsIn = (input: string, language: string) =>
  checkJson(['-', '--lang', language], { input })
    .filter(({ severity }) => severity === 'error')
    .map(({ rule }) => rule);

describe('Sejong trees', () => {
  test('follow the head rules of Choi and Palmer', () => {
    expect(arcsOf(converted(LOVED))).toBe('그녀는 4 SBJ, 여전히 4 ADV, 그를 4 OBJ, 사랑했다 0 ROOT');
    expect(converted(LOVED).sentences[0].words[3]).toMatchObject({
      lemma: '사랑+하+았+다',
      upos: 'VERB',
      xpos: 'NNG+XSV+EP+EF',
    });
    expect(arcsOf(converted(LEFT))).toBe('나와 3 CNJ, 그와 3 CNJ, 그녀는 5 SBJ, 집을 5 OBJ, 떠났다 0 ROOT');
  });

  test('can chain conjuncts, use other head rules, and get Mach tags', () => {
    expect(arcsOf(converted(LEFT, { chainConjuncts: true }))).toMatch(/^나와 2 CNJ, 그와 3 CNJ/);
    expect(arcsOf(converted(LOVED, { headRules: parseHeadRules('* left *') }))).toMatch(/^그녀는 0 ROOT/);
    expect(converted(LOVED, { machTags: true }).sentences[0].words[3].xpos).toBe('NN+SV+EP+EM');
    expect(
      converted(LOVED.replace('NNG + 하/XSV', 'NN + 하/SV').replace('/EF', '/EM')).sentences[0].words[3].upos,
    ).toBe('VERB');
  });

  test('in UD have the first conjunct as the head', () => {
    expect(arcsOf(converted(LEFT, { ud: true }))).toBe(
      '나와 5 nsubj, 그와 1 conj, 그녀는 1 conj, 집을 5 obj, 떠났다 0 root',
    );
  });

  test('that are malformed are reported with their line, and the rest is converted', () => {
    const { sentences, failures } = converted(`${LOVED}\n${LEFT.replace('/EF)))', '/EF))')}\n${LOVED}`);
    expect(sentences).toHaveLength(2);
    expect(failures).toEqual([{ line: expect.toBeOneOf([4, 5, 6]), cause: expect.stringMatching(/bracket/) }]);
  });
});

describe('other formats', () => {
  test('Penn brackets lose their traces and get their brackets back', () => {
    expect(
      converted(PENN)
        .sentences[0].words.map(({ form, head }) => `${form} ${head}`)
        .join(', '),
    ).toBe('The 2, dog 3, ran 0, ( 5, fast 3, ) 5, . 3');
  });

  test('NIKL trusts heads over dependents, and reports a sentence without a tree', () => {
    const result = converted(NIKL);
    expect(arcsOf(result)).toBe('비가 2 NP_SBJ, 온다. 0 VP');
    expect(result.failures).toEqual([
      { line: NIKL.split('\n').findIndex((line) => line.includes('D1.2')) + 1, cause: expect.stringContaining('DP') },
    ]);
  });

  test.each([
    [VNDT, 'Bách Khoa'],
    [BKTREEBANK, 'tiểu thuyết'],
  ])('CoNLL-X gets spaces, and goes back as it came (%#)', (source, form) => {
    const { text, sentences, format } = converted(source);
    expect(format).toBe('conllx');
    expect(sentences[0].words.map((row) => row.form)).toContain(form);
    expect(converted(text, { to: 'conllx' }).text).toBe(source);
  });

  test.each([
    [LOVED, 'ko'],
    [NIKL, 'ko'],
    [VNDT, 'vi'],
    [BKTREEBANK, 'vi'],
    [PENN, 'en'],
    [samples.KOREAN_CONLLX, 'ko'],
    [samples.SEJONG_MORPHOLOGY, 'ko'],
    [samples.VNCORENLP, 'vi'],
    [samples.VLSP, 'vi'],
    [samples.VTB, 'vi'],
    [samples.NII_VTB, 'vi'],
    [samples.STANZA, 'en'],
  ])('an import has no errors, in its own scheme or in UD (%#)', (source, language) => {
    for (const ud of [false, true])
      expect(errorsIn(converted(source, { ud }).text, language).filter((rule) => rule !== 'unannotated')).toEqual([]);
  });

  test('a label outside the scheme is still an error', () => {
    expect(errorsIn(converted(LOVED).text.replace('SBJ', 'SUBJ'), 'ko')).toEqual(['unknown-deprel']);
  });

  test('a byte-order mark changes nothing, and an unknown table is not taken for text', () => {
    expect(converted(`\ufeff${VNDT}`).text).toBe(converted(VNDT).text);
    for (const separator of [',', ';'])
      expect(() => converted(VNDT.replaceAll('\t', separator))).toThrow('This is a table');
  });

  test('damage is reported, and never a crash', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.values(samples.SAMPLES).flat()),
        fc.nat(),
        fc.nat(6),
        scrap,
        fc.boolean(),
        async (source, at, length, inserted, ud) => {
          const start = at % source.length;
          try {
            const { sentences, failures } = await imported(
              source.slice(0, start) + inserted + source.slice(start + length),
              { ud },
            );
            expect(sentences.length + failures.length).toBeGreaterThan(0);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        },
      ),
    );
  });
});

withData('real files', () => {
  const [sejong, klue] = ['sejong.txt', 'klue-dp.tsv'].map((name) => () => sharedText(`imports/${name}`));

  test.each([
    ['sejong', sejong, 45],
    ['klue', klue, 1000],
  ])('%s gives trees that spell their text, and a valid draft in UD', (format, source, count) => {
    const result = converted(source());
    expect(result).toMatchObject({ format, failures: [], sentences: { length: count } });
    for (const sentence of result.sentences) {
      expect(isTree(readHeads(sentence))).toBe(true);
      expect(sentence.text).toContain(`# text = ${spellText(sentence.words)}\n`);
    }
    expect(errorsIn(result.text, 'ko')).toEqual([]);
    expect(errorsIn(converted(source(), { ud: true }).text, 'ko')).toEqual([]);
  });

  test('KLUE goes back byte for byte', () => {
    expect(converted(converted(klue()).text, { to: 'klue' }).text.trimEnd()).toBe(klue().trimEnd());
  });

  test('the GUM brackets become trees over the words of its CoNLL-U', () => {
    const formsOf = (sentences) => sentences.map(({ words }) => words.map(({ form }) => form).join(' '));
    const { sentences } = converted(sharedText('imports/gum-news.ptb'));
    expect(formsOf(sentences)).toEqual(formsOf(sentencesIn(sharedText('imports/gum-news.conllu'))));
    expect(sentences.every((sentence) => isTree(readHeads(sentence)))).toBe(true);
  });

  test.each([
    ['sejong', sejong],
    ['klue', klue],
  ])('%s is the same in any encoding, with any line ends, and decomposed', (_, source) => {
    // CP949 lacks the conjoining jamo and a few signs.
    const text = iconv.decode(iconv.encode(source(), 'cp949'), 'cp949');
    const copies = [
      iconv.encode(text, 'cp949'),
      iconv.encode(text, 'utf16le', { addBOM: true }),
      iconv.encode(text, 'utf16be', { addBOM: true }),
      ...[text.replaceAll('\n', '\r\n'), text.replaceAll('\n', '\r'), text.normalize('NFD')].map((copy) =>
        Buffer.from(copy),
      ),
    ];
    const expected = converted(text).text;
    expect(copies.map((bytes) => converted(textOf(toInput('copy', bytes))).text === expected)).toEqual(
      copies.map(() => true),
    );
  });
});
