/** What the side bar lists. */
import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { FileOverview, FileStatus } from '../../../server/src/protocol/status';
import { learningSummary, modelSummary } from '../models/status-bar';

export interface HomeItem extends vscode.TreeItem {
  readonly id: string;
  readonly children?: readonly HomeItem[];
  /** What a click does. */
  readonly call?: readonly [command: string, ...parameters: unknown[]];
}

export const OPEN_AT = 'headway.openAt';
const MOST_FILES_SHOWN = 8;

export const myName = (): string =>
  vscode.workspace.getConfiguration('headway').get('annotator', '').trim().normalize();

/** The sources whose analysis the user must not be led to. Without a name, the user may be any of the blind annotators. */
export function hiddenSources(files: readonly FileOverview[]): string[] {
  const name = myName();
  return files.flatMap(({ annotator, hasAnswersIn }) =>
    name === '' || annotator === name ? (hasAnswersIn ?? []) : [],
  );
}

/** The sources of the user's own copies that are not finished yet. */
export function sourcesOfMyWork(files: readonly FileOverview[]): string[] {
  const open = files.filter(({ annotator, finished, sentences }) => annotator === myName() && finished < sentences);
  return open.flatMap(({ source }) => source ?? []);
}

function treebankFiles(files: readonly FileOverview[]): FileOverview[] {
  const hidden = hiddenSources(files);
  return files.filter(({ uri, annotator }) => annotator === undefined && !hidden.includes(uri));
}

/** An annotator's own copies if there are any, and otherwise the treebank's own files. */
export function myFiles(files: readonly FileOverview[]): FileOverview[] {
  const mine = files.filter(({ annotator }) => annotator === myName());
  return mine.length > 0 ? mine : treebankFiles(files);
}

/** Whether work is out, and the user has not said who they are. */
export const needsName = (files: readonly FileOverview[]): boolean =>
  myName() === '' &&
  files.some(({ annotator, finished, sentences }) => annotator !== undefined && finished < sentences);

const nameEntry = (): HomeItem => action(vscode.l10n.t('Choose your name'), 'person', 'headway.chooseName', myName());

const fileName = (uri: string): string => basename(vscode.Uri.parse(uri).path);

function action(label: string, icon: string, command: string, description?: string): HomeItem {
  return { id: command, label, description, iconPath: new vscode.ThemeIcon(icon), call: [command] };
}

function group(id: string, label: string, description: string, children: HomeItem[]): HomeItem[] {
  return children.length === 0
    ? []
    : [{ id, label, description, children, collapsibleState: vscode.TreeItemCollapsibleState.Expanded }];
}

function fileEntry(file: FileOverview): HomeItem {
  const { uri, sentences, finished, errors, firstUnfinished, firstError } = file;
  const path = vscode.workspace.asRelativePath(vscode.Uri.parse(uri));
  if (file.isPractice)
    return { id: uri, label: fileName(uri), iconPath: new vscode.ThemeIcon('mortar-board'), call: [OPEN_AT, uri, 0] };
  const done = finished === sentences ? 'pass' : 'circle-large-outline';
  return {
    id: uri,
    // A backup in another folder must not pass for the original. A copy's name has its annotator in it.
    label:
      file.annotator === undefined && vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(uri)) ? path : fileName(uri),
    tooltip: path,
    description: `${finished}/${sentences}${errors > 0 ? ` · ${vscode.l10n.t('errors: {0}', errors)}` : ''}`,
    iconPath:
      errors > 0 ? new vscode.ThemeIcon('error', new vscode.ThemeColor('errorForeground')) : new vscode.ThemeIcon(done),
    call: [OPEN_AT, uri, firstError ?? firstUnfinished ?? 0],
  };
}

const progressOf = (files: readonly FileOverview[]): string =>
  files.every(({ isPractice }) => isPractice) ? '' : `${total(files, 'finished')}/${total(files, 'sentences')}`;

function total(files: readonly FileOverview[], count: 'finished' | 'sentences' | 'disputed'): number {
  return files.reduce((sum, file) => sum + file[count], 0);
}

function teamEntries(files: readonly FileOverview[], status: FileStatus | undefined): HomeItem[] {
  const names = [...new Set(files.flatMap(({ annotator }) => annotator ?? []))];
  const isOwnOpen = treebankFiles(files).some(({ uri }) => uri === status?.uri);
  const handOut = isOwnOpen ? [action(vscode.l10n.t('Hand out sentences'), 'organization', 'headway.handOut')] : [];
  if (names.length === 0) return group('team', vscode.l10n.t('Team'), '', handOut);
  const filesOf = (name: string): FileOverview[] => files.filter(({ annotator }) => annotator === name);
  const isBlind = hiddenSources(files).length > 0;
  const people = names.map((name): HomeItem => ({
    id: `person ${name}`,
    label: { label: name },
    description: progressOf(filesOf(name)),
    iconPath: new vscode.ThemeIcon('account'),
    collapsibleState: vscode.TreeItemCollapsibleState[isBlind ? 'None' : 'Collapsed'],
    children: isBlind ? [] : filesOf(name).map((file) => ({ ...fileEntry(file), id: `person ${file.uri}` })),
  }));
  const disputed = total(files, 'disputed');
  const ofLead = [
    action(
      vscode.l10n.t('Adjudicate'),
      'law',
      'headway.adjudicate',
      disputed > 0 ? vscode.l10n.t('{0} left', disputed) : undefined,
    ),
    ...handOut,
    action(vscode.l10n.t('Take work back'), 'discard', 'headway.takeBack'),
  ];
  return group('team', vscode.l10n.t('Team'), '', [
    ...(needsName(files) ? [] : [nameEntry()]),
    ...people,
    action(vscode.l10n.t('Agreement'), 'table', 'headway.showAgreement'),
    ...(isBlind ? [] : ofLead),
  ]);
}

