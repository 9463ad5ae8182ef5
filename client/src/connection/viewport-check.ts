/** Sending a large file takes the extension half a second or more, so the lines on screen are checked before it goes. */
import { sleep } from '../../../server/src/base/sleep';
import type { DidOpenTextDocumentParams, Middleware, TextDocumentItem } from 'vscode-languageclient';
import { logFailure } from '../../../server/src/base/failure-log';
import type { Viewport } from '../../../server/src/protocol/requests';

const LEAST_LENGTH = 2_000_000;
const START_LENGTH = 30_000;
const LINES_AROUND = 200;
const PATIENCE_MILLISECONDS = 1000;

/** Undefined for a file that is soon checked whole. */
export function viewportOf(
  { uri, version, text }: Omit<TextDocumentItem, 'languageId'>,
  line: number,
): Viewport | undefined {
  if (text.length < LEAST_LENGTH) return undefined;
  const skip = (from: number, lines: number): number => {
    let offset = from;
    for (let i = 0; i < lines && offset < text.length; i++) offset = text.indexOf('\n', offset) + 1 || text.length;
    return offset;
  };
  const firstLine = Math.max(0, line - LINES_AROUND);
  const from = skip(0, firstLine);
  const around = text.slice(from, skip(from, line - firstLine + LINES_AROUND));
  return { uri, version, start: text.slice(0, START_LENGTH), text: around, firstLine };
}

/** All later messages wait too, so that the server gets them in their order. */
export function checkViewportFirst(
  send: (viewport: Viewport) => Promise<unknown>,
  lineInView: (uri: string) => number,
): Required<Pick<Middleware, 'sendRequest' | 'sendNotification'>> {
  let turn: Promise<unknown> = Promise.resolve();
  const methodOf = (type: string | { method: string }): string => (typeof type === 'string' ? type : type.method);
  return {
    sendRequest: async (type, parameters, token, next) => {
      if (methodOf(type) !== 'headway/glimpse') await turn;
      return next(type, parameters, token);
    },
    sendNotification: async (type, next, parameters) => {
      const opened =
        methodOf(type) === 'textDocument/didOpen' && (parameters as DidOpenTextDocumentParams).textDocument;
      const viewport = opened && viewportOf(opened, lineInView(opened.uri));
      if (viewport) {
        const answered = Promise.race([send(viewport).catch(logFailure), sleep(PATIENCE_MILLISECONDS)]);
        turn = Promise.all([turn, answered]);
      }
      await turn;
      return next(type, parameters);
    },
  };
}
