/** The entry point of the server and of the parsers in a browser. The first message says which this is. */
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
  type Message,
} from 'vscode-languageserver/browser';
import { describeFailure } from '../base/failure-log';
import { asJson, type ParserEnd, portOf, type Start } from '../host/web/messages';
import { connect, mirror } from '../host/web/web-host';
import { noteEnd } from '../host/web/workers';
import { serveParser } from '../io/parser-thread';
import { useLocale } from '../io/translations';
import { loadingFirst } from '../lsp/loading';
import type { Session } from '../lsp/session';
import { serve } from '../lsp/server';

/** The editor must not hear of a file before that has been written. */
class WriterAfterFiles extends BrowserMessageWriter {
  override async write(message: Message): Promise<void> {
    const sent = asJson(message);
    await mirror.written;
    return super.write(sent);
  }
}

async function run(start: Start): Promise<void> {
  const { role, port, locale } = start;
  await connect(start);
  await mirror.whenLoaded(() => useLocale(locale));
  // A web worker cannot be made to wait, so adapting takes no rests.
  if (role !== 'server') return serveParser(portOf(port), role === 'adapter' ? () => undefined : undefined);
  const connection = createConnection(new BrowserMessageReader(port), new WriterAfterFiles(port), {
    messageStrategy: loadingFirst(() => session.workspace),
  });
  addEventListener('unhandledrejection', ({ reason }) => connection.console.error(describeFailure(reason)));
  const session: Session = serve(connection, mirror);
}

onmessage = ({ data }: MessageEvent<Start | ParserEnd>) => {
  if ('role' in data) run(data).catch(reportError);
  else noteEnd(data);
};
