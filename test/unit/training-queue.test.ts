import { expect, test } from 'vitest';
import { TrainingQueue } from '../../server/src/lsp/learning/training-queue';

test('quick work interrupts long work, and goes before the long work that waits', async () => {
  const queue = new TrainingQueue();
  const events = [];
  const untilInterrupted = (name) => (signal) =>
    new Promise<void>((resolve) => {
      events.push(`${name} starts`);
      signal.addEventListener('abort', () => resolve());
    });
  queue.later({}, untilInterrupted('first'));
  queue.later({}, untilInterrupted('second'));
  await expect.poll(() => events).toEqual(['first starts']);
  await queue.first(async () => void events.push('quick'));
  await expect.poll(() => events).toEqual(['first starts', 'quick', 'second starts']);
});

test('an owner that asks twice has its long work done once', async () => {
  const queue = new TrainingQueue();
  const owner = {};
  const done = [];
  for (const name of ['old', 'new']) queue.later(owner, async () => void done.push(name));
  queue.later({}, async () => void done.push('other'));
  await expect.poll(() => done).toEqual(['new', 'other']);
});
