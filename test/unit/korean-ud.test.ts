/** The rules that bring Korean trees to UD's own terms. The sentences and their analyses are model-made. */
import { describe, expect, test } from 'vitest';
import { withStandardSpelling } from '../../server/src/languages/korean/informal';
import { fromKaist } from '../../server/src/languages/korean/kaist-tags';
import { inUdTerms } from '../../server/src/formats/ud/korean-trees';
import { wordClassOf } from '../../server/src/languages/korean/ud/word-class';
import type { Example } from '../../server/src/parser/models/tokens';
import { NO_HEAD } from '../../server/src/tree/heads';

/** Each word is written as `form lemma xpos head label`, with a bar between words. */
function convert(source: string): Example {
  const rows = source.split('|').map((word) => word.trim().split(' '));
  return inUdTerms({
    tokens: rows.map(([form, lemma, xpos]) => ({ form, lemma, upos: '', xpos, feats: '' })),
    heads: [NO_HEAD, ...rows.map((row) => Number(row[3]))],
    labels: ['', ...rows.map((row) => row[4])],
  });
}

function treeOf(source: string): string {
  const { tokens, heads, labels } = convert(source);
  return tokens.map(({ form, upos }, i) => `${form} ${upos} ${heads[i + 1]} ${labels[i + 1]}`).join(' | ');
}

test.each([
  ['학교에서', 'NNG+JKB', 'NOUN'],
  ['서울로', 'NNP+JKB', 'PROPN'],
  ['민수씨가', 'NNP+NNB+JKS', 'PROPN'],
  ['CNN은', 'SL+JX', 'PROPN'],
  ['ost도', 'SL+JX', 'NOUN'],
  ['나에게', 'NP+JKB', 'PRON'],
  ['학생이다', 'NNG+VCP+EF', 'NOUN'],
  ['먹고', 'VV+EC', 'VERB'],
  ['공부하면', 'NNG+XSV+EC', 'VERB'],
  ['친절하게', 'NNG+XSA+EC', 'ADJ'],
  ['두', 'MM', 'NUM'],
  ['모든', 'MM', 'DET'],
  ['다른', 'MM', 'ADJ'],
  ['그러나', 'MAJ', 'CCONJ'],
  ['따라서', 'MAJ', 'ADV'],
])('the tag follows the class of the word: %s %s is %s', (form, xpos, upos) => {
  expect(wordClassOf(form, xpos.split('+'))).toBe(upos);
});

test.each([
  ['공부+하+었+다 ncpa+xsv+ep+ef', '공부+하+았+다 NNG+XSV+EP+EF'],
  ['가+ㅆ+다 pvg+ep+ef', '가+았+다 VV+EP+EF'],
  ['먹+ㄴ pvg+etm', '먹+은 VV+ETM'],
  ['살+ㄴ pvg+etm', '살+ㄴ VV+ETM'],
  ['가+ㄴ다+고 pvg+ef+jcr', '가+ㄴ다고 VV+EC'],
  ['정확+히 ncps+xsa', '정확히 MAG'],
  ['3+년 nnc+nbu', '3+년 SN+NNB'],
  ['아니+다 paa+ef', '아니+다 VCN+EF'],
  ['있 px+ef', '있 VX+EF'],
  ['하+었+다 VV+EP+EF', '하+었+다 VV+EP+EF'],
])("KAIST's analysis %s becomes %s", (source, expected) => {
  const [lemma, xpos] = source.split(' ');
  expect(Object.values(fromKaist({ lemma, xpos })).join(' ')).toBe(expected);
});

