/** Each kind of input once from the outside data, and once model-made. */
import { describe, expect, test } from 'vitest';
import { converted } from '../support/convert';
import { fixed, problemsIn, rulesIn, vi } from '../support/fixtures';
import { KOREAN_PENN, tabbed } from '../support/format-samples';
import { sharedText, withData } from '../support/needs';

const cells = (source: string, columns: string, options = {}) =>
  converted(source, options).sentences.map(({ words }) =>
    words
      .map((row) =>
        columns
          .split(' ')
          .map((column) => row[column])
          .join(' '),
      )
      .join(', '),
  );
const texts = (source: string) => converted(source).text.match(/(?<=^# text = ).*/gm);

withData('the reported inputs', () => {
  const input = (name: string) => sharedText(`reports/more-formats/${name}`);

  test.each([
    [
      'segmented-words.txt',
      'form',
      {},
      ['Cô giáo, H’ Lan Ayun, dạy, tiếng, Việt, cho, học sinh, .', 'Bài viết, này, là, của, Trần Văn K.'],
    ],
    [
      'nii-tags.prd',
      'upos',
      { ud: true },
      [expect.stringContaining('PART, PUNCT'), expect.stringMatching(/^INTJ, PUNCT, \w+, VERB/)],
    ],
    ['korean-penn.txt', 'form head', {}, ['사과를 2, 먹었다 0, . 2']],
    ['stanza-misc-offsets.json', 'form misc', {}, ['비가 _, 온다 SpaceAfter=No, . _']],
    ['ids-restart.conllu', 'form head', {}, ['Mưa 0, to 1', 'Gió 2, thổi 0']],
    ['spaced-lemmas.txt', 'lemma', {}, ['동생+이, 사과+를, 먹+었+다+.']],
    ['vndt-clause.conll', 'deprel', { ud: true }, ['nsubj, root, nsubj, ccomp, punct']],
    ['sheet-with-heading.tsv', 'form head', {}, ['Em 2, đọc 0, sách 2']],
    ['sejong-morph-bracket.txt', 'form', {}, ['청소기(AB, 100)가, 나왔다.']],
    ['nikl-morphemes.json', 'lemma xpos', {}, ['동생+이 NNG+JKS, 오+았+다+. VV+EP+EF+SF']],
  ])('%s', (name, columns, options, expected) => {
    expect(cells(input(name), columns, options)).toEqual(expected);
    expect(converted(input(name), options).failures).toEqual([]);
  });

  test.each(['analyser-tabs.txt', 'printed-tuples.txt'])('%s is not cut up as prose', (name) => {
    expect(() => converted(input(name))).toThrow();
  });

  test('sentences end where they should', () => {
    expect(texts(input('connective-da.txt'))).toHaveLength(1);
    expect(texts(input('caption-after-stop.txt'))).toHaveLength(3);
  });

  test('the others', () => {
    expect(() => converted(input('korean-penn-traces.mrg'), { from: 'penn' })).toThrow('Korean');
    expect(rulesIn(converted(input('extra-columns.conllulex')).text)).toEqual([]);
    expect(converted(input('ud1-underscores.conllu')).format).toBe('conllu');
    expect(converted(input('sejong-quote-block.txt')).failures).toEqual([]);
    expect(texts(input('sejong-quote-block.txt'))?.slice(-2)).toEqual(['비가 온다.', '우산을 펴자.']);
  });
});

describe('structured text', () => {
  test.each([
    '눈/NNG\t이/JKS\t녹/VV\t는다/EF\n봄/NNG\t이/JKS\t오/VV\tㄴ다/EF\n',
    "[('눈', 'NNG'), ('이', 'JKS'), ('녹', 'VV')]\n",
    "[('Mẹ', 2, 'nsubj'), ('nấu', 0, 'root')]\n[('Mưa', 0, 'root')]\n",
    "Mẹ nấu.\n[('Mẹ', 2, 'nsubj'), ('nấu', 0, 'root')]\n",
    'Công B-W\nnhân I-W\nnghỉ B-W\n',
    'Bà N B-NP O\nLan Np I-NP B-PER\nngủ V B-VP O\n',
    '- text: 눈이 온다.\n  tokens:\n    - form: 눈이\n      head: 2\n',
    '```json\n{\n "form": "눈이 온다.",\n "label": 1\n}\n```\n',
  ])('%j is refused', (source) => expect(() => converted(source)).toThrow());

  test('headlines and speakers are text', () => {
    expect(converted('오늘의 뉴스 TOP\n서울에 첫눈 내려\n주말 내내 춥다\n').format).toBe('text');
    expect(converted('Lan: Chào anh.\nMinh: Chào em.\nLan: Anh khỏe không?\n').format).toBe('text');
  });

  test('a form with a bracket is no tree', () => {
    const source =
      '<p>\nBBBB0001-00000001\t은행(IBK\t은행/NNG + (/SS + IBK/SL\nBBBB0001-00000002\t본점)\t본점/NNG + )/SS\n</p>\n';
    expect(converted(source).format).toBe('sejong-morphology');
  });
});

describe('text', () => {
  test('that is segmented keeps its words', () => {
    expect(cells('Ông Y_B’hăm đến TP._Huế hôm 3/4 .\nNgười_ta gọi Lê_Thị_H.', 'form')).toEqual([
      'Ông, Y B’hăm, đến, TP. Huế, hôm, 3/4, .',
      'Người ta, gọi, Lê Thị H.',
    ]);
  });

  test.each(['[Công nhân] [xây] [cầu] [mới] [.]\n[Trời] [mưa] !', 'Công nhân | xây | cầu | mới | .\nTrời | mưa | !'])(
    '%j is segmented too',
    (source) => {
      expect(cells(source, 'form')).toEqual(['Công nhân, xây, cầu, mới, .', 'Trời, mưa, !']);
    },
  );

  test('with few long words is segmented, if its punctuation stands apart', () => {
    const source = `${'Trời mưa to .\n'.repeat(5)}Mẹ là bác_sĩ .`;
    expect(cells(source, 'form').slice(-2)).toEqual(['Trời, mưa, to, .', 'Mẹ, là, bác sĩ, .']);
  });

  test('goes on after a connective -다, and ends after a caption', () => {
    expect(texts('주가가 오전 내내 오르다 오후 들어 다시 내렸다.')).toHaveLength(1);
    expect(texts('행사가 열렸다.(사진=주최측) 시민이 모였다.')).toHaveLength(2);
  });

  test('without punctuation is cut, or warned of', () => {
    const { sentences, warnings } = converted('hôm nay trời mưa nên chúng tôi ở nhà đọc sách '.repeat(40));
    expect(sentences.length > 1 || warnings.some(({ cause }) => cause.includes('punctuation'))).toBe(true);
  });
});

describe('what resembles CoNLL-U', () => {
  const restarted = tabbed(
    '1 Chim chim NOUN N _ 2 nsubj _ _\n2 hót hót VERB V _ 0 root _ _\n1 Vui vui ADJ A _ 0 root _ _',
  );

  test('is cut where its ids start again, also by the fix', () => {
    expect(texts(restarted)).toEqual(['Chim hót', 'Vui']);
    expect(fixed(restarted, true).match(/(?<=^# text = ).*/gm)).toEqual(['Chim hót', 'Vui']);
  });

  test('in CoNLL-X is cut there too', () => {
    const rows = '1 Chim _ N N _ 2 sub _ _\n2 hót _ V V _ 0 root _ _';
    expect(texts(tabbed(`${rows}\n${rows}`))).toEqual(['Chim hót', 'Chim hót']);
  });

  test.each([
    ['', '_ _'],
    [' 0:root', '0:root _'],
    [' Gloss=glad', '_ Gloss=glad'],
  ])('gets its last columns after %j', (rest, expected) => {
    const source = `# text = Vui\n${tabbed(`1 Vui vui ADJ A _ 0 root${rest}`)}`;
    expect(cells(source, 'deps misc')).toEqual([expected]);
    expect(converted(source).failures).toEqual([]);
  });

  test('gets the spacing of its text', () => {
    expect(converted(vi('5.misc=_'))).toMatchObject({ text: vi(), failures: [] });
  });

  test('keeps cells beyond the tenth', () => {
    const { text } = converted(`# sent_id = 1\n# text = Vui\n${tabbed('1 Vui vui ADJ A _ 0 root _ _ _ feeling')}`);
    expect(text).toContain('feeling');
    expect(problemsIn(text)).toEqual([]);
  });

  test('counts as failed if it stays broken, and is not lost', () => {
    const { text, failures } = converted(tabbed('1 Chim chim NOUN N _ 2 nsubj _ _\n2 hót hót VERB V _ 1 root _ _'));
    expect(failures).toEqual([
      { line: expect.any(Number), cause: expect.stringContaining('copied to the result unchanged') },
    ]);
    expect(text).toContain('\thót\t');
  });

  test('is UD 1 if it has its tags, underscores or not', () => {
    const old = tabbed(
      '1 Công_nhân công_nhân NOUN N _ 2 nsubj _ _\n2 xây xây VERB V _ 0 root _ _\n3 cầu cầu NOUN N _ 2 dobj _ _',
    );
    expect(converted(old).format).toBe('conllu');
  });

  test('with morphemes that spaces divide gets plus signs', () => {
    expect(cells('1\t눈이\t눈 이\tNOUN\tNNG+JKS\t_\t0\troot\t_\t_\n\n', 'lemma')).toEqual(['눈+이']);
    expect(cells('1\t눈이\t눈 + 이\tNOUN\tNNG JKS\t_\t0\troot\t_\t_\n\n', 'lemma xpos')).toEqual(['눈+이 NNG+JKS']);
  });

  test("with Stanza's offsets in misc has its spacing", () => {
    const word = (id: number, text: string, start: number) => ({
      id,
      text,
      head: id - 1,
      deprel: id > 1 ? 'punct' : 'root',
      misc: `start_char=${start}|end_char=${start + text.length}`,
    });
    expect(texts(JSON.stringify([[word(1, 'Mưa', 0), word(2, '!', 3)]]))).toEqual(['Mưa!']);
  });
});

describe('notation', () => {
  test('of the Penn Korean Treebank', () => {
    const source = '(S (NP-SBJ *T*-1) (VP (NP-OBJ (NNC 책) (PCA 을)) (VV 읽)))';
    expect(cells(KOREAN_PENN, 'form xpos head')).toEqual(['책을 NNG+JKO 2, 읽는다 VV+EF 0, . SF 2']);
    expect(() => converted(source, { from: 'penn' })).toThrow('Korean');
  });

  test("of Sejong's quotations", () => {
    const source =
      '; "Q=1"\n(Q "/SS + Q=1/Q + "/SS)\n\n; Q1눈이 녹는다.\n(S;Q1 (NP_SBJ 눈/NNG + 이/JKS) (VP 녹/VV + 는다/EF + ./SF))\n';
    expect(converted(source).failures).toEqual([]);
    expect(cells(source, 'form head').at(-1)).toBe('눈이 2, 녹는다. 0');
  });

  test('of the NII tags', () => {
    const source = '((S (MDP (E-H Chà)) (NP-SBJ (Pp-H nó)) (VP (Vcp-H hơn) (NP (Pp-H tôi))) (M nhỉ)))';
    expect(cells(source, 'upos', { ud: true })).toEqual(['INTJ, PRON, VERB, PRON, PART']);
  });

  test('of VnDT gives clauses and passives', () => {
    const draft = (rows: string) => cells(tabbed(rows), 'deprel', { ud: true })[0];
    expect(
      draft('1 Mẹ _ N N _ 2 sub _ _\n2 nói _ V V _ 0 root _ _\n3 em _ N N _ 4 sub _ _\n4 ngủ _ V V _ 2 vmod _ _'),
    ).toMatch(/ccomp$/);
    expect(draft('1 Nó _ P P _ 2 sub _ _\n2 bị _ V V _ 0 root _ _\n3 phạt _ V V _ 2 vmod _ _')).toContain('aux:pass');
  });
});
