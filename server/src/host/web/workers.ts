/** A web worker cannot start another, so the server has the extension start its parsers. */
import type { ParserWorker, WorkerOptions } from '../host';
import { type ParserEnd, type ParserOrder, portOf } from './messages';

const endings = new Map<number, WorkerOptions['onEnd']>();
let started = 0;

const order = (message: ParserOrder): void => postMessage(message, { transfer: message.port ? [message.port] : [] });

export function startWorker({ pace, onEnd }: WorkerOptions): ParserWorker {
  started++;
  const id = started;
  const { port1, port2 } = new MessageChannel();
  endings.set(id, onEnd);
  order({ id, role: pace ? 'adapter' : 'parser', port: port2 });
  const end = (): void => {
    endings.delete(id);
    port1.close();
    order({ id });
  };
  return { ...portOf(port1), end };
}

export function noteEnd({ id, cause }: ParserEnd): void {
  endings.get(id)?.(new Error(`The parser's worker failed: ${cause}`));
}
