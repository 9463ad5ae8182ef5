/** Where a command's data goes: to standard output, or whole into the file of `--out`. */
import { Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { hasTreebankName } from '../workspace/find-files';
import { isSameFile } from './same-file';
import { applyWrites, type FileState, stateAt } from '../workspace/gate';
import { checkWritable } from '../host/node/write-file';
import { StandardOutput } from './standard-output';
import { refuseToLoseWork, rememberWritten, type WorkTest } from './replaced-work';

export interface OutputFlags {
  readonly out?: string;
  readonly force?: boolean;
}

/** A much longer string gets memory pages of its own, which costs more than writing it. */
const BATCH_LENGTH = 1 << 14;

export function outOption(): Option {
  return new Option('--out <file>', 'write to this file, atomically and in UTF-8, instead of printing');
}

export function forceOption(): Option {
  return new Option('--force', 'let --out replace a file that has annotation of its own');
}

export function formatOption(): Option {
  return new Option('--format <format>', 'how to print the results').choices(['text', 'json']).default('text');
}

/** Each file comes in pieces. Without a blank line, its last sentence would run into the next file's first. */
export function joinedFiles(files: readonly (readonly string[])[]): string[] {
  return files.flatMap((pieces, i) => {
    const end = /(?:\r?\n){0,2}$/.exec(pieces.at(-1)?.slice(-4) ?? '\n\n')?.[0] ?? '';
    return i === files.length - 1 ? pieces : [...pieces, '\n'.repeat(3 - end.split('\n').length)];
  });
}

export interface OutputGuards {
  /** The files that `--out` must not replace. */
  readonly sources?: readonly string[];
  /** The files that it may replace, because the result is made from them. */
  readonly inputs?: readonly string[];
  readonly isWork?: WorkTest;
}

export class Output {
  private readonly target: { readonly path: string; readonly from: FileState } | undefined;
  private readonly kept: Buffer[] = [];
  private readonly printer = new StandardOutput();

  /** Fails before the work is done if the file could not be written. */
  constructor(
    private readonly flags: OutputFlags,
    private readonly guards: OutputGuards = {},
  ) {
    const { out } = flags;
    if (out === undefined || out === '-') return;
    checkWritable(out);
    if (isAmong(out, guards.sources)) throw new InputError(`--out ${out} would replace the input; choose another name`);
    this.target = { path: out, from: stateAt(host.files, out) };
  }

  /** For data that is no treebank, so that a slip such as `--out a.conllu b.conllu` costs none. */
  static forReport(flags: OutputFlags, sources: readonly string[]): Output {
    if (flags.out !== undefined && hasTreebankName(flags.out))
      throw new InputError(`--out ${flags.out} is the name of a treebank, and this command writes none`);
    return new Output(flags, { sources });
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
    if (this.target === undefined) return this.printer.finish();
    const { path } = this.target;
    const content = Buffer.concat(this.kept);
    const isInPlace = isAmong(path, this.guards.inputs);
    if (!isInPlace && !this.flags.force) refuseToLoseWork(path, content, this.guards.isWork);
    await applyWrites(host.files, [{ type: 'replace', ...this.target, content }]);
    // A file that is changed in place still has whatever people wrote in it.
    if (!isInPlace && hasTreebankName(path)) await rememberWritten(path, content);
  }

  /** For data that is no text, and so is never printed. */
  finishWith(bytes: Uint8Array): Promise<void> {
    this.kept.push(Buffer.from(bytes));
    return this.finish();
  }

  private async flush(text: string): Promise<void> {
    if (this.target === undefined) await this.printer.write(text);
    else this.kept.push(Buffer.from(text));
  }
}

function isAmong(path: string, others: readonly string[] = []): boolean {
  return others.some((other) => other !== '-' && isSameFile(other, path));
}