describe('noun phrases', () => {
  test('a flat noun chain becomes compounds, and its modifiers go to the last noun', () => {
    expect(
      treeOf(
        '그 그 MM 2 det | 경제 경제 NNG 5 obj | 성장 성장 NNG 2 flat | 정책을 정책+을 NNG+JKO 2 flat | 본다 보+ㄴ다 VV+EF 0 root',
      ),
    ).toBe('그 DET 4 det | 경제 NOUN 3 compound | 성장 NOUN 4 compound | 정책을 NOUN 5 obj | 본다 VERB 0 root');
  });

  test('a name is headed by its first word, and modifies a title', () => {
    expect(
      treeOf(
        '마리 마리 nq 2 compound | 퀴리 퀴리 nq 3 compound | 박사가 박사+가 ncn+jcs 4 nsubj | 왔다 오+았+다 pvg+ep+ef 0 root',
      ),
    ).toBe('마리 PROPN 3 compound | 퀴리 PROPN 1 flat:name | 박사가 NOUN 4 nsubj | 왔다 VERB 0 root');
  });

  test('the first conjunct has the label that the particle of the last one gives', () => {
    expect(
      treeOf('빵 빵 NNG 4 advmod | 및 및 MAG 1 cc | 우유를 우유+를 NNG+JKO 1 conj | 샀다 사+았+다 VV+EP+EF 0 root'),
    ).toBe('빵 NOUN 4 obj | 및 CCONJ 3 cc | 우유를 NOUN 1 conj | 샀다 VERB 0 root');
  });

  test('a particle after brackets belongs to the word before them', () => {
    expect(
      treeOf(
        '양자 양자 NNG 3 flat | ( ( SS 3 punct | 養子 養子 SH 5 dep | ) ) SS 3 punct | 를 를 JKO 6 obj | 들였다 들이+었+다 VV+EP+EF 0 root',
      ),
    ).toBe(
      '양자 NOUN 6 obj | ( PUNCT 3 punct | 養子 NOUN 1 appos | ) PUNCT 3 punct | 를 ADP 1 case | 들였다 VERB 0 root',
    );
  });

  test('a noun that KSL takes for a marker heads its clause', () => {
    expect(treeOf('먹은 먹+은 VV+ETM 3 advcl | 후에 후+에 NNG+JKB 1 mark | 잤다 자+았+다 VV+EP+EF 0 root')).toBe(
      '먹은 VERB 2 acl | 후에 NOUN 3 obl | 잤다 VERB 0 root',
    );
  });
});

describe('clauses', () => {
  test.each(['advmod', 'advcl', 'iobj'])('a noun with an adverbial particle is obl, not %s', (label) => {
    expect(treeOf(`친구에게 친구+에게 NNG+JKB 2 ${label} | 갔다 가+았+다 VV+EP+EF 0 root`)).toBe(
      '친구에게 NOUN 2 obl | 갔다 VERB 0 root',
    );
  });

  test('a topic is the subject, unless the predicate has another', () => {
    expect(treeOf('코끼리는 코끼리+는 ncn+jxt 2 dislocated | 크다 크+다 paa+ef 0 root')).toBe(
      '코끼리는 NOUN 2 nsubj | 크다 ADJ 0 root',
    );
    expect(treeOf('코끼리는 코끼리+는 NNG+JX 3 nsubj | 코가 코+가 NNG+JKS 3 nsubj | 길다 길+다 VA+EF 0 root')).toBe(
      '코끼리는 NOUN 3 dislocated | 코가 NOUN 3 nsubj | 길다 ADJ 0 root',
    );
  });

  test('the treebanks come to the same tree for 수 있다', () => {
    const expected = '나는 PRON 2 nsubj | 갈 VERB 3 acl | 수 NOUN 4 nsubj | 있다 ADJ 0 root';
    expect(
      treeOf('나는 나+는 npp+jxt 2 dislocated | 갈 가+ㄹ pvg+etm 0 root | 수 수 nbn 2 obl | 있다 있+다 paa+ef 3 fixed'),
    ).toBe(expected);
    expect(
      treeOf('나는 나+는 NP+JX 4 nsubj | 갈 가+ㄹ VV+ETM 3 dep | 수 수 NNB 4 nsubj | 있다 있+다 VX+EF 0 root'),
    ).toBe(expected);
  });

  test('a connective makes an adverbial clause, but alternatives are conjuncts', () => {
    expect(treeOf('나는 나+는 NP+JX 2 nsubj | 먹고 먹+고 VV+EC 0 root | 잤다 자+았+다 VV+EP+EF 2 conj')).toBe(
      '나는 PRON 3 nsubj | 먹고 VERB 3 advcl | 잤다 VERB 0 root',
    );
    expect(treeOf('먹거나 먹+거나 VV+EC 2 advcl | 잔다 자+ㄴ다 VV+EF 0 root')).toBe(
      '먹거나 VERB 0 root | 잔다 VERB 1 conj',
    );
  });

  test('a particle after a connective changes nothing', () => {
    expect(treeOf('먹고도 먹+고+도 pvg+ecs+jxc 2 ccomp | 운다 울+ㄴ다 pvg+ef 0 root')).toBe(
      '먹고도 VERB 2 advcl | 운다 VERB 0 root',
    );
  });

  test('reported speech is ccomp, and the complement of 되다 is xcomp', () => {
    const source = '의사가 의사+가 NNG+JKS 2 nsubj | 된다고 되+ㄴ다고 VV+EC 3 advcl | 했다 하+았+다 VV+EP+EF 0 root';
    expect(treeOf(source)).toBe('의사가 NOUN 2 xcomp | 된다고 VERB 3 ccomp | 했다 VERB 0 root');
    expect(convert(source).tokens[0].xpos).toBe('NNG+JKC');
  });

  test('only a registered auxiliary is AUX, and has its stem for a lemma', () => {
    const source = '읽어 읽+어 VV+EC 2 advcl | 주고 주+고 VX+EC 0 root | 싶다 싶+다 VX+EF 2 flat';
    expect(treeOf(source)).toBe('읽어 VERB 0 root | 주고 VERB 1 compound | 싶다 AUX 1 aux');
    expect(convert(source).tokens.map(({ lemma }) => lemma)).toEqual(['읽+어', '주+고', '싶']);
  });

  test('a copula that is a word of its own depends on the noun', () => {
    expect(treeOf('그는 그+는 NP+JX 3 nsubj | 학생 학생 NNG 3 dep | 이다 이+다 VCP+EF 0 root')).toBe(
      '그는 PRON 2 nsubj | 학생 NOUN 0 root | 이다 AUX 2 cop',
    );
  });
});

