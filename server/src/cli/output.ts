/** Where a command's data goes: to standard output, or whole into the file of `--out`. */
import { Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { hasTreebankName } from '../workspace/find-files';
import { isSameFile } from './same-file';
import { applyWrites, type FileState, stateAt } from '../workspace/gate';
import { checkWritable } from '../host/node/write-file';
import { StandardOutput } from './standard-output';
import { counted } from './terminal';

export interface OutputFlags {
  readonly out?: string;
}

/** A much longer string gets memory pages of its own, which costs more than writing it. */
const BATCH_LENGTH = 1 << 14;

export function outOption(): Option {
  return new Option('--out <file>', 'write to this file, atomically and in UTF-8, instead of printing');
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

/** `lost` counts the annotated sentences of the file of `--out` that the command would not write again. */
export function refuseToLose(lost: number, out: string | undefined): void {
  if (lost > 0)
    throw new InputError(
      `--out ${out} would lose the annotation of ${counted(lost, 'sentence')}; choose another name, or add --force`,
    );
}

export class Output {
  private readonly target: { readonly path: string; readonly from: FileState } | undefined;
  private readonly kept: Buffer[] = [];
  private readonly printer = new StandardOutput();

  /** Fails before the work is done if the file could not be written. `sources` must not be replaced. */
  constructor({ out }: OutputFlags, sources: readonly string[] = []) {
    if (out === undefined || out === '-') return;
    checkWritable(out);
    if (sources.some((source) => source !== '-' && isSameFile(source, out)))
      throw new InputError(`--out ${out} would replace the input; choose another name`);
    this.target = { path: out, from: stateAt(host.files, out) };
  }

  /** For data that is no treebank, so that a slip such as `--out a.conllu b.conllu` costs none. */
  static forReport(flags: OutputFlags, sources: readonly string[]): Output {
    if (flags.out !== undefined && hasTreebankName(flags.out))
      throw new InputError(`--out ${flags.out} is the name of a treebank, and this command writes none`);
    return new Output(flags, sources);
  }

  /** What has been written for the file of `--out`. */
  get soFar(): string {
    return Buffer.concat(this.kept).toString();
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
    await applyWrites(host.files, [{ type: 'replace', ...this.target, content: Buffer.concat(this.kept) }]);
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
