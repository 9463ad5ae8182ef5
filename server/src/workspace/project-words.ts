/** What a project has decided about words, from its files on disk. */
import { dirname } from 'node:path';
import type { FileSystem } from '../host/host';
import { logFailure } from '../base/failure-log';
import { ConlluDocument } from '../conllu/document';
import { isDraft } from '../conllu/status';
import { ProjectWords } from '../formats/text/project-words';
import { schemeOfFile } from '../ud/schemes';
import { openInput, textOf } from '../io/files';
import { findTreebankFiles } from './find-files';
import type { Project } from './find-project';
import { readerWithin } from './rule-files';
import { treebankOf } from './treebank-of';

const SAMPLE_SENTENCES = 50;

/** `documents` are those of the language. `folders` are the editor's, outside which no list is read. */
export function projectWordsOf(
  fs: FileSystem,
  documents: Iterable<ConlluDocument>,
  project: Project | undefined,
  language: string,
  folders?: readonly string[],
): ProjectWords {
  const words = new ProjectWords();
  const entries = Object.values(project?.config.treebanks ?? {});
  const list = entries.find((entry) => entry.words && entry.language === language)?.words ?? project?.config.words;
  if (project && list !== undefined) words.addList(readerWithin(fs, folders)(list, project.path).text);
  for (const document of documents) {
    for (const index of document.blocks.keys()) {
      if (words.isFull) return words;
      const sentence = document.sentence(index);
      const hasTree = sentence.words.length > 0 && sentence.words.every(({ head }) => head !== '_');
      if (!hasTree || isDraft(sentence.text)) continue;
      if (words.isEmpty) words.scheme = schemeOfFile(document.textOf(0, SAMPLE_SENTENCES));
      words.addSentence(sentence);
    }
  }
  return words;
}

/** A file that cannot be read is passed over, since the work can do without it. */
export function* documentsOf(
  fs: FileSystem,
  project: Project | undefined,
  language: string,
): Generator<ConlluDocument> {
  for (const path of project ? findTreebankFiles(fs, [dirname(project.path)], logFailure) : []) {
    try {
      const text = textOf(openInput(fs, path));
      if (treebankOf(path, text, { fs, chosen: {}, project }).settings.language === language)
        yield new ConlluDocument(text);
    } catch (error) {
      logFailure(error);
    }
  }
}
