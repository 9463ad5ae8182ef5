import { t } from '@vscode/l10n';
import { host } from '#host';
import { InputError } from '../base/input-error';
import type { ConlluDocument } from '../conllu/document';
import { Conversion } from '../formats/convert';
import { textOf, toInput } from '../io/files';
import { loadSegmenter, loadSplitter } from '../io/models';
import { projectWordsOf } from '../io/project-words';
import type { ImportOutcome, ImportRequest } from '../service/protocol';
import type { Session } from './session';
import { conllu } from '../formats/sources/conllu';

const SENTENCES_BETWEEN_PAUSES = 100;

/** Answers with the format alone, unless the request says which labels it wants. Null if cancelled. */
export async function importSource(
  session: Session,
  { name, base64, ud, from, near }: ImportRequest,
): Promise<ImportOutcome | null> {
  const source = textOf(toInput(name, Buffer.from(base64, 'base64')));
  const { chosen, project, defaults } = session.workspace.sourcesFor(near);
  const model = session.workspace.files.get(near)?.setup.model ?? project?.config.model ?? defaults?.model;
  const { folders } = session.workspace;
  const files = await session.filesNear(near);
  const documentsIn = (language: string): ConlluDocument[] =>
    files.filter(({ setup }) => setup.settings.language === language).map(({ document }) => document);
  const conversion = new Conversion(source, {
    ud,
    from,
    language: chosen.language ?? project?.config.language ?? defaults?.language,
    segmenterFor: (language) => loadSegmenter(language, model, false),
    splitterFor: loadSplitter,
    projectWordsFor: (language) =>
      projectWordsOf(documentsIn(language), project, language, folders.length > 0 ? folders : undefined),
  });
  const { failures, isOldUd } = conversion;
  const format = conversion.format.name;
  const hasOwnLabels = format === conllu.name ? isOldUd : !conversion.format.isRawText;
  if (ud === undefined && hasOwnLabels) return { format, failures, converted: 0 };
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
    return { format, failures, converted: conversion.converted, text };
  });
}
