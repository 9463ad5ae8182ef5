/** Each file's progress, errors and notes, for the side bar. */

import { sentenceId, spellText, tokensOf } from '../conllu/metadata';
import { mayHaveNotes, sentenceNote, wordNote } from '../conllu/notes';
import type { Pausable } from '../host/slices';
import { isToDo } from '../rules/facts';
import { lineOf } from '../rules/treebank';
import { clip, nameOf } from '../rules/words';
import { checkFile, latestCheck } from '../service/checking/diagnostics';
import type { OpenFile } from '../service/document/open-file';
import { isPractice } from '../conllu/practice';
import type { FileOverview, NoteEntry } from '../protocol/status';
import { awaitsHandingIn, firstToDo, isBlindAndUnderWay } from '../service/team/blind';
import { copyOf } from '../service/team/copies';

const SLICE_MILLISECONDS = 8;
/** The mistakes in a practice file are planted, so they count in no total. */
const NOTHING_TO_DO = {
  sentences: 0,
  finished: 0,
  errors: 0,
  firstUnfinished: undefined,
  firstError: undefined,
  notes: [],
  disputed: 0,
};

export function* overview(files: readonly OpenFile[]): Pausable<FileOverview[]> {
  const overviews: FileOverview[] = [];
  for (const file of files) {
    if (isPractice(file.document.blocks.at(0)?.text ?? '')) {
      overviews.push({ ...NOTHING_TO_DO, uri: file.uri, isPractice: true });
      continue;
    }
    while (!file.reports(performance.now() + SLICE_MILLISECONDS)) yield;
    const { sentences, finished, findings } = checkFile(file, latestCheck(file)?.workspaceIds);
    const errors = findings.filter(({ problem }) => problem.severity === 'error' && problem.rule !== 'unannotated');
    const copy = copyOf(file);
    const source = files.find(({ identity }) => identity === copy?.source)?.uri;
    const unfinished = copy?.isTakenBack ? undefined : file.sentence(firstToDo(file));
    const notHandedIn = file.reports().filter(({ facts }, index) => !isToDo(facts) && awaitsHandingIn(file, index));
    const done = finished - notHandedIn.length;
    overviews.push({
      uri: file.uri,
      sentences: copy?.isTakenBack ? done : sentences,
      finished: done,
      errors: errors.length,
      firstUnfinished: unfinished && unfinished.firstLine + (unfinished.sentence.words.at(0)?.index ?? 0),
      firstError: errors.length > 0 ? lineOf(errors[0]) : undefined,
      notes: notesIn(file),
      annotator: copy?.annotator,
      source,
      hasAnswersIn: isBlindAndUnderWay(file) ? source : undefined,
      disputed: findings.filter(({ problem }) => problem.rule === 'disputed').length,
    });
    yield;
  }
  return overviews;
}

function notesIn(file: OpenFile): NoteEntry[] {
  return file.document.blocks.flatMap(({ text }, index) => {
    const located = mayHaveNotes(text) ? file.sentence(index) : undefined;
    if (!located?.sentence.words.length) return [];
    const { sentence, firstLine } = located;
    const id = sentenceId(sentence) ?? '';
    const whole = clip(spellText(tokensOf(sentence)));
    const marks = [
      { line: 0, name: id || whole, note: sentenceNote(sentence) },
      ...sentence.rows.map((row) => ({ line: row.index, name: nameOf(row), note: wordNote(row) })),
    ];
    return marks.flatMap(({ line, name, note }) => {
      if (note === undefined) return [];
      const unnamed = { label: line === 0 ? whole : name, description: id };
      return { uri: file.uri, line: firstLine + line, ...(note === '' ? unnamed : { label: note, description: name }) };
    });
  });
}
