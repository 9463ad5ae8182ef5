import { expect, test, vi } from 'vitest';
import { Redraw } from '../../client/src/diagram/redraw';

const uri = 'file:///a.conllu';
const PATIENTLY = { timeout: 60_000 };

/** The server's answers are held back until the test lets them through. */
function setUp() {
  const cursor = { uri, line: 0, version: 1 };
  const answers = [];
  const drawn = [];
  const redraw = new Redraw({
    panel: { visible: true, active: true },
    cursor: () => ({ ...cursor }),
    askSentence: ({ line }) =>
      new Promise((resolve) => answers.push(() => resolve({ uri, firstLine: line, diagram: { nodes: [] } }))),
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
