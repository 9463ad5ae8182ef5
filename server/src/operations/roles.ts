/** Which files a change to many sentences may touch. */
import type { OpenFile } from '../service/document/open-file';
import { copyOf } from '../service/team/copies';

/**
 * An annotator's copy is that person's work. It changes only if the user has named the file itself, or if all the files
 * are that annotator's.
 */
export function filesToChange(
  files: readonly OpenFile[],
  isNamed: (file: OpenFile) => boolean = () => false,
): OpenFile[] {
  const owners = new Set(files.map((file) => copyOf(file)?.annotator));
  return files.filter((file) => !copyOf(file) || owners.size === 1 || isNamed(file));
}
