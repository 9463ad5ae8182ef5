/** Checks many files. Those of one treebank are checked against each other. */
import { addFile } from '../rules/check-files';
import { type CheckOptions, checkOptions, type CheckSettings } from '../rules/options';
import { strictSettings } from '../rules/strict';
import { type Finding, type SentenceIdIndex, TreebankCheck } from '../rules/treebank';
import { type Input, sampleOf } from '../io/files';
import { treebankOf, type Sources } from './treebank-of';

export interface CheckedFile {
  readonly name: string;
  readonly settings: CheckSettings;
  readonly language: string;
  readonly findings: readonly Finding[];
  readonly sentenceIds: SentenceIdIndex;
}

export interface CheckGroup {
  readonly check: TreebankCheck;
  readonly settings: CheckSettings;
  readonly options: CheckOptions;
  readonly fileNumbers: number[];
}

function newGroup(settings: CheckSettings): CheckGroup {
  const options = checkOptions(settings);
  return { check: new TreebankCheck(options), settings, options, fileNumbers: [] };
}

export class TreebanksCheck {
  private readonly treebanks = new Map<string, CheckGroup>();
  private readonly names: string[] = [];

  constructor(
    private readonly level?: number,
    private readonly isStrict = false,
  ) {}

  add(input: Input, path: string, sources: Sources): void {
    const { check, options } = this.enrol(input, path, sources);
    addFile(check, input.name, input.pieces(), input.detection, options);
  }

  /** For a caller that adds the file's blocks itself. */
  enrol(input: Input, path: string, sources: Sources): CheckGroup {
    const definition = treebankOf(path, sampleOf(input), sources);
    const own = this.isStrict ? strictSettings(definition.settings.language) : definition.settings;
    const settings = { ...own, level: this.level };
    // A file of trees without UPOS has other rules than the rest.
    const key = JSON.stringify([definition.key, settings.tags]);
    const treebank = this.treebanks.get(key) ?? newGroup(settings);
    this.treebanks.set(key, treebank);
    treebank.fileNumbers.push(this.names.push(input.name) - 1);
    return treebank;
  }

  /** In the order in which the files were added. */
  finish(): CheckedFile[] {
    const files: CheckedFile[] = [];
    for (const { check, settings, options, fileNumbers } of this.treebanks.values()) {
      check.finish().forEach((findings, i) => {
        const number = fileNumbers[i];
        files[number] = {
          name: this.names[number],
          settings,
          language: options.language.code,
          findings,
          sentenceIds: check.sentenceIds,
        };
      });
    }
    return files;
  }
}
