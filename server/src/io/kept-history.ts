/** Which suggestions the user has kept. The files do not tell, so this is stored apart from the cache. */
import { join } from 'node:path';
import * as z from 'zod/mini';
import { host } from '#host';
import { logFailure } from '../base/failure-log';
import type { History } from '../service/learning/edit-log';

const Stored = z.object({ formatVersion: z.literal(1), cells: z.array(z.tuple([z.string(), z.boolean()])) });

const pathOf = (treebank: string): string =>
  join(host.userFolder('state'), `${host.sha256(treebank).toString('hex', 0, 16)}.json`);

export function readHistory(treebank: string): History {
  const path = pathOf(treebank);
  try {
    return host.files.exists(path) ? Stored.parse(JSON.parse(host.files.read(path).toString())).cells : [];
  } catch (error) {
    return logFailure(error) ?? [];
  }
}

export async function writeHistory(treebank: string, cells: History): Promise<void> {
  await host.files.replacePrivate(pathOf(treebank), JSON.stringify({ formatVersion: 1, cells })).catch(logFailure);
}
