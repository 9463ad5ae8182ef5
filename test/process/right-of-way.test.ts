import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ParserThread } from '../../server/src/io/parser-thread';
import { RightOfWay } from '../../server/src/lsp/learning/right-of-way';
import { ko } from '../support/fixtures';

vi.mock('../../server/src/io/installation', () => ({ installedPath: (...parts) => join(process.cwd(), ...parts) }));

test('on a small machine, a study waits for a second without work', () => {
  const [small, large] = [new RightOfWay(2), new RightOfWay(8)];
  expect(small.delay(1500)).toBe(0);
  for (const each of [small, large]) each.noteWork(1500);
  expect([1600, 2400, 2500].map((now) => small.delay(now))).toEqual([900, 100, 0]);
  expect(large.delay(1600)).toBe(0);
});

test('a study gets a quarter of the time from someone who never pauses', () => {
  const rightOfWay = new RightOfWay(2);
  const free = Array.from({ length: 200 }, (_, i) => 100 * i).filter((now) => {
    rightOfWay.noteWork(now);
    return rightOfWay.delay(now) === 0;
  });
  expect(free).toHaveLength(50);
});

test('the process of a study stands still until it has leave, and then finishes', async () => {
  let refusals = 0;
  const thread = new ParserThread(undefined, { delay: () => (++refusals <= 50 ? 20 : 0) });
  onTestFinished(() => thread.stop());
  const columns = 'ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC'.split(' ');
  const assignment = { bases: ['ko-gsd'], settings: { language: 'ko' }, adapts: false, filled: new Set() };
  const knowledge = await thread.ask('study', [{ text: ko(), columns, digest: 1, words: 5 }], assignment);
  expect(knowledge.length).toBeGreaterThan(0);
  expect(refusals).toBeGreaterThan(50);
});
