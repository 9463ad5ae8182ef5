/** Finds what bears on an open file in the workspace: its team's files, and git's versions of it. */
import { dequal } from 'dequal';
import { logFailure } from '../base/failure-log';
import type { ConlluDocument } from '../conllu/document';
import type { FileSystem } from '../host/host';
import { recordLine, scoreIn } from '../team/records';
import { scoresPathOf } from '../workspace/batch-files';
import { addToRecord, recordAt } from '../workspace/team-files';
import type { Project } from '../workspace/find-project';
import type { Git } from '../io/git';
import type { Versions } from '../merging/three-way';
import { sentenceIdsIn } from '../rules/fixer';
import type { OpenFile } from '../service/document/open-file';
import type { AnnotatorsCopy, Counterpart, Surroundings } from '../service/document/surroundings';
import { pathOf } from './uris';

/** For so long, git is not asked again about a merge in progress. */
const MERGE_MILLISECONDS = 10_000;

const sentenceIds = new WeakMap<ConlluDocument['blocks'], string[]>();

/** The parts of the server that a file's surroundings come from. */
export interface SurroundingsSource {
  readonly fs: FileSystem;
  git(): Git | undefined;
  projectOf(file: OpenFile): Project | undefined;
  /** The other files of its treebank, as far as they have been read. */
  filesBeside(file: OpenFile): OpenFile[];
  /** Throws if the file cannot be read. */
  documentAt(identity: string): ConlluDocument;
}

export class FileSurroundings implements Surroundings {
  comparedWith: Counterpart | undefined;
  private merge: { at: number; git: Git; versions: Versions<string> | undefined } | undefined;

  constructor(
    private readonly file: OpenFile,
    private readonly source: SurroundingsSource,
  ) {}

  counterpart(): Counterpart | undefined {
    return this.comparedWith;
  }

  mergeInGit(): Versions<string> | undefined {
    const { file, merge } = this;
    const git = this.source.git();
    if (!git || pathOf(file.uri) === undefined) return undefined;
    if (merge?.git === git && performance.now() - merge.at <= MERGE_MILLISECONDS) return merge.versions;
    const found = git.mergeOf(file.identity);
    this.merge = { at: performance.now(), git, versions: dequal(found, merge?.versions) ? merge?.versions : found };
    return this.merge.versions;
  }

  /** For when the file has changed on disk, as it does in a merge. */
  forgetMerge(): void {
    this.merge = undefined;
  }

  copies(): AnnotatorsCopy[] {
    const { file } = this;
    const project = file.setup.treebank && this.source.projectOf(file);
    const all = [...(project?.copies ?? [])].filter(([, { mode }]) => mode !== 'exercise');
    // A result that was printed into a file of its own has no copies, but its sentences have.
    const own = all.filter(([, { source }]) => source === file.identity);
    return (own.length > 0 ? own : all).flatMap(([identity, { annotator }]) => {
      const document = this.readable(identity);
      return document ? { annotator, document } : [];
    });
  }

  async firstScore(sentence: string, score: string): Promise<string> {
    const { fs } = this.source;
    const project = this.source.projectOf(this.file);
    if (!project) return score;
    const path = scoresPathOf(project.path, this.file.identity);
    await fs.load([path]);
    const first = scoreIn(recordAt(fs, path), sentence);
    if (first === undefined) await addToRecord(fs, path, recordLine({ sentence, score }));
    return first ?? score;
  }

  takenIds(): string[] {
    return this.source.filesBeside(this.file).flatMap(({ document }) => {
      const ids = sentenceIds.get(document.blocks) ?? sentenceIdsIn(document.text);
      sentenceIds.set(document.blocks, ids);
      return ids;
    });
  }

  reference(): ConlluDocument | undefined {
    const source = this.file.setup.treebank?.copy?.source;
    return source === undefined ? undefined : this.readable(source);
  }

  /** A file that cannot be read is logged and left out. */
  private readable(identity: string): ConlluDocument | undefined {
    try {
      return this.source.documentAt(identity);
    } catch (error) {
      return logFailure(error);
    }
  }
}
