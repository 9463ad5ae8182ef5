/** Keeps an export from replacing a workbook that somebody has worked in. */
import { logFailure } from '../base/failure-log';
import { InputError } from '../base/input-error';
import { returnedSheet } from '../formats/sheets/returned';
import { openSource } from '../formats/source';
import type { FileSystem } from '../host/host';
import { readBytes } from '../io/files';
import { unmergedIn } from '../operations/merge-sheet';
import { OpenFile } from '../service/document/open-file';

/** Whether the file at the path has anything that is neither an old export nor in `exported`. */
export async function hasUnmergedWork(fs: FileSystem, path: string, exported: string): Promise<boolean> {
  if (!fs.exists(path) || fs.stat(path).size === 0) return false;
  await fs.load([path]);
  try {
    const sheet = returnedSheet(await openSource(readBytes(fs, path), () => '', {}));
    return unmergedIn(new OpenFile(path, path, 0, exported), sheet) > 0;
  } catch (error) {
    // A workbook that cannot be merged is somebody's own.
    if (!(error instanceof InputError)) logFailure(error);
    return true;
  }
}
