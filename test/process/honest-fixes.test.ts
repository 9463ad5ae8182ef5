import { expect, test } from 'vitest';
import { headway } from '../support/cli';

const sentence = (text: string, rows: string[]) =>
  `# sent_id = 1\n# text = ${text}\n${rows.map((row, i) => `${i + 1} ${row} _ _`.replaceAll(' ', '\t')).join('\n')}\n\n`;
const fixed = (input: string, ...flags: string[]) => headway(['fix', '-', '--lang', 'ko', ...flags], { input });

const withHead = (head: string) =>
  sentence('학교로 가기 바란다', [
    '학교로 학교+로 NOUN NNG+JKB _ 2 obl',
    `가기 가+기 NOUN ${head} _ 3 obj`,
    '바란다 바라+ㄴ다 VERB VV+EF _ 0 root',
  ]);
const withPronoun = (feats: string) =>
  sentence('우리는 간다', ['우리는 우리+는 PRON NP+JX _ 2 nsubj', `간다 가+ㄴ다 VERB VV+EF ${feats} 0 root`]);

test.each([
  ['a verb tagged NOUN', withHead('VV+ETN')],
  ["the same in KAIST's tags", withHead('pvg+etn')],
  [
    'an adverb tagged NOUN',
    sentence('빨리 간다', ['빨리 빨리 NOUN MAG _ 2 advmod', '간다 가+ㄴ다 VERB VV+EF _ 0 root']),
  ],
  ['a file without features', withPronoun('_')],
  [
    'a comma that is valid where it is',
    sentence('배 , 감', ['배 배 NOUN NNG _ 0 root', ', , PUNCT SP _ 1 punct', '감 감 NOUN NNG _ 1 conj']),
  ],
])('--unsafe leaves %s alone', (_, text) => expect(fixed(text, '--unsafe').stdout).toBe(text));

test('--unsafe relabels an oblique of a real noun, and adds the features that the word lists know', () => {
  expect(fixed(withHead('NNG+XSN'), '--unsafe').stdout).toContain('\t2\tnmod\t');
  expect(fixed(withPronoun('VerbForm=Fin'), '--unsafe').stdout).toMatch(/PronType=Prs[^]*Mood=Ind\|VerbForm=Fin/);
});

test('--rule adds Typo=Yes to a split word', () => {
  const text = sentence('물어 보았다', ['물어 _ VERB VV Tense=Past 0 root', '보았다 _ X _ _ 1 goeswith']);
  expect(fixed(text, '--rule', 'goeswith-missing-typo').stdout).toContain('Tense=Past|Typo=Yes');
});

test('--rule says why it does nothing', () => {
  expect(fixed(withHead('VV+ETN'), '--rule', 'obl-should-be-nmod').stderr).toContain(
    '1 problem left that Headway cannot mend by itself',
  );
  expect(fixed(withHead('VV+ETN'), '--rule', 'too-many-objects').stderr).toContain('no such problem was found');
});
