/** A sentence that several annotators have a copy of is still one sentence. */
import { groupBy } from '../../base/tally';
import { DISPUTED, hasDisputes } from '../../conllu/disputed';
import { indexed } from '../../corpus/sentence-index';
import type { Copy } from '../../project/treebank';
import type { AnnotatorsWork } from '../../team/agreement';
import { pairPassages } from '../../alignment/passages';
import type { OpenFile } from '../document/open-file';

export interface SentenceLocation {
  readonly file: OpenFile;
  /** Of a block. */
  readonly index: number;
}

export const copyOf = ({ setup }: OpenFile): Copy | undefined => setup.treebank?.copy;

/** Whose copy the file is, if the user has chosen another name. */
export function colleagueOf(file: OpenFile): string | undefined {
  const owner = copyOf(file)?.annotator;
  return owner === file.setup.annotator ? undefined : owner;
}

/** Each annotator's copies among the files, in the order of their names. */
export function worksIn(files: readonly OpenFile[]): AnnotatorsWork[] {
  const copies = files.filter((file) => copyOf(file));
  return groupBy(copies, (file) => copyOf(file)?.annotator ?? '')
    .map(([name, own]) => ({ name, documents: own.map(({ document }) => document) }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** For each sentence, the versions that may stand for it. A finished or adjudicated one in the treebank itself has no rival. */
export function* versionsIn(files: readonly OpenFile[]): Generator<SentenceLocation[][]> {
  const sources = new Set(files.map((file) => copyOf(file)?.source));
  const isShared = (file: OpenFile): boolean => copyOf(file) !== undefined || sources.has(file.identity);
  for (const file of files.filter((each) => !isShared(each)))
    for (let index = 0; index < file.document.blocks.length; index++) yield [[{ file, index }]];

  const fileOf = new Map(files.map((file) => [file.document, file]));
  const isFinished = (version: readonly SentenceLocation[]): boolean =>
    version.every(({ file: { document, options }, index }) =>
      indexed(document.blocks[index], document.layout, options).every((sentence) => sentence.isFinished),
    );
  const isDisputed = (version: readonly SentenceLocation[]): boolean =>
    version.some(
      ({ file: { document }, index }) =>
        document.blocks[index].text.includes(DISPUTED) && hasDisputes(document.sentence(index)),
    );
  for (const [, family] of groupBy(files.filter(isShared), (file) => copyOf(file)?.source ?? file.identity)) {
    const own = family.filter((file) => !copyOf(file)).map(({ document }) => document);
    const passages = pairPassages([own, ...worksIn(family).map(({ documents }) => documents)]);
    const blocks = new Map(family.map(({ document }) => [document, document.blocks]));
    for (const passage of passages) {
      // The search may have paused, and a file changed meanwhile.
      if (passage.flat().some(({ document, index }) => document.blocks[index] !== blocks.get(document)?.[index]))
        continue;
      const [first, ...others] = passage.map((version) =>
        version.flatMap(({ document, index }) => {
          const file = fileOf.get(document);
          return file ? { file, index } : [];
        }),
      );
      const all = [first, ...others].filter(({ length }) => length > 0);
      const finished = all.filter(isFinished);
      if (finished.includes(first) || isDisputed(first)) yield [first];
      else yield finished.length > 0 ? finished : all;
    }
  }
}
