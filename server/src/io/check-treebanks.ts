/** Checks many files. Those of one project, language and label scheme count as one treebank. */
import { addFile } from '../rules/check-files';
import { type CheckOptions, checkOptions, type CheckSettings } from '../rules/options';
import { type Finding, type SentenceIdIndex, TreebankCheck } from '../rules/treebank';
import { type Input, sampleOf } from './files';
import { checkSettingsFor, type Sources } from './setup';

export interface CheckedFile {
  readonly name: string;
  readonly language: string;
  readonly findings: readonly Finding[];
  readonly sentenceIds: SentenceIdIndex;
}

export interface Treebank {
  readonly check: TreebankCheck;
  readonly settings: CheckSettings;
  readonly options: CheckOptions;
  readonly fileNumbers: number[];
}

function newTreebank(settings: CheckSettings): Treebank {
  const options = checkOptions(settings);
  return { check: new TreebankCheck(options), settings, options, fileNumbers: [] };
}

export class TreebanksCheck {
  private readonly treebanks = new Map<string, Treebank>();
  private readonly names: string[] = [];

  constructor(private readonly level?: number) {}

  add(input: Input, path: string, sources: Sources): void {
    const { check, options } = this.enrol(input, path, sources);
    addFile(check, input.name, input.pieces(), input.detection, options);
  }

  /** For a caller that adds the file's blocks itself. */
  enrol(input: Input, path: string, sources: Sources): Treebank {
    const settings = { ...checkSettingsFor(path, sampleOf(input), sources), level: this.level };
    const key = JSON.stringify([settings, sources.project?.path]);
    const treebank = this.treebanks.get(key) ?? newTreebank(settings);
    this.treebanks.set(key, treebank);
    treebank.fileNumbers.push(this.names.push(input.name) - 1);
    return treebank;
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
