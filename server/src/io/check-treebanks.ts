/** Checks many files. Those of one project, language and label scheme count as one treebank. */
import { addFile } from '../rules/check-files';
import { type CheckOptions, checkOptions } from '../rules/options';
import { type Finding, type SentenceIdIndex, TreebankCheck } from '../rules/treebank';
import { type Input, sampleOf } from './files';
import { checkSettingsFor, type Sources } from './setup';

export interface CheckedFile {
  readonly name: string;
  readonly language: string;
  readonly findings: readonly Finding[];
  readonly sentenceIds: SentenceIdIndex;
}

interface Treebank {
  readonly check: TreebankCheck;
  readonly options: CheckOptions;
  readonly fileNumbers: number[];
}

export class TreebanksCheck {
  private readonly treebanks = new Map<string, Treebank>();
  private readonly names: string[] = [];

  constructor(private readonly level?: number) {}

  add(input: Input, path: string, sources: Sources): void {
    const settings = checkSettingsFor(path, sampleOf(input), sources);
    const key = JSON.stringify([settings, sources.project?.path]);
    let treebank = this.treebanks.get(key);
    if (!treebank) {
      const options = checkOptions({ ...settings, level: this.level });
      this.treebanks.set(key, (treebank = { check: new TreebankCheck(options), options, fileNumbers: [] }));
    }
    treebank.fileNumbers.push(this.names.push(input.name) - 1);
    addFile(treebank.check, input.name, input.pieces(), input.detection, treebank.options);
  }

  /** In the order in which the files were added. */
  finish(): CheckedFile[] {
    const files: CheckedFile[] = [];
    for (const { check, options, fileNumbers } of this.treebanks.values()) {
      check.finish().forEach((findings, i) => {
        const number = fileNumbers[i];
        files[number] = {
          name: this.names[number],
          language: options.language.code,
          findings,
          sentenceIds: check.sentenceIds,
        };
      });
    }
    return files;
  }
}
