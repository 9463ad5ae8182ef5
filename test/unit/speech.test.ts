import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { sharedPath } from '../../scripts/paths';
import { imported } from '../support/convert';
import { withData } from '../support/needs';
import { elanWith, textGridWith } from '../support/transcripts';
import { stretchAt } from '../../server/src/service/annotating/stretch';
import { OpenFile } from '../../server/src/service/document/open-file';

/** Such as `A: [0]비가 온다[900] .[900]`. */
const timed = ({ sentences }) =>
  sentences.map(({ text, words }) => {
    const time = (misc: string, name: string) =>
      new RegExp(`Align${name}=(\\d+)`).exec(misc)?.[1].replace(/.+/, '[$&]') ?? '';
    const speaker = /speaker_id = (.*)/.exec(text)?.[1].concat(': ') ?? '';
    return speaker + words.map(({ form, misc }) => time(misc, 'Begin') + form + time(misc, 'End')).join(' ');
  });

describe('ELAN', () => {
  const talk = [
    ['TIER_ID="ko@A" PARTICIPANT="Kim"', [0, 900, '비가 와?'], [2000, 4000, '그래. 집에 가자.']],
    ['TIER_ID="ko@B"', [800, 1500, '응 많이 와']],
    ['TIER_ID="text_en@A" PARENT_REF="ko@A"', ['0.0', 'Is it raining?'], ['0.1', 'OK. Home.']],
    ['TIER_ID="words@A" PARENT_REF="ko@A"', [0, 400, '비가'], [500, 900, '와']],
    ['TIER_ID="gesture"', [0, 300, 'nod']],
  ];

  test('gives the utterances in order, with their speakers, their translations and the times that it knows', async () => {
    const result = await imported(elanWith(talk));
    expect(timed(result)).toEqual([
      'Kim: [0]비가[400] [500]와[900] ?[900]',
      'B: [800]응 많이 와[1500]',
      'Kim: [2000]그래 .',
      'Kim: 집에 가자[4000] .[4000]',
    ]);
    expect(result.text.match(/^# \w*text_en.*/gm)).toEqual([
      '# text_en = Is it raining?',
      ...Array(2).fill('# unsplit_text_en = OK. Home.'),
    ]);
  });

  test.each([
    ['비가', 'word', [0, 400]],
    ['비가', 'sentence', [0, 900]],
    ['많이', 'word', [800, 1500]],
    ['그래', 'sentence', [2000, 4000]],
    ['집에', 'sentence', [2000, 4000]],
  ])('at %s, the %s is played from the nearest times of its speaker', async (form, scope, [begin, end]) => {
    const { text } = await imported(elanWith(talk), { sound: 'talk.wav' });
    const line = text.split('\n').findIndex((row) => row.includes(`\t${form}\t`));
    const file = new OpenFile('file:///a.conllu', 'a.conllu', 1, text);
    expect(stretchAt(file, line, scope)).toEqual({ begin, end, sound: 'talk.wav' });
  });

  test('takes the tiers that are named', async () => {
    expect(timed(await imported(elanWith(talk), { parts: ['ko@B'] }))).toHaveLength(1);
    await expect(imported(elanWith(talk), { parts: ['C'] })).rejects.toThrow('ko@A, ko@B');
  });

  test('does not double the speech if a tier of words stands by itself', async () => {
    const tiers = [talk[0], ['TIER_ID="Kim-words" PARTICIPANT="Kim"', [0, 400, '비가'], [500, 900, '와']]];
    expect(timed(await imported(elanWith(tiers))).slice(0, 2)).toEqual([
      'Kim: [0]비가[400] [500]와[900] ?[900]',
      'Kim: [2000]그래 .',
    ]);
  });

  test('finds the text below a tier of references', async () => {
    const tiers = [
      ['TIER_ID="tx@A" PARENT_REF="ref@A"', ['1.0', '비가 와']],
      ['TIER_ID="ref@A"', [100, 900, 'talk.001']],
    ];
    const result = await imported(elanWith(tiers));
    expect([timed(result), result.text.includes('# ref = talk.001')]).toEqual([['A: [100]비가 와[900]'], true]);
  });

  test("names the recording without its owner's folders, and counts its times", async () => {
    const media = '<MEDIA_DESCRIPTOR MEDIA_URL="file:///home/kim/my%20talk.wav" TIME_ORIGIN="50"/>';
    const result = await imported(elanWith([talk[1]], media));
    expect([timed(result), /sound_url = (.*)/.exec(result.text)[1]]).toEqual([
      ['B: [850]응 많이 와[1550]'],
      'my talk.wav',
    ]);
  });

  test('that is cut off is refused', () => expect(imported(elanWith(talk).slice(0, -200))).rejects.toThrow('damaged'));
});

