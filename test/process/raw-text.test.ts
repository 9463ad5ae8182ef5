import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { bundledSplitter } from '../../scripts/evaluation/held-out';
import { sentenceF1, wordF1 } from '../../scripts/evaluation/segmentation';
import { segmentedSplit } from '../../scripts/training/treebanks';
import { textComments } from '../../server/src/conllu/metadata';
import { textOf, toInput } from '../../server/src/io/files';
import { bundledSegmenter, converted } from '../support/convert';
import { sharedText, withData } from '../support/needs';

const textsOf = ({ sentences }) => sentences.map((sentence) => textComments(sentence)[0].value);
const wordsOf = ({ sentences }) => sentences.flatMap(({ words }) => words.map(({ form }) => form));

describe('raw text', () => {
  const formsOf = (text: string) =>
    converted(text).sentences.map(({ words }) => words.map(({ form }) => form).join('|'));

  test('is cut into sentences and words', () => {
    expect(formsOf('Sinh viên đang học ở Hà Nội. Họ rất chăm chỉ!')).toEqual([
      'Sinh viên|đang|học|ở|Hà Nội|.',
      'Họ|rất|chăm chỉ|!',
    ]);
    expect(formsOf('그는 "비가 온다. 가자."라고 말했다. 3.5도였다.')).toHaveLength(2);
    expect(formsOf('동생은 숙제를 끝냈다.')).toEqual(['동생은|숙제를|끝냈다|.']);
  });

  test('loses no character', () => {
    fc.assert(
      fc.property(
        fc.array(
          fc.constantFrom('học', 'sinh', '학생', '.', '"', '_', '#', '(', '1', ' ', '  ', '\n', '\t', '😀', '\u00a0'),
          { minLength: 1 },
        ),
        fc.constantFrom('ko', 'vi'),
        (parts, language) => {
          fc.pre(parts.join('').trim() !== '');
          const { sentences } = converted(parts.join(''), { from: 'text', language });
          expect(
            sentences
              .flatMap(({ words }) => words.map(({ form }) => form))
              .join('')
              .replace(/\s/g, ''),
          ).toBe(parts.join('').replace(/\s/g, ''));
        },
      ),
      { numRuns: 40 },
    );
  });

  test('in Windows-1258 reads as in UTF-8', () => {
    const bytes = iconv.encode(
      'Tôi học tiếng Việt ở trường đại học.'
        .normalize('NFD')
        .replace(/[aeou][\u0302\u031b]|[aeo]\u0323\u0302/g, (letter) =>
          letter.length === 2 ? letter.normalize() : `${(letter[0] + letter[2]).normalize()}\u0323`,
        ),
      'windows1258',
    );
    expect(converted(textOf(toInput('a.txt', bytes))).text).toBe(
      converted('Tôi học tiếng Việt ở trường đại học.').text,
    );
  });
});

