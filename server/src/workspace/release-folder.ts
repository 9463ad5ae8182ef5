/** A release folder as it is before a release, and the writes that change it. */
import { basename, join, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import type { FileSystem } from '../host/host';
import { withLineEnds } from '../conllu/blocks';
import { dataBlocksOf, type SentenceInSplit, sentencesOfSplits } from '../release/data-file';
import { bySplit, dataFileName, RECORD_FILE, type Split, splitOfFile, SPLITS } from '../release/name';
import type { Published } from '../release/passages';
import { baseFileOf, digestOf, NO_RECORD, parseRecord, type ReleaseRecord } from '../release/record';
import { DOCUMENTS } from '../release/repository-rules';
import { readBytes, textOf, toInput } from '../io/files';
import { type FileState, type FileWrite, stateOf } from './gate';
import { readRepository, type Repository } from './repository';

export class ReleaseFolder {
  readonly repository: Repository;
  readonly dataNames: Record<Split, string>;
  readonly record: ReleaseRecord;
  private readonly files = new Map<string, { readonly text: string; readonly state: FileState }>();

  static async read(fs: FileSystem, path: string, language: string): Promise<ReleaseFolder> {
    await fs.load([RECORD_FILE, ...SPLITS.map(baseFileOf)].map((name) => join(path, name)));
    return new ReleaseFolder(fs, path, language);
  }

  private constructor(
    fs: FileSystem,
    readonly path: string,
    language: string,
  ) {
    this.dataNames = bySplit((split) => dataFileName(language, basename(resolve(path)), split));
    const names = [...Object.values(this.dataNames), ...DOCUMENTS, RECORD_FILE, ...SPLITS.map(baseFileOf)];
    for (const name of names.filter((each) => fs.exists(join(path, each)))) {
      const bytes = readBytes(fs, join(path, name));
      this.files.set(name, { text: textOf(toInput(join(path, name), bytes)), state: stateOf(bytes) });
    }
    const record = this.textOf(RECORD_FILE);
    this.record = record === undefined ? NO_RECORD : parseRecord(record, join(path, RECORD_FILE));
    const empty = { folder: path, names: [], files: [], documents: new Map(), contributingDigest: undefined };
    this.repository = fs.exists(path) ? readRepository(fs, path, Object.values(this.dataNames)) : empty;
  }

  textOf(name: string): string | undefined {
    return this.files.get(name)?.text;
  }

  /** What Headway last made of the working files. */
  base(): Published[] {
    return SPLITS.flatMap((split) => this.sentencesIn(baseFileOf(split), split));
  }

  /** A data file that has been deleted is written again, with the same sentences. */
  published(): Published[] {
    const deleted = new Set(this.record.deleted);
    return SPLITS.flatMap((split) =>
      this.files.has(this.dataNames[split])
        ? this.sentencesIn(this.dataNames[split], split)
        : this.sentencesIn(baseFileOf(split), split).filter(({ block }) => !deleted.has(digestOf(block.letters))),
    );
  }

  /** A sentence about each of them. */
  missingFiles(): string[] {
    const missing = SPLITS.filter(
      (split) => !this.files.has(this.dataNames[split]) && this.files.has(baseFileOf(split)),
    );
    return missing.map((split) =>
      t('{0} was missing, and is made again from the working files.', this.dataNames[split]),
    );
  }

  /** After the folder has been renamed, its data files still have the old name. */
  misnamedFile(): string | undefined {
    for (const { name } of this.repository.files) {
      const split = splitOfFile(name);
      if (split && !this.files.has(this.dataNames[split]))
        return t(
          '{0} is not named after its folder. If it belongs to this release, rename it to {1}.',
          name,
          this.dataNames[split],
        );
    }
    return undefined;
  }

  /** The sentences of the split files that do not have this release's names. */
  others(): SentenceInSplit[] {
    return sentencesOfSplits(this.repository.files);
  }

  /** No write if the file has this text already. An empty text removes it. */
  writesFor(name: string, content: string): FileWrite[] {
    const path = join(this.path, name);
    const old = this.files.get(name);
    if (!old) return content === '' ? [] : [{ type: 'create', path, content }];
    if (content === '') return [{ type: 'remove', path, from: old.state }];
    return old.text === content && old.state === stateOf(content)
      ? []
      : [{ type: 'replace', path, from: old.state, content }];
  }

  /** Line ends and blank lines are as in a release, whatever an editor or git has made of them. */
  private sentencesIn(name: string, split: Split): Published[] {
    const file = join(this.path, this.dataNames[split]);
    const text = withLineEnds((this.textOf(name) ?? '').replace(/^\ufeff/, ''), '\n');
    const sentences: Published[] = [];
    let line = 1;
    for (const block of dataBlocksOf(text.endsWith('\n\n') ? text : `${text.replace(/\n$/, '')}\n\n`)) {
      if (block.text.trim() !== '') sentences.push({ block, split, place: { file, line, id: block.id } });
      line += block.lineEnds;
    }
    return sentences;
  }
}
