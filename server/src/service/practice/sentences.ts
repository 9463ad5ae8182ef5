/** The sentences of the practice files. They are model-made. A word is its form, lemma, UPOS, XPOS, head and label. */

export const TASKS = ['accept', 'head', 'label', 'tag', 'word', 'fix', 'split', 'join', 'delete', 'root'] as const;
export type Task = (typeof TASKS)[number];

export interface PracticeSentence {
  readonly text: string;
  readonly english: string;
  /** The right analysis. Words are divided by `;`, and `~` is a space within a word. */
  readonly words: string;
  /** The position of the word that the task is about. */
  readonly word: number;
  /** What the file has at first in place of that word. */
  readonly given?: string;
  /** For a task that starts with other words or heads all through. */
  readonly start?: { readonly text?: string; readonly words: string };
}

const KOREAN: Record<Task, PracticeSentence> = {
  accept: {
    text: '아이가 우유를 마신다.',
    english: 'The child drinks milk.',
    words:
      '아이가 아이+가 NOUN NNG+JKS 3 nsubj; 우유를 우유+를 NOUN NNG+JKO 3 obj; 마신다 마시+ㄴ다 VERB VV+EF 0 root; . . PUNCT SF 3 punct',
    word: 1,
    start: { words: '아이가; 우유를; 마신다; .' },
  },
  head: {
    text: '동생이 빨리 집에 갔다.',
    english: 'My brother went home quickly.',
    words:
      '동생이 동생+이 NOUN NNG+JKS 4 nsubj; 빨리 빨리 ADV MAG 4 advmod; 집에 집+에 NOUN NNG+JKB 4 obl; 갔다 가+았+다 VERB VV+EP+EF 0 root; . . PUNCT SF 4 punct',
    word: 2,
    given: '빨리 빨리 ADV MAG 3 advmod',
  },
  label: {
    text: '학생이 책을 읽는다.',
    english: 'The student reads a book.',
    words:
      '학생이 학생+이 NOUN NNG+JKS 3 nsubj; 책을 책+을 NOUN NNG+JKO 3 obj; 읽는다 읽+는다 VERB VV+EF 0 root; . . PUNCT SF 3 punct',
    word: 2,
    given: '책을 책+을 NOUN NNG+JKO 3 dep',
  },
  tag: {
    text: '날씨가 아주 좋다.',
    english: 'The weather is very good.',
    words:
      '날씨가 날씨+가 NOUN NNG+JKS 3 nsubj; 아주 아주 ADV MAG 3 advmod; 좋다 좋+다 ADJ VA+EF 0 root; . . PUNCT SF 3 punct',
    word: 3,
    given: '좋다 좋+다 VERB VA+EF 0 root',
  },
  word: {
    text: '친구가 사과를 먹었다.',
    english: 'A friend ate an apple.',
    words:
      '친구가 친구+가 NOUN NNG+JKS 3 nsubj; 사과를 사과+를 NOUN NNG+JKO 3 obj; 먹었다 먹+었+다 VERB VV+EP+EF 0 root; . . PUNCT SF 3 punct',
    word: 2,
    given: '사과를 사과+를 NOUN NNG+JKO',
  },
  fix: {
    text: '어머니가 편지를 쓴다.',
    english: 'Mother writes a letter.',
    words:
      '어머니가 어머니+가 NOUN NNG+JKS 3 nsubj; 편지를 편지+를 NOUN NNG+JKO 3 obj; 쓴다 쓰+ㄴ다 VERB VV+EF 0 root; . . PUNCT SF 3 punct',
    word: 2,
    given: '편지를 편지+를 NOUN NNG+JKO 3 dobj',
  },
  split: {
    text: '비가 온다.',
    english: 'It is raining.',
    words: '비가 비+가 NOUN NNG+JKS 2 nsubj; 온다 오+ㄴ다 VERB VV+EF 0 root; . . PUNCT SF 2 punct',
    word: 2,
    start: { words: '비가 비+가 NOUN NNG+JKS 2 nsubj; 온다. 오+ㄴ다+. VERB VV+EF+SF 0 root' },
  },
  join: {
    text: '학교에 간다.',
    english: 'I go to school.',
    words: '학교에 학교+에 NOUN NNG+JKB 2 obl; 간다 가+ㄴ다 VERB VV+EF 0 root; . . PUNCT SF 2 punct',
    word: 1,
    start: {
      words: '학교 학교 NOUN NNG 3 obl; 에 에 ADP JKB 1 case; 간다 가+ㄴ다 VERB VV+EF 0 root; . . PUNCT SF 3 punct',
    },
  },
  delete: {
    text: '바람이 분다.',
    english: 'The wind blows.',
    words: '바람이 바람+이 NOUN NNG+JKS 2 nsubj; 분다 불+ㄴ다 VERB VV+EF 0 root; . . PUNCT SF 2 punct',
    word: 2,
    start: {
      text: '바람이 xx 분다.',
      words:
        '바람이 바람+이 NOUN NNG+JKS 3 nsubj; xx xx X SL 3 dep; 분다 불+ㄴ다 VERB VV+EF 0 root; . . PUNCT SF 3 punct',
    },
  },
  root: {
    text: '아기가 잔다.',
    english: 'The baby sleeps.',
    words: '아기가 아기+가 NOUN NNG+JKS 2 nsubj; 잔다 자+ㄴ다 VERB VV+EF 0 root; . . PUNCT SF 2 punct',
    word: 2,
    given: '잔다 자+ㄴ다 VERB VV+EF',
  },
};

