/** Where the diagram's tab is, and where it should be so that the text stays in view. */
import * as vscode from 'vscode';

export const VIEW_TYPE = 'headway.diagram';

function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs);
}

/** The list includes a tab that was restored behind another. VS Code hands over its panel only once it is shown. */
export function diagramTabs(): vscode.Tab[] {
  return allTabs().filter(({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE));
}

/** The diagram stays in the column where the user has it, unless it would cover the text there. */
export function diagramColumn(text: vscode.TextEditor | undefined): vscode.ViewColumn {
  const present = diagramTabs().at(0)?.group.viewColumn;
  const ofText = text && columnOf(text);
  if (ofText === undefined) return present ?? vscode.ViewColumn.Beside;
  return present === undefined || present === ofText ? ofText + 1 : present;
}

/** A file that is opened from the diagram lands on top of it. The file goes back to the left, or each would add a column. */
export async function uncoverDiagram(text: vscode.TextEditor | undefined): Promise<void> {
  const column = diagramTabs().at(0)?.group.viewColumn ?? vscode.ViewColumn.One;
  if (text === vscode.window.activeTextEditor && text?.viewColumn === column && column > vscode.ViewColumn.One)
    await vscode.commands.executeCommand('workbench.action.moveEditorToPreviousGroup');
}

/** An editor that is hidden no longer knows its column, but its tab does. */
export function columnOf(editor: vscode.TextEditor): vscode.ViewColumn | undefined {
  if (vscode.window.visibleTextEditors.includes(editor)) return editor.viewColumn;
  const uri = editor.document.uri.toString();
  const tab = allTabs().find(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri);
  return tab?.group.viewColumn;
}
