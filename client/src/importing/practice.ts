/** Makes a practice file, and opens it. */
import * as vscode from 'vscode';
import { platform } from '#platform';
import { messageOf } from '../../../server/src/base/input-error';
import type { Annotator } from '../editing/annotator';
import { warn } from '../window/notify';
import { askForPlace, folderFor, freeNameIn, showWithDiagram } from './new-file';

const FILE_NAMES = { ko: 'practice-korean', vi: 'practice-vietnamese' };

async function askLanguage(): Promise<'ko' | 'vi' | undefined> {
  const languages = [
    { label: '한국어', description: vscode.l10n.t('Korean'), code: 'ko' as const },
    { label: 'Tiếng Việt', description: vscode.l10n.t('Vietnamese'), code: 'vi' as const },
  ];
  const items = languages.map((each) => (each.description === each.label ? { ...each, description: '' } : each));
  const title = vscode.l10n.t('In which language do you want to practise?');
  return (await vscode.window.showQuickPick(items, { title, ignoreFocusOut: true }))?.code;
}

async function openPractice({ server, active }: Annotator, given: unknown): Promise<void> {
  const language = given === 'ko' || given === 'vi' ? given : await askLanguage();
  if (!language) return;
  const folder = folderFor();
  const uri = await (folder ? freeNameIn(folder, FILE_NAMES[language]) : askForPlace(undefined));
  if (!uri) return;
  await platform.createFile(uri, await server.request('headway/practice', { language }));
  await showWithDiagram(uri, active);
}

export function registerPractice(annotator: Annotator): vscode.Disposable {
  return vscode.commands.registerCommand('headway.openExample', (language: unknown) =>
    openPractice(annotator, language).catch((error: unknown) => warn(messageOf(error))),
  );
}
