import { expect, onTestFinished, test } from 'vitest';
import { ParserThread } from '../../server/src/io/parser-thread';
import { TrainingThrottle } from '../../server/src/lsp/learning/training-throttle';
import { useBuiltFiles } from '../support/built';
import { ko } from '../support/fixtures';

useBuiltFiles();

test('on a small machine, adapting waits for a second without work', () => {
  const small = new TrainingThrottle(2);
  const large = new TrainingThrottle(8);
  expect(small.delay(1500)).toBe(0);
  for (const each of [small, large]) each.noteWork(1500);
  expect([1600, 2400, 2500].map((now) => small.delay(now))).toEqual([900, 100, 0]);
  expect(large.delay(1600)).toBe(0);
});

test('adapting gets a quarter of the time from someone who never pauses', () => {
  const trainingThrottle = new TrainingThrottle(2);
  const free = Array.from({ length: 200 }, (_, i) => 100 * i).filter((now) => {
    trainingThrottle.noteWork(now);
    return trainingThrottle.delay(now) === 0;
  });
  expect(free).toHaveLength(50);
});

test('the adapting process stands still until it has leave, and then finishes', async () => {
  let refusals = 0;
  const delay = () => {
    refusals++;
    return refusals <= 50 ? 20 : 0;
  };
  const thread = new ParserThread({ pace: { delay } });
  onTestFinished(() => thread.stop());
  const columns = 'ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC'.split(' ');
  const assignment = { bases: ['ko-gsd'], settings: { language: 'ko' }, adapts: false };
  const adaptation = await thread.ask('adapt', [{ text: ko(), columns, digest: 1, words: 5 }], assignment);
  expect(adaptation.bytes.length).toBeGreaterThan(0);
  expect(refusals).toBeGreaterThan(50);
});
