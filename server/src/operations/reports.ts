/** Reports on a treebank: its statistics and its lexicon. */
import { type LexiconEntry, lexiconOf } from '../corpus/lexicon';
import { indexed } from '../corpus/sentence-index';
import { type Statistics, statisticsOf } from '../corpus/statistics';
import type { Pausable } from '../host/slices';
import type { OpenFile } from '../service/document/open-file';
import { versionsIn } from '../service/team/copies';
import type { WordsInSentence } from './search';

export function* sentencesIn(files: readonly OpenFile[]): Pausable<Omit<WordsInSentence, 'words'>[]> {
  const found = [];
  for (const [version] of versionsIn(files)) {
    for (const { file, index } of version)
      for (const sentence of indexed(file.document.blocks[index], file.document.layout, file.options))
        if (sentence.length > 0) found.push({ file, index, sentence });
    if (found.length % 200 === 0) yield;
  }
  return found;
}

export function* statistics(files: readonly OpenFile[]): Pausable<Statistics> {
  return statisticsOf((yield* sentencesIn(files)).map(({ sentence }) => sentence));
}

/** A list for each form. */
export function* lexicon(files: readonly OpenFile[], isAmbiguous: boolean): Pausable<LexiconEntry[][]> {
  const forms = yield* lexiconOf((yield* sentencesIn(files)).map(({ sentence }) => sentence));
  return isAmbiguous ? forms.filter(({ length }) => length > 1) : forms;
}
