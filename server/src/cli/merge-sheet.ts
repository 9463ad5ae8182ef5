/** `convert SHEET --into FILE`. */
import { returnedSheet } from '../formats/sheets/returned';
import type { Source } from '../formats/format';
import { atOnce } from '../host/slices';
import { mergeSheet } from '../operations/merge-sheet';
import { InputError } from '../base/input-error';
import type { ChangeSet } from '../service/document/change-set';
import { changeFiles, type ChangeFlags, type Operation } from './change-files';
import { counted, say } from './terminal';

export async function mergeSheetInto(into: string, path: string, source: Source, flags: ChangeFlags): Promise<void> {
  const sheet = returnedSheet(source);
  let changeSet: ChangeSet = [];
  const operation: Operation = (files) => {
    if (files.length !== 1) throw new InputError('--into needs one file');
    changeSet = atOnce(mergeSheet(files[0], sheet));
    return changeSet;
  };
  await changeFiles([into], operation, flags, [path]);
  for (const { line, cause } of sheet.failures) say(`${path}:${line}: ${cause}`);
  if (!sheet.origin) say('This sheet does not say what was exported, so every difference is a conflict.');
  const conflicts = changeSet.flatMap(({ sentences }) =>
    sentences.flatMap(({ after }) => after.match(/^\ufeff?<{7}/gm) ?? []),
  ).length;
  if (conflicts > 0) say(`${counted(conflicts, 'conflict')} to settle in the editor.`);
  if (!flags.write) say(`Nothing was written to ${into}. Add --write to change it.`);
  if (conflicts + sheet.failures.length > 0) process.exitCode = 1;
}
