/** Where a command's data goes: to standard output, or whole into the file of `--out`. */
import { accessSync, constants } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Option } from 'commander';
import { InputError } from '../conllu/input-error';
import { attempt, replaceFile } from '../io/files';
import { hasTreebankName } from '../io/find-files';
import { identityOf } from '../io/identity';

export interface OutputFlags {
  readonly out?: string;
}

/** A much longer string gets memory pages of its own, which costs more than writing it. */
const BATCH_LENGTH = 1 << 14;

export function outOption(): Option {
  return new Option('--out <file>', 'write to this file, atomically and in UTF-8, instead of printing');
}

/** Fails before the work is done if the file could not be written. `sources` must not be replaced. */
export function checkTarget(path: string, sources: readonly string[]): void {
  attempt('write', path, () => accessSync(dirname(resolve(path)), constants.W_OK));
  if (sources.some((source) => source !== '-' && identityOf(source) === identityOf(path)))
    throw new InputError(`--out ${path} would replace the input; choose another name`);
}

export class Output {
  private readonly path: string | undefined;
  private readonly kept: Buffer[] = [];

  constructor({ out }: OutputFlags, sources: readonly string[] = []) {
    this.path = out === '-' ? undefined : out;
    if (this.path !== undefined) checkTarget(this.path, sources);
  }

  /** For data that is no treebank, so that a slip such as `--out a.conllu b.conllu` costs none. */
  static forReport(flags: OutputFlags, sources: readonly string[]): Output {
    if (flags.out !== undefined && hasTreebankName(flags.out))
      throw new InputError(`--out ${flags.out} is the name of a treebank, and this command writes none`);
    return new Output(flags, sources);
  }

  async write(pieces: Iterable<string>): Promise<void> {
    let batch = '';
    for (const piece of pieces) {
      batch += piece;
      if (batch.length < BATCH_LENGTH) continue;
      await this.flush(batch);
      batch = '';
    }
    await this.flush(batch);
  }

  /** The file changes only now, so a command that fails leaves it as it was. */
  async finish(pieces: Iterable<string> = []): Promise<void> {
    await this.write(pieces);
    if (this.path !== undefined) replaceFile(this.path, Buffer.concat(this.kept));
  }

  private async flush(text: string): Promise<void> {
    if (this.path === undefined) await new Promise((done) => process.stdout.write(text, done));
    else this.kept.push(Buffer.from(text));
  }
}
