/** Applying the fixes of several files. */
import type { ConlluDocument } from '../conllu/document';
import { sentenceIdsIn } from '../rules/fixer';
import { type FixChoice, type FixedFile, fixFile } from '../service/checking/fix-all';
import type { OpenFile } from '../service/document/open-file';

/** A new sentence id is none that another of the files has, or is about to get. `others` are read only if an id is needed. */
export function fixFiles(
  files: readonly OpenFile[],
  choice: FixChoice,
  others: () => Iterable<ConlluDocument> = () => [],
): FixedFile[] {
  const fixed: FixedFile[] = [];
  let known: string[] | undefined;
  const idsOfFiles = (): string[] => {
    known ??= [...files.map(({ document }) => document), ...others()].flatMap(({ text }) => sentenceIdsIn(text));
    return known;
  };
  const takenIds = (): string[] => [
    ...idsOfFiles(),
    ...fixed.flatMap(({ sentences }) => sentences.flatMap(({ after }) => sentenceIdsIn(after))),
  ];
  for (const file of files) fixed.push(fixFile(file, choice, takenIds));
  return fixed;
}