withData('a real ELAN file', () => {
  test('gives its text with the times of its words, and no gestures', async () => {
    const all = timed(await imported(readFileSync(sharedPath('imports/documents/many-tiers.eaf'))));
    expect([all.length, all[0]]).toEqual([
      399,
      '[2000]The[2470] [2470]quick[3520] [3520]brown[4080] [4080]fox[4540] [4540]001[5000]',
    ]);
  });
});

describe('a TextGrid', () => {
  const words = [
    'Lan - words',
    [0, 0.2, 'trời'],
    [0.2, 0.5, 'mưa'],
    [0.5, 2, 'sil'],
    [2, 2.3, 'tôi'],
    [2.3, 2.6, 'về'],
  ];
  const phones = ['Lan - phones', [0, 0.1, 'tr'], [0.1, 0.2, 'ɤj']];

  test('takes the times of words from their tier, also in UTF-16', async () => {
    const grid = textGridWith([
      words,
      phones,
      ['Lan', [0, 0.5, 'Trời "mưa"'], [2, 2.6, 'Tôi về.']],
      ['Nam', [2.1, 2.4, 'Ừ.']],
    ]);
    expect(timed(await imported(iconv.encode(grid, 'utf16-be', { addBOM: true })))).toEqual([
      'Lan: [0]Trời[200] " [200]mưa[500] "[500]',
      'Lan: [2000]Tôi[2300] [2300]về[2600] .[2600]',
      'Nam: [2100]Ừ[2400] .[2400]',
    ]);
  });

  test('with only words is cut at its pauses', async () => {
    expect(timed(await imported(textGridWith([words, phones])))).toEqual([
      'Lan: [0]trời[200] [200]mưa[500]',
      'Lan: [2000]tôi[2300] [2300]về[2600]',
    ]);
  });

  test('keeps a short turn of single words together', async () => {
    const grid = textGridWith([['B - words', [0, 0.2, 'đi'], [0.2, 0.5, 'đâu']]]);
    expect(timed(await imported(grid))).toEqual(['B: [0]đi[200] [200]đâu[500]']);
  });

  test('that is cut off names the line', () =>
    expect(imported(textGridWith([words]).slice(0, -12))).rejects.toThrow(/line 2\d/));
});

describe('subtitles', () => {
  test('join a sentence over cues, and part two speakers', async () => {
    const cues = ['{\\an8}<i>오늘은 비가</i>', '<font color="red">많이\n온다.</font>', '- <기생충> 봤어?\n- 응.'];
    const srt = cues.map((text, i) => `${i + 1}\r\n00:00:0${i},100 --> 00:00:0${i},900\r\n${text}\r\n`).join('\r\n');
    const result = await imported(srt);
    expect(timed(result)[0]).toBe('[100]오늘은 비가[900] [1100]많이 온다[1900] .[1900]');
    expect(result.text.match(/(?<=# text = ).*/g).slice(1)).toEqual(['<기생충> 봤어?', '응.']);
  });

  test('without punctuation have a sentence in each cue', async () => {
    const vtt =
      'WEBVTT\n\nNOTE a note\n\nfirst\n00:01.000 --> 00:02.000 line:0\n<v Lan>tôi &amp; bạn\n\nsecond\n00:02.000 --> 00:03.5\nđi <00:02.500><c>nhé</c>\n';
    expect(timed(await imported(vtt))).toEqual(['Lan: [1000]tôi & bạn[2000]', '[2000]đi nhé[3500]']);
  });

  test('name a cue whose times are damaged', async () => {
    const { failures } = await imported('1\n00:00:01,000 --> 00:00:02,000\n비.\n\n2\n00:00:03,000 --> 3\n눈.\n');
    expect(failures).toMatchObject([{ line: 6 }]);
  });

  test('in SAMI and CP949 give the Korean track', async () => {
    const sami = `<SAMI><HEAD><TITLE>영화</TITLE><STYLE><!-- P { margin: 0 } --></STYLE></HEAD><BODY>
<SYNC Start=1000><P Class=ENCC>It rains a lot today.<P Class=KRCC>오늘은 비가<br>많이 온다.
<SYNC Start=2500><P Class=KRCC>&nbsp;
<SYNC Start=3000><P Class=KRCC><font color=yellow>그래서 우리는 하루 종일 집에 있었다.
<SYNC Start=4000><P Class=KRCC>&nbsp;</BODY></SAMI>`;
    const result = await imported(iconv.encode(sami, 'cp949'));
    expect(timed(result)).toEqual([
      '[1000]오늘은 비가 많이 온다[2500] .[2500]',
      '[3000]그래서 우리는 하루 종일 집에 있었다[4000] .[4000]',
    ]);
    expect(result.parts.map(({ name }) => name).sort()).toEqual(['ENCC', 'KRCC']);
  });
});
