/** Structural edits and moves as commands, for the word under the cursor. */
import * as vscode from 'vscode';
import { obviousCut, possibleCuts } from '../../../server/src/editing/cut';
import type { StructuralEdit } from '../../../server/src/editing/structure';
import type { Destination } from '../../../server/src/protocol/sentence';
import type { Annotator } from './annotator';
import { mention, plain, warn } from '../window/notify';
import type { PlacesPages } from '../places/places-pages';

type Ask = (editor: vscode.TextEditor, line: number) => Promise<StructuralEdit | undefined> | StructuralEdit;

export function registerEditCommands(annotator: Annotator, places: PlacesPages): vscode.Disposable {
  const { active, server } = annotator;
  const { registerCommand } = vscode.commands;
  const structural = (id: string, ask: Ask): vscode.Disposable =>
    registerCommand(id, async () => {
      const { editor, place } = active;
      if (!editor || !place) return;
      const { version } = editor.document;
      const edit = await ask(editor, place.line);
      const refusal = edit && (await annotator.act({ ...place, version, action: { type: 'structure', edit } }));
      if (refusal) warn(refusal);
    });
  const everywhere = (id: string, ask: Ask): vscode.Disposable =>
    registerCommand(id, async () => {
      const { place, editor } = active;
      if (!place || !editor) return warn(vscode.l10n.t('Put the cursor in a sentence.'));
      const edit = await ask(editor, place.line);
      if (edit?.type === 'split') await places.preview(vscode.l10n.t('Split'), { ...place, everywhere: edit });
      if (edit?.type === 'merge')
        await places.preview(vscode.l10n.t('Join'), { ...place, everywhere: { type: 'merge' } });
    });
  const move = (id: string, to: Destination): vscode.Disposable =>
    registerCommand(id, async () => {
      const outcome = await annotator.go(to);
      if (outcome) mention(outcome);
    });

  const askCut: Ask = async ({ document, selection }, line) => {
    const view = await server.request('headway/sentence', { uri: document.uri.toString(), line, suggest: false });
    const form = view?.diagram.nodes.find((node) => view.firstLine + node.line === line)?.form ?? '';
    const atCursor = selection.active.character - document.lineAt(line).text.indexOf(`\t${form}`) - 1;
    const cuts = possibleCuts(form).map((cut) => ({ ...cut, label: plain(cut.label) }));
    const known =
      selection.active.line === line && atCursor > 0 && atCursor < form.length ? atCursor : obviousCut(form);
    const offset =
      known ??
      (cuts.length > 1
        ? await vscode.window.showQuickPick(cuts, { title: vscode.l10n.t('Where to split') })
        : (cuts.at(0) ?? { offset: 0 })
      )?.offset;
    return offset === undefined ? undefined : { type: 'split', offset };
  };
  const askForm =
    (before: boolean): Ask =>
    async () => {
      const form = await vscode.window.showInputBox({ title: vscode.l10n.t('The new word') });
      return form === undefined ? undefined : { type: 'insert', form, before };
    };

  return vscode.Disposable.from(
    structural('headway.splitWord', askCut),
    structural('headway.mergeWords', () => ({ type: 'merge' })),
    everywhere('headway.splitWordEverywhere', askCut),
    everywhere('headway.mergeWordsEverywhere', () => ({ type: 'merge' })),
    structural('headway.insertWord', askForm(false)),
    structural('headway.insertWordBefore', askForm(true)),
    structural('headway.deleteWord', () => ({ type: 'delete' })),
    structural('headway.makeToken', () => ({ type: 'makeToken' })),
    structural('headway.dissolveToken', () => ({ type: 'dissolveToken' })),
    structural('headway.addEmptyNode', () => ({ type: 'addEmptyNode' })),
    structural('headway.splitSentence', () => ({ type: 'splitSentence' })),
    structural('headway.joinSentences', () => ({ type: 'joinSentences' })),
    registerCommand('headway.markForLater', async () => {
      const { place } = active;
      const view = place && (await server.request('headway/sentence', { ...place, suggest: false }));
      if (!place || !view) return warn(vscode.l10n.t('Put the cursor in a sentence.'));
      const node = view.diagram.nodes.find(({ line }) => view.firstLine + line === place.line);
      const old = (node ?? view).note;
      const title =
        old === undefined
          ? vscode.l10n.t('Come back to this: a note')
          : vscode.l10n.t('A note, or nothing to remove the mark');
      const typed = await vscode.window.showInputBox({ title, value: old });
      if (typed === undefined) return;
      const note = old !== undefined && typed.trim() === '' ? null : typed;
      const refusal = await annotator.act({
        uri: view.uri,
        version: view.version,
        line: view.firstLine + ((node ?? view.diagram.nodes.at(0))?.line ?? 0),
        action: { type: 'note', scope: node ? 'word' : 'sentence', note },
      });
      if (refusal) warn(refusal);
    }),
    registerCommand('headway.markAsReviewed', async () => {
      const { place } = active;
      const view = place && (await server.request('headway/sentence', { ...place, suggest: false }));
      if (!view) return warn(vscode.l10n.t('Put the cursor in a sentence.'));
      const line = view.firstLine + (view.diagram.nodes.at(0)?.line ?? 0);
      const refusal = await annotator.act({ uri: view.uri, version: view.version, line, action: { type: 'review' } });
      if (refusal) warn(refusal);
    }),
    move('headway.nextSentence', 'nextSentence'),
    move('headway.previousSentence', 'previousSentence'),
    move('headway.nextUnfinishedWord', 'unfinishedWord'),
    move('headway.leastCertainWord', 'leastCertain'),
    registerCommand('headway.goToSentence', async () => {
      const { place } = active;
      const sentences = place ? await server.request('headway/sentences', place) : [];
      const items = sentences.map(({ id, text, line }) => ({ label: plain(id), description: plain(text), line }));
      const picked = await vscode.window.showQuickPick(items, {
        title: vscode.l10n.t('Go to sentence'),
        matchOnDescription: true,
      });
      if (picked) active.moveTo(picked.line);
    }),
    vscode.commands.registerTextEditorCommand('headway.nextCell', (editor) => selectCell(editor, 1)),
    vscode.commands.registerTextEditorCommand('headway.previousCell', (editor) => selectCell(editor, -1)),
  );
}

/** Selects the neighbouring cell, so that typing replaces it. At the end of a row it goes on in the next. */
function selectCell(editor: vscode.TextEditor, step: 1 | -1): void {
  const { document, selection } = editor;
  const cellsOf = (line: number): string[] =>
    /^\d/.test(document.lineAt(line).text) ? document.lineAt(line).text.split('\t') : [];
  let { line } = selection.start;
  let index = document.lineAt(line).text.slice(0, selection.start.character).split('\t').length - 1 + step;
  while (!(index in cellsOf(line))) {
    line += step;
    if (line < 0 || line >= document.lineCount) return;
    index = step === 1 ? 0 : cellsOf(line).length - 1;
  }
  const cells = cellsOf(line);
  const start = cells.slice(0, index).reduce((sum, cell) => sum + cell.length + 1, 0);
  editor.selection = new vscode.Selection(line, start, line, start + cells[index].length);
  editor.revealRange(editor.selection);
}