describe('informal text', () => {
  test('interjections and laughter are INTJ, emoticons and emoji SYM, and all are discourse', () => {
    expect(
      treeOf(
        '와 와 JC 3 dep | 진짜 진짜 NNG 3 advmod | 좋다 좋+다 VA+EC 4 advcl | ㅋㅋ ㅋㅋ NNG 0 root | ㅠㅠ ㅠㅠ NA 4 flat | 👍 👍 SF 4 punct',
      ),
    ).toBe(
      '와 INTJ 3 discourse | 진짜 ADV 3 advmod | 좋다 ADJ 0 root | ㅋㅋ INTJ 3 discourse | ㅠㅠ SYM 3 discourse | 👍 SYM 3 discourse',
    );
  });

  test('the first of two sentences is the head', () => {
    expect(treeOf('재밌어요 재밌+어요 VA+EC 3 advcl | 꼭 꼭 MAG 3 advmod | 보세요 보+세요 VV+EC 0 root')).toBe(
      '재밌어요 ADJ 0 root | 꼭 ADV 3 advmod | 보세요 VERB 1 parataxis',
    );
  });

  test('a sentence of signs alone keeps a root', () => {
    expect(treeOf('... ... SE 0 root | ㅠㅠ ㅠㅠ NA 1 dep')).toBe('... PUNCT 2 punct | ㅠㅠ SYM 0 root');
  });

  test('a final ㅅ is read as ㅆ before an ending only', () => {
    expect(['재밋다', '봣어요', '됫다', '무엇을', '햇살'].map(withStandardSpelling)).toEqual([
      '재밌다',
      '봤어요',
      '됐다',
      '무엇을',
      '햇살',
    ]);
  });
});

test('보다 is an auxiliary verb after -어, and the verb "watch" after -고', () => {
  expect(treeOf('읽어 읽+어 VV+EC 0 root | 봤다 보+았+다 VX+EP+EF 1 aux')).toBe(
    '읽어 VERB 0 root | 봤다 VERB 1 compound',
  );
  expect(treeOf('믿고 믿+고 VV+EC 0 root | 봤다 보+았+다 VX+EP+EF 1 aux')).toBe('믿고 VERB 2 advcl | 봤다 VERB 0 root');
});
