import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { composed, EarlyKeys } from '../../client/webview/keys/early-keys';
import { BURST_MILLISECONDS, InjectedKeys } from '../../client/webview/keys/injected-keys';
import { BACKSPACE, keyOf, keyTyping } from '../../client/webview/keys/key';
import { telexKeysOf } from '../../client/webview/keys/telex';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { withToneOnSecond } from '../../server/src/languages/vietnamese/tones';
import { sharedText, withData } from '../support/needs';

test.each([
  ['!', 'Digit1', 'Shift+1'],
  ['Process', 'Digit2', 'Shift+2'],
  ['§', 'Digit3', 'Shift+3'],
  // A French keyboard has its digits under Shift, and a German one its slash.
  ['4', 'Digit4', '4'],
  ['/', 'Digit7', '/'],
])('with Shift, %s on %s is %s', (key, code, name) => {
  expect(keyOf({ key, code, shiftKey: true, ctrlKey: false, metaKey: false, altKey: false }).name).toBe(name);
});

test.each([
  [
    { key: 'ㅜ', code: 'KeyN' },
    { name: 'N', latin: 'n', text: 'n' },
  ],
  [
    { key: 'Process', code: 'KeyN', shiftKey: true },
    { name: 'Shift+N', latin: 'N' },
  ],
  [
    { key: 'a', code: 'KeyQ' },
    { name: 'A', latin: 'a' },
  ],
  [
    { key: 'ă', code: 'Digit1' },
    { name: '1', latin: '1', text: 'ă' },
  ],
  [{ key: '|', code: 'Digit6', ctrlKey: true, altKey: true }, { latin: '|' }],
  [
    { key: 'ㅋ', code: 'KeyZ', metaKey: true },
    { name: 'Ctrl+Z', latin: '' },
  ],
  [
    { key: 'F2', code: 'F2' },
    { name: 'F2', latin: '' },
  ],
])('the key %o is %o', (event, key) => expect(keyOf(event)).toMatchObject(key));

describe('UniKey for Windows', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  /** `<` is Backspace, brackets hold what is injected, and a space is a pause. */
  function keysIn(events: string) {
    const keys = [];
    const reader = new InjectedKeys((key) => keys.push(key === BACKSPACE ? '<' : key.latin));
    for (const [event, injected] of `${events} `.matchAll(/\[(.*?)\]|./g)) {
      if (injected) [...injected].forEach((character) => reader.inject(character));
      else if (event === ' ') vi.advanceTimersByTime(BURST_MILLISECONDS);
      else reader.press(event === '<' ? BACKSPACE : keyTyping(event));
    }
    return keys.join('');
  }

  test.each([
    ['ca<[á]e', 'case'],
    ['con<<[ọn]', 'conj'],
    ['ro<[ô]t', 'root'],
    ['po<[ó]<[os]', 'poss'],
    ['au<<[ãu]', 'aux'],
    ['ma<[ả]k', 'mark'],
    ['pa<[ả]<[ẩ]t', 'parat'],
    ['VE<[Ẻ]B', 'VERB'],
    ['goe<<[óe][ư]', 'goesw'],
    ['d<[đ]', 'dd'],
    ['e<[ê]<[ee]', 'eee'],
    ['[ư]', 'w'],
    ['huo<<[ươ]', 'huow'],
    ['ca<[á]e<<[ase]:', 'case:'],
    ['ab< c', 'ab<c'],
    ['cab<<[á]', 'cab<s'],
    ['<', '<'],
  ])('%s was typed as %s', (events, keys) => expect(keysIn(events)).toBe(keys));
});

describe('keys that came before the input method', () => {
  function reading(language: string, early: string, rest: string | undefined, form = '') {
    const keys = new EarlyKeys(language, form);
    for (const key of early) keys.noteTyped(key, true);
    if (rest !== undefined) keys.noteComposition();
    const result = keys.readingOf(early + (rest ?? ''));
    return result?.meant ?? result;
  }

  test.each([
    ['ko', 'g', 'ㅏㄴ글+은', '한글+은'],
    ['ko', 'dh+s', '다', '오+ㄴ다'],
    ['ko', 'gksrmf', undefined, '한글'],
    ['ko', 'KBS', undefined, undefined],
    ['ko', 'xyz', undefined, undefined],
    ['ko', 'mf', 'ㅏ', 'unclear'],
    ['vi', 'tie', 'éng Việt', 'tiếng Việt'],
    ['vi', 'co', 'ưm', 'cơm'],
    ['vi', 'nguwowfi ddepj', undefined, 'người đẹp'],
    ['vi', 'case', undefined, undefined],
    ['en', 'as', undefined, undefined],
  ])('%s: %s, then %s, is %s', (language, early, rest, meant) => expect(reading(language, early, rest)).toBe(meant));

  test('stay Latin where the form has them, or the input method was seen to be off', () => {
    expect(reading('ko', 'go', undefined, 'Go를')).toBeUndefined();
    new EarlyKeys('ko', '').noteTyped('a', false);
    expect(reading('ko', 'gks', undefined)).toBeUndefined();
  });
});

withData('Telex', () => {
  test('types nearly every syllable of VTB', () => {
    const words = splitBlocks(sharedText('treebanks/vi_vtb/dev.conllu')).flatMap(
      ({ text }) => readSentence(text).words,
    );
    const syllables = [...new Set(words.flatMap(({ form }) => form.split(' ')))].filter(
      (each) => /^\p{L}+$/u.test(each) && /[^ -~]/.test(each),
    );
    const wrong = syllables.filter(
      (each) => withToneOnSecond(composed(telexKeysOf(each), 'vi') ?? '') !== withToneOnSecond(each),
    );
    // The rest are loanwords and abbreviations, such as nilông and ĐBSCL.
    expect(wrong.length / syllables.length, wrong.join(' ')).toBeLessThan(0.02);
  });
});
