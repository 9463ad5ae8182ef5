import * as vscode from 'vscode';

/** Loads one of the bundled pages, which may fetch nothing but its own script and styles. */
export function loadPage(
  webview: vscode.Webview,
  extensionUri: vscode.Uri,
  name: 'webview' | 'statistics' | 'lexicon' | 'agreement' | 'places' | 'new-text',
): void {
  const assets = vscode.Uri.joinPath(extensionUri, 'dist');
  const asset = (extension: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(assets, `${name}.${extension}`)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}; img-src data:; media-src blob:`;
  webview.options = { enableScripts: true, localResourceRoots: [assets] };
  webview.html = `<!DOCTYPE html>
<html>
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="${asset('css')}">
  </head>
  <body><p>${vscode.l10n.t('Headway is getting ready…')}</p><script src="${asset('js')}"></script></body>
</html>`;
}
