/** Standard output. Node drops the rest of a short write to a file without a word, so files are written to directly. */
import { fstatSync, ftruncateSync } from 'node:fs';
import { cannot } from '../base/attempt';
import { orElse } from '../base/attempt';
import { sync, writeAll } from '../host/node/write-file';

const DESCRIPTOR = 1;

export class StandardOutput {
  private readonly start = orElse(() => fstatSync(DESCRIPTOR), undefined);
  private written = 0;

  async write(text: string): Promise<void> {
    const noteWritten = (count: number): void => {
      this.written += count;
    };
    if (!this.start?.isFile()) await new Promise((done) => process.stdout.write(text, done));
    else this.orTakeBack(() => writeAll(DESCRIPTOR, Buffer.from(text), null, noteWritten));
  }

  finish(): void {
    if (this.start?.isFile()) this.orTakeBack(() => sync(DESCRIPTOR));
  }

  /** Half a treebank looks like a whole one. It is taken back, unless another program has written to the file too. */
  private orTakeBack(action: () => void): void {
    try {
      action();
    } catch (error) {
      const size = this.start?.size ?? 0;
      if (fstatSync(DESCRIPTOR).size === size + this.written) orElse(() => ftruncateSync(DESCRIPTOR, size), undefined);
      throw cannot('write', 'the output', error);
    }
  }
}
