import { basename } from 'node:path';
import { t } from '@vscode/l10n';
import { host } from '#host';
import { InputError } from '../base/input-error';
import type { ConlluDocument } from '../conllu/document';
import { Conversion } from '../formats/convert';
import { openSource, sourceIn, workbookWith } from '../formats/source';
import { sheet } from '../formats/sources/sheet';
import type { ProjectWords } from '../formats/text/project-words';
import { ownConversion } from '../workspace/conversion-setup';
import { textOf, toInput } from '../io/files';
import { hasTreebankName } from '../workspace/find-files';
import { ANY_STATE, applyWrites } from '../workspace/gate';
import { fetchTextModels, loadSegmenter, loadSplitter } from '../io/models';
import { projectWordsOf } from '../workspace/project-words';
import { supportFor } from '../languages/table';
import { sentenceIdsIn } from '../rules/fixer';
import type { OpenFile } from '../service/document/open-file';
import { copyOf } from '../service/team/copies';
import { garbledMessage } from '../service/document/refusals';
import type { ImportOutcome, ImportRequest } from '../protocol/importing';
import type { Requests } from '../protocol/requests';
import type { Session } from './session';
import { conllu } from '../formats/sources/conllu';
import { pathOf } from './uris';
import { returnedSheet } from '../formats/sheets/returned';
import { originsAmong } from '../operations/merge-sheet';
import { hasUnmergedWork } from '../workspace/edited-workbook';

const SENTENCES_BETWEEN_PAUSES = 100;

/** Answers with the format alone, unless the request says which labels it wants. Null if cancelled. */
export async function importSource(
  session: Session,
  { name, base64, ud, near, words, scheme, mayMerge, ...choices }: ImportRequest,
): Promise<ImportOutcome | null> {
  const bytes = Buffer.from(base64, 'base64');
  const source = await openSource(bytes, () => textOf(toInput(name, bytes)), choices);
  if (source.parts && source.parts.list.length > 1 && !choices.parts)
    return { format: source.format.name, failures: [], converted: 0, parts: source.parts };
  const { chosen, project, defaults } = session.workspace.sourcesFor(near);
  const model = session.workspace.openFiles.get(near)?.setup.model ?? project?.config.model ?? defaults?.model;
  const { fs, folders } = session.workspace;
  const files = await session.scopes.filesNear(near);
  const returned = mayMerge && source.table ? returnedSheet(source) : undefined;
  const origins = returned ? originsAmong(files, returned).map(({ uri }) => uri) : [];
  if (returned && origins.length > 0)
    return { format: source.format.name, failures: returned.failures, converted: 0, origins };
  const documentsIn = (language: string): ConlluDocument[] =>
    files.filter(({ setup }) => setup.settings.language === language).map(({ document }) => document);
  const within = folders.length > 0 ? folders : undefined;
  let projectWords: ProjectWords | undefined;
  const conversion = new Conversion(source, {
    ud,
    words,
    scheme,
    rewriterFor: (language) => ownConversion(fs, project, language, within),
    language: chosen.language ?? project?.config.language ?? defaults?.language,
    segmenterFor: (language) => loadSegmenter(language, model, false),
    splitterFor: loadSplitter,
    projectWordsFor: (language) => {
      projectWords = projectWordsOf(fs, documentsIn(language), project, language, within);
      return projectWords;
    },
  });
  const { failures, warnings, isOldUd } = conversion;
  const format = conversion.format.name;
  const hasOwnLabels = [conllu.name, sheet.name].includes(format)
    ? isOldUd || conversion.scheme !== undefined
    : !conversion.format.isRawText && !conversion.format.hasDrafts;
  if (ud === undefined && hasOwnLabels) return { format, failures, converted: 0 };
  if (conversion.format.isRawText) await fetchTextModels(conversion.language);
  const lines = source.lineCount;
  return session.withProgress(t('Import'), async (watcher) => {
    const pieces: string[] = [];
    for (const piece of conversion.output()) {
      if (pieces.push(piece) % SENTENCES_BETWEEN_PAUSES > 0) continue;
      watcher.report(Math.min(1, conversion.line / lines));
      await host.yieldToEvents();
      if (watcher.isCancelled) return null;
    }
    const text = pieces.join('');
    if (format === conllu.name && text === source.wholeText()) throw new InputError(t('This is CoNLL-U already.'));
    const mayKeepEojeols = projectWords?.isEmpty && supportFor(conversion.language)?.schemes.includes('klue');
    const importedIn = conversion.format.isRawText ? fileWithIdsOf(text, files)?.uri : undefined;
    return { format, failures, warnings, mayKeepEojeols, importedIn, converted: conversion.converted, text };
  });
}

/** The ids of raw text are made from the whole text, so only the same text has the same ids. */
function fileWithIdsOf(text: string, files: readonly OpenFile[]): OpenFile | undefined {
  const [id] = sentenceIdsIn(text);
  return files.find((file) => !copyOf(file) && sentenceIdsIn(file.document.text).includes(id));
}

export async function exportFile(
  session: Session,
  { uri, to, target }: Requests['headway/export'][0],
): Promise<Requests['headway/export'][1]> {
  const file = session.file(uri);
  const path = pathOf(target);
  if (file.isGarbled) throw new InputError(garbledMessage(file));
  if (path === undefined || hasTreebankName(path))
    throw new InputError(t('Choose a name that no treebank has, on this computer.'));
  const conversion = new Conversion(sourceIn(conllu, file.document.text), {
    to,
    language: file.setup.settings.language,
    segmenterFor: (language) => loadSegmenter(language, undefined, false),
    splitterFor: loadSplitter,
  });
  const text = [...conversion.output()].join('');
  const { converted, failures, leftOutNote } = conversion;
  if (converted > 0) {
    if (to === 'xlsx' && (await hasUnmergedWork(session.workspace.fs, path, text)))
      throw new InputError(
        t('{0} has edits that the treebank lacks. Import it first, or export under another name.', basename(path)),
      );
    const content = to === 'xlsx' ? await workbookWith(basename(file.name), text) : text;
    await applyWrites(session.workspace.fs, [{ type: 'replace', path, from: ANY_STATE, content }]);
  }
  return { converted, failures, leftOutNote };
}
