/**
 * A quick pick that stays open after the choice, until the next one takes its place. Closing it would give the focus back to
 * the diagram, which may then close the next one and get the Enter that was meant for it.
 */
import * as vscode from 'vscode';

/** Undefined if the user cancels. */
export async function pickThen<Item extends vscode.QuickPickItem, Result>(
  title: string,
  items: readonly Item[],
  next: (picked: Item) => Promise<Result>,
): Promise<Result | undefined> {
  const list = vscode.window.createQuickPick<Item>();
  list.title = title;
  list.items = items;
  // The diagram takes the focus back a moment after the command palette has closed.
  list.ignoreFocusOut = true;
  try {
    const picked = await new Promise<Item | undefined>((resolve) => {
      list.onDidAccept(() => list.selectedItems.length > 0 && resolve(list.selectedItems[0]));
      list.onDidHide(() => resolve(undefined));
      list.show();
    });
    if (!picked) return undefined;
    list.busy = true;
    return await next(picked);
  } finally {
    list.dispose();
  }
}
