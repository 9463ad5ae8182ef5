/** Applying the fixes of several files. */
import { sentenceIdsIn } from '../rules/fixer';
import { type FixChoice, type FixedFile, fixFile } from '../service/checking/fix-all';
import type { OpenFile } from '../service/document/open-file';

/** A new sentence id is none that another of the files has, or is about to get. `others` are only looked at for their ids. */
export function fixFiles(files: readonly OpenFile[], choice: FixChoice, others: readonly OpenFile[] = []): FixedFile[] {
  const fixed: FixedFile[] = [];
  const takenIds = (): string[] => [
    ...[...files, ...others].flatMap(({ document }) => sentenceIdsIn(document.text)),
    ...fixed.flatMap(({ sentences }) => sentences.flatMap(({ after }) => sentenceIdsIn(after))),
  ];
  for (const file of files) fixed.push(fixFile(file, choice, takenIds));
  return fixed;
}
