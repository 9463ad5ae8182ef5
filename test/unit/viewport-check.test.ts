import { expect, test } from 'vitest';
import { checkViewportFirst } from '../../client/src/connection/viewport-check';

test('messages keep their order while a large file waits for its viewport check', async () => {
  const sent = [];
  let answer;
  const gate = checkViewportFirst(
    () =>
      new Promise((resolve) => {
        answer = resolve;
      }),
    () => 0,
  );
  const next = async (method) => void sent.push(method);
  const textDocument = { uri: 'file:///a.conllu', version: 1, text: '\n'.repeat(3e6) };
  const messages = [
    gate.sendNotification('textDocument/didOpen', next, { textDocument }),
    gate.sendNotification('textDocument/didChange', next, {}),
    gate.sendRequest('textDocument/hover', {}, undefined, next),
    gate.sendNotification('textDocument/didClose', next, {}),
  ];
  await gate.sendRequest('headway/glimpse', {}, undefined, next);
  expect(sent).toEqual(['headway/glimpse']);
  answer();
  await Promise.all(messages);
  expect(sent.map((method) => method.split('/')[1])).toEqual(['glimpse', 'didOpen', 'didChange', 'hover', 'didClose']);
});
