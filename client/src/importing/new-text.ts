/** The page on which a text is pasted or typed. */
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/base/input-error';
import type { FromNewText, ToNewText } from '../pages/page-protocol';
import { loadPage } from '../pages/page-source';
import type { Importer } from './importer';

/** Windows allows none of these in a name. */
const UNFIT_FOR_NAME = /[<>:"/\\|?*\p{Cc}]|^\./u;

export function registerNewText({ extensionUri }: vscode.ExtensionContext, importer: Importer): vscode.Disposable {
  let current: vscode.WebviewPanel | undefined;
  return vscode.commands.registerCommand('headway.newText', () => {
    if (current) return current.reveal();
    const panel = vscode.window.createWebviewPanel(
      'headway.newText',
      vscode.l10n.t('New Text'),
      vscode.ViewColumn.One,
      {
        retainContextWhenHidden: true,
      },
    );
    current = panel;
    panel.onDidDispose(() => {
      current = undefined;
    });
    const post = (message: ToNewText): void => {
      if (current === panel) void panel.webview.postMessage(message);
    };
    const answer = async (message: FromNewText): Promise<void> => {
      if (message.type === 'ready') post({ type: 'start', translations: vscode.l10n.bundle });
      else if (message.type === 'paste') post({ type: 'pasted', text: await vscode.env.clipboard.readText() });
      else {
        const refusal = await makeSentences(message, importer);
        if (refusal === undefined) panel.dispose();
        else post({ type: 'refuse', message: refusal });
      }
    };
    panel.webview.onDidReceiveMessage((message: FromNewText) =>
      answer(message).catch((error: unknown) => post({ type: 'refuse', message: messageOf(error) })),
    );
    loadPage(panel.webview, extensionUri, 'new-text');
  });
}

/** Returns why no file was made, if so. The page then stays open, so that the text is not lost. */
async function makeSentences(
  { text, name, linesAreSentences }: Extract<FromNewText, { type: 'make' }>,
  importer: Importer,
): Promise<string | undefined> {
  const newName = name.trim().replace(/\.conllu$/i, '');
  if (text.trim() === '') return vscode.l10n.t('Paste or type a text into the box first.');
  if (UNFIT_FOR_NAME.test(newName))
    return vscode.l10n.t('A file name cannot start with a dot, or have any of these signs: {0}', '< > : " / \\ | ? *');
  const isMade = await importer.run(vscode.l10n.t('your text'), Buffer.from(text), {
    from: linesAreSentences ? 'lines' : undefined,
    newName,
  });
  return isMade ? undefined : vscode.l10n.t('No file was made. Your text is still here.');
}
