/** Each kind of stored file, on a disk that fills up in the middle of any one write. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { host } from '#host';
import { checkpointsAt } from '../../server/src/io/checkpoints';
import { setDismissed, saveModel, shareModel } from '../../server/src/workspace/project-files';
import { createFile, replaceFile } from '../../server/src/host/node/write-file';
import { folderWith } from '../support/fixtures';
import { filesOf } from '../support/full-disk';

const disk = vi.hoisted(() => ({ room: Infinity, recovers: true }));

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  const writeSync = (descriptor, bytes, offset, length, position) => {
    if (disk.room === 0) {
      if (disk.recovers) disk.room = Infinity;
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    }
    const count = real.writeSync(descriptor, bytes, offset, Math.min(length, disk.room), position);
    disk.room -= count;
    return count;
  };
  return { ...real, writeSync };
});

afterEach(() => void Object.assign(disk, { room: Infinity, recovers: true }));

const membership = { name: 'ko', language: 'ko', own: [], others: [] };

function stored() {
  const folder = folderWith({
    'headway.json': '{ "formatVersion": 1 }',
    'headway-dismissed.json': '{ "formatVersion": 1, "dismissed": { "a": "b" } }',
    'models/ko-learnt-1.model': 'model',
    checkpoint: 'state',
    linked: 'old content',
  });
  fs.linkSync(join(folder, 'linked'), join(folder, 'twin'));
  return folder;
}

test.each<[string, (folder: string) => unknown]>([
  ['the project file', (folder) => shareModel(host.files, folder, join(folder, 'my.model'), membership)],
  [
    'dismissed hints',
    (folder) => setDismissed(host.files, join(folder, 'headway-dismissed.json'), [{ key: 'key', note: 'note' }], true),
  ],
  ['a learnt model', (folder) => saveModel(host.files, folder, 'ko', Buffer.from('weights'))],
  ['a checkpoint', (folder) => checkpointsAt(join(folder, 'checkpoint'), 0).save(() => Buffer.from('later state'))],
  ['an import', (folder) => createFile(join(folder, 'news.conllu'), 'imported')],
  ['a linked file that grows', (folder) => replaceFile(join(folder, 'linked'), 'new and longer content')],
  ['a linked file that shrinks', (folder) => replaceFile(join(folder, 'linked'), 'new')],
])('%s stays as it was, wherever the write stops', async (_, write) => {
  const folder = stored();
  const before = filesOf(folder);
  disk.room = 1000;
  await write(stored());
  const needed = 1000 - disk.room;
  expect(needed).toBeGreaterThan(2);
  for (let room = 0; room < needed; room++) {
    disk.room = room;
    await expect(async () => write(folder)).rejects.toThrow('the disk is full');
    expect(filesOf(folder)).toEqual(before);
  }
});

test('a linked file that cannot be put back names its whole copy', () => {
  const folder = stored();
  Object.assign(disk, { room: 'new content'.length + 2, recovers: false });
  expect(() => replaceFile(join(folder, 'linked'), 'new content')).toThrow(/whole new content is in .*\.tmp$/);
  expect(Object.values(filesOf(folder))).toContain('new content');
});

test('a new file never takes the place of another', () => {
  const folder = stored();
  const before = filesOf(folder);
  expect(() => createFile(join(folder, 'checkpoint'), 'new')).toThrow('exists already');
  expect(filesOf(folder)).toEqual(before);
});
