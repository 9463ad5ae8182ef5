/** The commands that the server carries out itself. */
import { t } from '@vscode/l10n';
import type { TextEdit } from 'vscode-languageserver';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { type CheckedFile, TreebanksCheck } from '../workspace/check-treebanks';
import { findTreebankFiles } from '../workspace/find-files';
import { identityOf } from '../workspace/identity';
import type { ParserThread } from '../io/parser-thread';
import { fixAllEdits } from '../service/checking/fix-all';
import type { OpenFile } from '../service/document/open-file';
import { outdatedMessage } from '../service/document/refusals';
import { acceptBetween, type Watcher } from '../service/parsing/suggestions';
import { SERVER_COMMANDS } from '../protocol/commands';
import { learnFromWorkspace } from './model-commands';
import type { Session } from './session';
import { uriOf } from './uris';

type Command = (session: Session, ...parameters: unknown[]) => Promise<unknown>;

/** Not worth loading the model a second time for. */
const FEW_LINES = 500;

const numberOr = (value: unknown, otherwise: number): number => (typeof value === 'number' ? value : otherwise);

export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  [
    SERVER_COMMANDS.accept,
    (session, uri, from, to, above) =>
      accept(
        session,
        session.file(String(uri)),
        numberOr(from, 0),
        numberOr(to, Infinity),
        typeof above === 'number' ? above : undefined,
      ),
  ],
  [
    SERVER_COMMANDS.fix,
    async (session, uri, rule) => {
      // A new sentence id must be none that a closed file has.
      await session.corpus.files(false);
      const file = session.file(String(uri));
      const edits = fixAllEdits(file, typeof rule === 'string' ? rule : undefined);
      // Other editors show nothing of a command's result.
      if (edits.length === 0 && rule === undefined && !session.hasCommands)
        session.warn(t('There is no safe fix to apply.'));
      return apply(session, file, t('Fix problems'), edits);
    },
  ],
  [SERVER_COMMANDS.checkWorkspace, checkWorkspace],
  [
    SERVER_COMMANDS.dismiss,
    (session, uri, key, note) => session.dismiss(session.file(String(uri)), String(key), String(note)),
  ],
  [SERVER_COMMANDS.learn, (session, uri) => learnFromWorkspace(session, session.file(String(uri)))],
]);

/** Returns the number of edits. */
async function apply(session: Session, file: OpenFile, label: string, edits: TextEdit[]): Promise<number> {
  if (edits.length === 0) return 0;
  const { applied, failureReason } = await session.connection.workspace.applyEdit({
    label,
    edit: session.workspaceEdit(file, edits),
  });
  if (!applied) throw new InputError(failureReason ?? outdatedMessage());
  return edits.length;
}

async function accept(
  session: Session,
  file: OpenFile,
  from: number,
  to: number,
  above: number | undefined,
): Promise<number | null> {
  const title = t('Accept suggestions');
  const isLong = to - from > FEW_LINES;
  const work = async (thread: ParserThread, watcher: Watcher): Promise<TextEdit[]> => {
    const result = await acceptBetween(file, from, to, isLong ? thread.ask : session.parser, watcher, above);
    if (!result) throw new InputError(outdatedMessage());
    return result;
  };
  const edits = await session.inOwnThread(title, work, await session.treebanks.of(file)?.session.stateForJob('shown'));
  return edits && apply(session, file, title, edits);
}

/** Returns the number of files checked. */
function checkWorkspace(session: Session): Promise<number | null> {
  const { workspace } = session;
  const { fs } = workspace;
  return session.withProgress(t('Check workspace'), async (watcher) => {
    workspace.reconfigure();
    const run = new TreebanksCheck();
    const added: string[] = [];
    const failures = new Set<string>();
    const paths = findTreebankFiles(fs, workspace.folders, (message) => failures.add(message));
    await workspace.loadSetupsAt(paths);
    for (const [number, path] of paths.entries()) {
      await host.yieldToEvents();
      if (watcher.isCancelled) return null;
      watcher.report(number / paths.length);
      const identity = identityOf(fs, path);
      const uri = workspace.fileWith(identity)?.uri ?? uriOf(fs, path);
      try {
        const input = await workspace.read(identity);
        run.add(input, path, workspace.sourcesFor(uri));
        added.push(uri);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failures.add(error.message);
      }
    }
    const ratesUnannotated = ({ settings }: CheckedFile): boolean => 'unannotated' in (settings.rules ?? {});
    session.publisher.showWorkspace(
      run.finish().map((file, i) => ({ ...file, uri: added[i], ratesUnannotated: ratesUnannotated(file) })),
    );
    if (failures.size > 0) session.warn([...failures].slice(0, 5).join('; '));
    return added.length;
  });
}