const VIETNAMESE: Record<Task, PracticeSentence> = {
  accept: {
    text: 'Mẹ nấu cơm.',
    english: 'Mother cooks rice.',
    words: 'Mẹ mẹ NOUN N 2 nsubj; nấu nấu VERB V 0 root; cơm cơm NOUN N 2 obj; . . PUNCT . 2 punct',
    word: 1,
    start: { words: 'Mẹ; nấu; cơm; .' },
  },
  head: {
    text: 'Chị mua áo mới.',
    english: 'My sister buys a new shirt.',
    words:
      'Chị chị NOUN N 2 nsubj; mua mua VERB V 0 root; áo áo NOUN N 2 obj; mới mới ADJ Adj 3 amod; . . PUNCT . 2 punct',
    word: 4,
    given: 'mới mới ADJ Adj 2 amod',
  },
  label: {
    text: 'Sinh viên đọc sách.',
    english: 'The student reads a book.',
    words: 'Sinh~viên sinh~viên NOUN N 2 nsubj; đọc đọc VERB V 0 root; sách sách NOUN N 2 obj; . . PUNCT . 2 punct',
    word: 3,
    given: 'sách sách NOUN N 2 dep',
  },
  tag: {
    text: 'Trời rất đẹp.',
    english: 'The weather is very good.',
    words: 'Trời trời NOUN N 3 nsubj; rất rất ADV Adv 3 advmod; đẹp đẹp ADJ Adj 0 root; . . PUNCT . 3 punct',
    word: 3,
    given: 'đẹp đẹp VERB Adj 0 root',
  },
  word: {
    text: 'Bé uống sữa.',
    english: 'The child drinks milk.',
    words: 'Bé bé NOUN N 2 nsubj; uống uống VERB V 0 root; sữa sữa NOUN N 2 obj; . . PUNCT . 2 punct',
    word: 3,
    given: 'sữa sữa NOUN N',
  },
  fix: {
    text: 'Bà viết thư.',
    english: 'Grandmother writes a letter.',
    words: 'Bà bà NOUN N 2 nsubj; viết viết VERB V 0 root; thư thư NOUN N 2 obj; . . PUNCT . 2 punct',
    word: 3,
    given: 'thư thư NOUN N 2 dobj',
  },
  split: {
    text: 'Trời mưa.',
    english: 'It is raining.',
    words: 'Trời trời NOUN N 2 nsubj; mưa mưa VERB V 0 root; . . PUNCT . 2 punct',
    word: 2,
    start: { words: 'Trời trời NOUN N 2 nsubj; mưa. mưa. VERB V 0 root' },
  },
  join: {
    text: 'Học sinh cười.',
    english: 'The pupil laughs.',
    words: 'Học~sinh học~sinh NOUN N 2 nsubj; cười cười VERB V 0 root; . . PUNCT . 2 punct',
    word: 1,
    start: {
      words: 'Học học NOUN N 3 nsubj; sinh sinh NOUN N 1 compound; cười cười VERB V 0 root; . . PUNCT . 3 punct',
    },
  },
  delete: {
    text: 'Gió thổi.',
    english: 'The wind blows.',
    words: 'Gió gió NOUN N 2 nsubj; thổi thổi VERB V 0 root; . . PUNCT . 2 punct',
    word: 2,
    start: {
      text: 'Gió xx thổi.',
      words: 'Gió gió NOUN N 3 nsubj; xx xx X X 3 dep; thổi thổi VERB V 0 root; . . PUNCT . 3 punct',
    },
  },
  root: {
    text: 'Mèo ngủ.',
    english: 'The cat sleeps.',
    words: 'Mèo mèo NOUN N 2 nsubj; ngủ ngủ VERB V 0 root; . . PUNCT . 2 punct',
    word: 2,
    given: 'ngủ ngủ VERB V',
  },
};

export const PRACTICE_SENTENCES = { ko: KOREAN, vi: VIETNAMESE };
export type PracticeLanguage = keyof typeof PRACTICE_SENTENCES;
