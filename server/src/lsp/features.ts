/** Connects requests to the service's functions. */
import { sleep } from '../base/sleep';
import { type CancellationToken, ErrorCodes, ResponseError } from 'vscode-languageserver';
import { InputError } from '../base/input-error';
import { loadModelInfo } from '../io/models';
import { ParserThread } from '../io/parser-thread';
import { editFor } from '../service/annotating/actions';
import { derivationAt, finishedViewsNear, sentenceView } from '../service/annotating/sentence-view';
import { Suggester } from '../service/annotating/suggester';
import type { OpenFile } from '../service/document/open-file';
import { conventionsAt } from '../service/learning/conventions';
import { emptyingBy } from '../service/learning/emptying';
import type { LineLocation } from '../protocol/sentence';
import { VIEW_NOTIFICATION } from '../protocol/requests';
import { refuseIfBlind } from '../service/team/blind';
import { codeActions } from '../service/text/code-actions';
import { completions } from '../service/text/completion';
import { hover } from '../service/text/hover';
import { foldingRanges, listSentences, navigate, outline, related } from '../service/text/navigation';
import { languageCodes } from '../ud/language';
import { COMMANDS } from './commands';
import { convertToUtf8 } from './convert-command';
import { Hints } from './hints';
import { allowLabelIn } from './allow-label';
import { exportFile, importSource } from './import-command';
import { LookAhead } from './look-ahead';
import type { Session } from './session';
import { isSnapshot } from './uris';
import { FORMATS } from '../formats/detect';
import { withOpinion } from '../service/annotating/other-analyses';
import { logFailure } from '../base/failure-log';
import { stretchAt } from '../service/annotating/stretch';
import { practiceFile } from '../service/practice/steps';

const MANY_SENTENCES = 2000;
const QUIET_MILLISECONDS = 700;

export function serveFeatures(session: Session): void {
  const { connection, workspace, publisher, parser, treebanks } = session;
  const lookAhead = new LookAhead(parser);
  const hints = new Hints(session);
  const suggester = new Suggester(parser);

  const attend = (file: OpenFile, line: number): void => {
    treebanks.of(file)?.session.attend(file, line);
    hints.lookAt(file, line);
    void lookAhead.from(file, line);
  };

  connection.onCodeAction((request) => {
    const file = workspace.openFiles.get(request.textDocument.uri);
    if (file) attend(file, request.range.start.line);
    return file && !isSnapshot(file.uri) ? codeActions(file, request, session) : [];
  });

  connection.languages.inlayHint.on(({ textDocument, range }) => {
    const file = workspace.openFiles.get(textDocument.uri);
    return file ? hints.within(file, range) : [];
  });

  const inFile =
    <Request extends { textDocument: { uri: string } }, Result>(handle: (file: OpenFile, request: Request) => Result) =>
    (request: Request): Result | null => {
      const file = workspace.openFiles.get(request.textDocument.uri);
      return file ? handle(file, request) : null;
    };
  /** An editor asks for these after every change. In a large file they wait, so as not to hold up the diagnostics. */
  const whenQuiet =
    <Result>(list: (file: OpenFile) => Result) =>
    async ({ textDocument }: { textDocument: { uri: string } }, token: CancellationToken): Promise<Result | null> => {
      const file = workspace.openFiles.get(textDocument.uri);
      if (file && file.document.blocks.length > MANY_SENTENCES) await sleep(QUIET_MILLISECONDS);
      return file && !token.isCancellationRequested ? list(file) : null;
    };
  connection.onCompletion(inFile((file, { position }) => completions(file, position, parser)));
  connection.onHover(inFile((file, { position }) => hover(file, position)));
  connection.onDefinition(inFile((file, { position }) => related(file, position, 'head')));
  connection.onReferences(inFile((file, { position }) => related(file, position, 'dependents')));
  connection.onDocumentSymbol(whenQuiet(outline));
  connection.onFoldingRanges(whenQuiet(foldingRanges));

  connection.onNotification(VIEW_NOTIFICATION, ({ uri, line }: LineLocation) => {
    const file = workspace.openFiles.get(uri);
    if (!file) return;
    publisher.lookAt(file, line);
    hints.lookAt(file, line);
  });

  connection.onExecuteCommand(async ({ command, arguments: parameters = [] }) => {
    const run = COMMANDS.get(command);
    if (!run) return new ResponseError(ErrorCodes.InvalidParams, `Unknown command ${command}`);
    try {
      return await run(session, ...(parameters as unknown[]));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      session.warn(error.message);
      return null;
    }
  });

  session.serve('headway/sentence', async ({ uri, line, suggest }) => {
    const file = workspace.openFiles.get(uri);
    if (file) attend(file, line);
    const opinion = file && suggest ? await session.opinions.of(file).catch(logFailure) : undefined;
    const own = file ? await sentenceView(file, line, suggest ? suggester : undefined) : null;
    return file && own && opinion ? withOpinion(file, own, opinion) : own;
  });
  session.serve('headway/nearby', ({ uri, line }) => finishedViewsNear(session.file(uri), line));
  session.serve('headway/stretch', ({ uri, line, scope }) => stretchAt(session.file(uri), line, scope));
  session.serve('headway/allowLabel', ({ uri, label }) => allowLabelIn(session, session.file(uri), label));
  session.serve('headway/edit', (request) => {
    const file = session.file(request.uri);
    const emptying = file.version === request.version ? emptyingBy(file, request.line, request.action) : undefined;
    if (emptying) treebanks.of(file)?.session.noteEmptying(file, emptying);
    return editFor(file, request, suggester);
  });
  session.serve('headway/conventions', async ({ uri, line }) => {
    const file = session.file(uri);
    refuseIfBlind(file);
    const thread = new ParserThread();
    const models = await conventionsAt(file, line, thread.ask).finally(() => thread.stop());
    return { models, uris: (await treebanks.filesWith(file)).map((each) => each.uri) };
  });
  session.serve('headway/navigate', ({ uri, line, to }) => navigate(session.file(uri), line, to, suggester));
  session.serve('headway/sentences', ({ uri }) => listSentences(session.file(uri)));
  session.serve('headway/formats', () => FORMATS.map((format) => ({ name: format.name, title: format.title() })));
  session.serve('headway/import', (request) => importSource(session, request));
  session.serve('headway/export', (request) => exportFile(session, request));
  session.serve('headway/derivation', ({ uri, line, method }) => derivationAt(session.file(uri), line, method, parser));
  session.serve('headway/practice', ({ language }) => practiceFile(language));
  session.serve('headway/languages', languageCodes);
  session.serve('headway/choose', (choices) => {
    for (const { model } of Object.values(choices)) if (model !== undefined) loadModelInfo(model);
    workspace.choose(choices);
    session.reconfigure();
    return null;
  });
  session.serve('headway/convert', (request) => convertToUtf8(session, request));
}
