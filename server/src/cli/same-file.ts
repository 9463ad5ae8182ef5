import { statSync } from 'node:fs';
import { host } from '#host';
import { orElse } from '../base/attempt';
import { identityOf } from '../workspace/identity';

/** Also true of two hard links, since writing to one changes the other. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => orElse(() => statSync(path, { bigint: true }), undefined));
  const isLinked = a !== undefined && a.nlink > 1 && a.ino === b?.ino && a.dev === b.dev;
  return isLinked || identityOf(host.files, first) === identityOf(host.files, second);
}