describe('sentences', () => {
  // A bar stands where a sentence ends.
  test.each([
    '배송이 빨라요| 포장도 꼼꼼합니다| 다음에 또 살게요',
    '창문 좀 열어 줘| 방이 너무 덥다',
    '잘 먹었습니다.|또 올게요!|언제 쉬나요?',
    '회의는 2019. 12. 3. 열렸다.| 모두 왔다.',
    '강이 얼었다.[12]| 새가 날아갔다.[3][4]',
    '고마워요!ㅋㅋ| 내일 봐요 ^^| 잘 자요 👍🏽',
    '1. 손을 씻는다.| 2. 물을 끓인다.',
    '화면은 24" 크기다.| 값은 싸다.| 다른 것은 27" 크기다.',
    '그가 말했다.| "비가 온다.| 나는 집에 갔다.| 동생이 "밥 먹자"고 했다.',
    '주소는 www.example.co.kr이다.| 들어가 보자.',
    'Trời đã tối.|Chúng tôi về nhà.',
    'ThS. Lê Văn An sống ở TP. Huế.| Ông dạy toán.',
    'Giá là 3.5 triệu đồng.| Bạn có mua không?| Tôi thì không!',
    'Có hai bước: 1. Rửa tay. 2. Đun nước.'.replace('tay.', 'tay.|'),
    'Mr. Lee left at 5 p.m. on Friday.| He came back.',
  ])('%s', (marked) => {
    expect(textsOf(converted(marked.replaceAll('|', '')))).toEqual(marked.split('|').map((text) => text.trim()));
  });

  test.each([
    [
      'Thông tư 05/2018/TT-BGDĐT ở sftp://kho.example.org/b.pdf đã cũ.',
      ['05/2018/TT-BGDĐT', 'sftp://kho.example.org/b.pdf'],
    ],
    ['Xe 51F-123.45 đến lúc 9:15 sáng.', ['51F-123.45', '9:15']],
    ['Dịch H5N1 lây lan ở đây.', ['H5N1', 'lây lan']],
    ['가족👨‍👩‍👧이 🇻🇳에 1️⃣ 간다.', ['👨‍👩‍👧', '🇻🇳', '1️⃣']],
    ['학\u200b교에\u0007 \u200d \ufeff간\u00ad다 \u2060.', ['학교에', '간다', '.']],
  ])('%s keeps its words whole', (text, words) => {
    const found = wordsOf(converted(text));
    expect(found).toEqual(expect.arrayContaining(words));
    expect(found.filter((form) => !/[\p{L}\p{N}\p{P}\p{S}]/u.test(form))).toEqual([]);
  });

  test('go on over a wrapped line, but not from a headline', () => {
    const headline = 'Bão số chín sắp đổ bộ vào các tỉnh ven biển miền Trung';
    const body = `Người dân ${'đã chằng chống nhà cửa và '.repeat(4)}đi sơ tán.`;
    expect(textsOf(converted(`${headline}\n${body}`))).toEqual([headline, body]);
    expect(textsOf(converted(`${headline}\nViệt Nam.`))).toEqual([`${headline} Việt Nam.`]);
  });

  test('are the lines, if the user says so', () => {
    const lines = ['Trời mưa. Tôi ở nhà', 'và đọc sách.'];
    expect(textsOf(converted(lines.join('\n'), { from: 'lines' }))).toEqual(lines);
    expect(textsOf(converted(lines.join('\n')))).toEqual(['Trời mưa.', 'Tôi ở nhà và đọc sách.']);
  });

  test.each([undefined, 'lines'])('that are segmented already keep their words (from %s)', (from) => {
    const result = converted('Học sinh_học ở Cần_Thơ, với thầy_cô .', { from });
    expect(wordsOf(result).join('|')).toBe('Học|sinh học|ở|Cần Thơ|,|với|thầy cô|.');
    expect(textsOf(result)).toEqual(['Học sinh học ở Cần Thơ, với thầy cô .']);
  });
});

withData('on real text', () => {
  test.each([
    ['ko-gsd', 99.5, 90],
    ['ko-kaist', 99.5, 99],
    ['ko-ksl', 99.5, 99],
    ['vi-vtb', 95.9, 91],
  ])('%s reaches a held-out F1 of %d for words and %d for sentences', (name, words, sentences) => {
    const { heldOut } = segmentedSplit(name);
    expect(wordF1(bundledSegmenter(name), heldOut)).toBeGreaterThanOrEqual(words);
    expect(sentenceF1(bundledSplitter(name.slice(0, 2)), heldOut)).toBeGreaterThanOrEqual(sentences);
  });

  test('the reported texts are cut as they should be', () => {
    for (const line of sharedText('reports/splitting.jsonl').trim().split('\n')) {
      const { input, sentences, words } = JSON.parse(line);
      expect.soft(textsOf(converted(input))).toEqual(sentences);
      expect.soft(wordsOf(converted(input))).toEqual(expect.arrayContaining(words));
    }
  });
});
