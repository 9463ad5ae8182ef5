import { t } from '@vscode/l10n';
import { host } from '#host';
import { InputError } from '../base/input-error';
import type { ConlluDocument } from '../conllu/document';
import { Conversion } from '../formats/convert';
import { isWorkbook, workbookOf } from '../formats/sheets/workbook';
import { sheet } from '../formats/sources/sheet';
import type { ProjectWords } from '../formats/text/project-words';
import { ownConversion, workbookSource } from '../workspace/conversion-setup';
import { textOf, toInput } from '../io/files';
import { hasTreebankName } from '../workspace/find-files';
import { ANY_STATE, applyWrites } from '../workspace/gate';
import { fetchTextModels, loadSegmenter, loadSplitter } from '../io/models';
import { projectWordsOf } from '../workspace/project-words';
import { supportFor } from '../languages/table';
import { garbledMessage } from '../service/document/refusals';
import type { ImportOutcome, ImportRequest } from '../protocol/importing';
import type { Requests } from '../protocol/requests';
import type { Session } from './session';
import { conllu } from '../formats/sources/conllu';
import { pathOf } from './uris';

const SENTENCES_BETWEEN_PAUSES = 100;

/** Answers with the format alone, unless the request says which labels it wants. Null if cancelled. */
export async function importSource(
  session: Session,
  { name, base64, ud, from, near, words, scheme }: ImportRequest,
): Promise<ImportOutcome | null> {
  const bytes = Buffer.from(base64, 'base64');
  const { text: source, sheets } = isWorkbook(bytes)
    ? await workbookSource(bytes)
    : { text: textOf(toInput(name, bytes)) };
  const { chosen, project, defaults } = session.workspace.sourcesFor(near);
  const model = session.workspace.openFiles.get(near)?.setup.model ?? project?.config.model ?? defaults?.model;
  const { fs, folders } = session.workspace;
  const files = await session.scopes.filesNear(near);
  const documentsIn = (language: string): ConlluDocument[] =>
    files.filter(({ setup }) => setup.settings.language === language).map(({ document }) => document);
  const within = folders.length > 0 ? folders : undefined;
  let projectWords: ProjectWords | undefined;
  const conversion = new Conversion(source, {
    ud,
    from,
    words,
    scheme,
    sheets,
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
    : !conversion.format.isRawText;
  if (ud === undefined && hasOwnLabels) return { format, failures, converted: 0 };
  if (conversion.format.isRawText) await fetchTextModels(conversion.language);
  const lines = source.split('\n').length;
  return session.withProgress(t('Import'), async (watcher) => {
    const pieces: string[] = [];
    for (const piece of conversion.output()) {
      if (pieces.push(piece) % SENTENCES_BETWEEN_PAUSES > 0) continue;
      watcher.report(Math.min(1, conversion.line / lines));
      await host.yieldToEvents();
      if (watcher.isCancelled) return null;
    }
    const text = pieces.join('');
    if (text === source) throw new InputError(t('This is CoNLL-U already.'));
    const mayKeepEojeols = projectWords?.isEmpty && supportFor(conversion.language)?.schemes.includes('klue');
    return { format, failures, warnings, mayKeepEojeols, converted: conversion.converted, text };
  });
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
  const conversion = new Conversion(file.document.text, {
    from: conllu.name,
    to,
    language: file.setup.settings.language,
    segmenterFor: (language) => loadSegmenter(language, undefined, false),
    splitterFor: loadSplitter,
  });
  const text = [...conversion.output()].join('');
  const { converted, failures, leftOutNote } = conversion;
  if (converted > 0) {
    const content = to === 'xlsx' ? await workbookOf(text) : text;
    await applyWrites(session.workspace.fs, [{ type: 'replace', path, from: ANY_STATE, content }]);
  }
  return { converted, failures, leftOutNote };
}
