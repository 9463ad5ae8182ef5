import { expect, test, vi } from 'vitest';
import { Redraw } from '../../client/src/diagram/redraw';

const uri = 'file:///a.conllu';
const PATIENTLY = { timeout: 60_000 };

/** The server's answers are held back until the test lets them through. */
function setUp(view = {}) {
  const cursor = { uri, line: 0, version: 1 };
  const answers = [];
  const drawn = [];
  const redraw = new Redraw({
    panel: { visible: true, active: true },
    cursor: () => ({ ...cursor }),
    askSentence: ({ line }) =>
      new Promise((resolve) => answers.push(() => resolve({ uri, firstLine: line, diagram: { nodes: [] }, ...view }))),
    askNearby: async () => [],
    draw: (view, _, isComplete) => drawn.push([view.firstLine, isComplete]),
    prepare: () => undefined,
  });
  return { cursor, answers, drawn, redraw };
}

test('an answer for a place that the cursor has left is not drawn, however late it comes', async () => {
  const { cursor, answers, drawn, redraw } = setUp();
  redraw.afterMove();
  await vi.waitUntil(() => answers.length === 2, PATIENTLY);
  cursor.line = 9;
  redraw.afterMove();
  await vi.waitUntil(() => answers.length === 4, PATIENTLY);
  for (const answer of answers.toReversed()) answer();
  await vi.waitUntil(() => drawn.some(([, isComplete]) => isComplete), PATIENTLY);
  expect(new Set(drawn.map(([line]) => line))).toEqual(new Set([9]));
});

test("the page's requests run in order, and the one view comes after the last", async () => {
  const { cursor, answers, drawn, redraw } = setUp();
  const moveTo = (line: number) => async () => {
    await new Promise((resolve) => setTimeout(resolve, 20 - line));
    cursor.line = line;
    redraw.afterChange();
  };
  redraw.after(moveTo(1));
  redraw.after(moveTo(19));
  await vi.waitUntil(() => answers.length === 2, PATIENTLY);
  answers[1]();
  await vi.waitUntil(() => drawn.length > 0, PATIENTLY);
  expect(drawn).toEqual([[19, true]]);
});

test('a move within an unfinished sentence never takes its suggestions off the screen', async () => {
  const { cursor, answers, drawn, redraw } = setUp({ firstLine: 0, diagram: { nodes: [{ unfinished: true }] } });
  redraw.afterMove();
  await vi.waitUntil(() => answers.length === 2, PATIENTLY);
  answers[1]();
  await vi.waitUntil(() => drawn.length === 1, PATIENTLY);
  cursor.line = 3;
  redraw.afterMove();
  await vi.waitUntil(() => answers.length === 4, PATIENTLY);
  answers[2]();
  await new Promise((resolve) => setTimeout(resolve, 600));
  answers[3]();
  await vi.waitUntil(() => drawn.length > 1, PATIENTLY);
  expect(drawn.map(([, isComplete]) => isComplete)).toEqual([true, true]);
});
