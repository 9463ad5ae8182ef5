/** Commands that put the model to work on many sentences. */
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { type LearningOutcome, SERVER_COMMANDS } from '../../../server/src/protocol/commands';
import type { Annotator } from '../editing/annotator';
import { mention, plain } from '../window/notify';
import type { PlacesPages } from '../places/places-pages';

export function registerModelCommands({ active, server }: Annotator, places: PlacesPages): vscode.Disposable {
  const { executeCommand } = vscode.commands;
  const onFile = (id: string, run: (uri: string) => Promise<unknown>): vscode.Disposable =>
    vscode.commands.registerCommand(id, () => active.place && run(active.place.uri));
  return vscode.Disposable.from(
    onFile('headway.acceptConfident', async (uri) => {
      const typed = await vscode.window.showInputBox({
        title: vscode.l10n.t('Accept every suggestion in this file with at least this probability, in percent'),
        value: String(vscode.workspace.getConfiguration('headway').get('acceptAbove')),
        validateInput: (value) =>
          /^\s*(100|\d\d?(\.\d+)?)\s*%?\s*$/.test(value) ? undefined : vscode.l10n.t('Type a number from 0 to 100.'),
      });
      if (typed === undefined) return;
      const count = await executeCommand(SERVER_COMMANDS.accept, uri, null, null, Number.parseFloat(typed) / 100);
      if (count === 0) mention(vscode.l10n.t('There is no suggestion to accept here.'));
    }),
    onFile('headway.reviewTreebank', (uri) => places.show({ kind: 'review', uri })),
    onFile('headway.listDrafts', (uri) => places.show({ kind: 'drafts', uri })),
    onFile('headway.learn', async (uri) => {
      const outcome = await executeCommand<LearningOutcome | null>(SERVER_COMMANDS.learn, uri);
      if (!outcome?.after) return;
      const { before, after, model, uris = [] } = outcome;
      // A model picked in the status bar would go on overriding the project's.
      if (model) await server.chooseModel(uris, undefined);
      const [was, is] = [before, after].map((figures) =>
        figures ? `${figures.tagged.LAS.toFixed(1)} / ${figures.bare.LAS.toFixed(1)}` : '–',
      );
      const figures = vscode.l10n.t(
        'LAS on {0} sentences that were kept for testing, with tags given / from words alone: {1} before, {2} after.',
        after.sentences,
        was,
        is,
      );
      const verdict = model
        ? vscode.l10n.t('Now using {0}.', basename(model))
        : vscode.l10n.t('The new model is no better, so the old one stays.');
      void vscode.window.showInformationMessage(plain(`${verdict} ${figures}`));
    }),
  );
}