function releaseEntries(files: readonly FileOverview[], status: FileStatus | undefined): HomeItem[] {
  const mayRelease = total(treebankFiles(files), 'finished') > 0 && hiddenSources(files).length === 0;
  return group('release', vscode.l10n.t('Release'), '', [
    ...(status ? [action(vscode.l10n.t('Export this file'), 'export', 'headway.exportFile')] : []),
    ...(mayRelease ? [action(vscode.l10n.t('Make a UD release'), 'package', 'headway.release')] : []),
  ]);
}

function reviewEntries(status: FileStatus | undefined): HomeItem[] {
  const ofParser = [
    action(vscode.l10n.t('Review queue'), 'checklist', 'headway.reviewTreebank'),
    action(vscode.l10n.t('Drafts to read'), 'eye', 'headway.listDrafts'),
  ];
  return group('review', vscode.l10n.t('Review'), '', [
    action(vscode.l10n.t('Problems'), 'warning', 'headway.workThroughProblems'),
    ...(status && !status.isBlind ? ofParser : []),
    ...(status?.isBlind ? [] : [action(vscode.l10n.t('Inconsistencies'), 'arrow-swap', 'headway.findInconsistencies')]),
    action(vscode.l10n.t('Search'), 'search', 'headway.search'),
    action(vscode.l10n.t('Lexicon'), 'book', 'headway.showLexicon'),
    action(vscode.l10n.t('Statistics'), 'graph', 'headway.showStatistics'),
  ]);
}

function noteEntries(files: readonly FileOverview[]): HomeItem[] {
  const notes = [...new Set([...myFiles(files), ...treebankFiles(files)])]
    .flatMap((file) => file.notes)
    .map((note): HomeItem => ({
      id: JSON.stringify([note.uri, note.line, note.label]),
      label: note.label,
      description: `${note.description} · ${fileName(note.uri)}`,
      iconPath: new vscode.ThemeIcon('bookmark'),
      call: [OPEN_AT, note.uri, note.line],
    }));
  return group('notes', vscode.l10n.t('To come back to'), String(notes.length), notes);
}

function modelEntry(status: FileStatus): HomeItem {
  return {
    ...action(vscode.l10n.t('Model'), 'type-hierarchy', 'headway.selectModel', modelSummary(status).join(' · ')),
    tooltip: learningSummary(status.learning).join('\n') || undefined,
  };
}

/** A long list of files starts closed, so that it does not push the later stages out of view. */
function fileGroup(id: string, label: string, files: readonly FileOverview[]): HomeItem[] {
  const collapsibleState = vscode.TreeItemCollapsibleState[files.length > MOST_FILES_SHOWN ? 'Collapsed' : 'Expanded'];
  const children = files.map((file) => ({ ...fileEntry(file), id: `${id} ${file.uri}` }));
  return group(id, label, progressOf(files), children).map((each) => ({ ...each, collapsibleState }));
}

function annotateEntries(files: readonly FileOverview[], status: FileStatus | undefined): HomeItem[] {
  const left = total(myFiles(files), 'sentences') - total(myFiles(files), 'finished');
  const next = action(
    vscode.l10n.t('Next unfinished sentence'),
    'play',
    'headway.nextUnfinishedSentence',
    vscode.l10n.t('{0} left', left),
  );
  return group('annotate', vscode.l10n.t('Annotate'), '', [
    ...(needsName(files) ? [nameEntry()] : left > 0 ? [next] : []),
    ...fileGroup(
      'mine',
      vscode.l10n.t('My work'),
      files.filter(({ annotator }) => annotator === myName()),
    ),
    // Work that is done in a source by mistake does not count as the annotator's.
    ...fileGroup(
      'files',
      vscode.l10n.t('Files'),
      treebankFiles(files).filter(({ uri }) => !sourcesOfMyWork(files).includes(uri)),
    ),
    ...noteEntries(files),
    action(vscode.l10n.t('Paste or type a text'), 'edit', 'headway.newText'),
    action(vscode.l10n.t('Open a document'), 'new-file', 'headway.importFile'),
    ...(status && !status.isBlind ? [modelEntry(status)] : []),
  ]);
}

/** In the order of a project's stages. Without a file there are none, and VS Code then shows the ways to begin. */
export function entriesFor(files: readonly FileOverview[], status: FileStatus | undefined): HomeItem[] {
  if (files.length === 0) return [];
  return [
    ...annotateEntries(files, status),
    ...reviewEntries(status),
    ...teamEntries(files, status),
    ...releaseEntries(files, status),
  ];
}
