/** What the bytes of an open file say, which the editor's text does not show. */
import type { FileSystem } from '../host/host';
import { detectEncoding } from '../conllu/encoding';
import { LIMITS } from '../conllu/limits';
import { Fingerprint } from '../conllu/misreading';
import type { Storage } from '../service/document/open-file';
import { orElse } from '../base/attempt';

/** Undefined for a file that is not on disk. */
export function readStorage(fs: FileSystem, path: string): Storage | undefined {
  const bytes = orElse(() => (fs.stat(path).size > LIMITS.fileBytes ? undefined : fs.read(path)), undefined);
  if (!bytes) return undefined;
  const detection = detectEncoding(bytes);
  const encoding = detection.kind === 'known' ? detection.encoding : undefined;
  return {
    detection,
    hasByteOrderMark: (encoding ?? 'utf8') === 'utf8' && bytes.toString('hex', 0, 3) === 'efbbbf',
    fingerprint: encoding === undefined ? undefined : new Fingerprint(bytes, encoding),
  };
}
