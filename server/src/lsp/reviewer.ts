/** Reviews the sentences on screen in the background. */
import { sleep } from '../base/sleep';
import { logFailure } from '../base/failure-log';
import { dismissalsPath, readDismissals, setDismissed } from '../workspace/project-files';
import { type Dismissals, withDismissed } from '../project/dismissals';
import type { OpenFile } from '../service/document/open-file';
import { jobFor } from '../service/parsing/parser-tasks';
import { hintsFor, knownHints } from '../service/parsing/review';
import type { Treebanks } from './treebanks';
import { pathOf } from './uris';
import type { EditorWorkspace } from './editor-workspace';

const PAUSE_MILLISECONDS = 400;
const LINES_AROUND = 80;
/** Small, so that a quick fix never waits long behind a batch. */
const BATCH_SIZE = 4;

export class Reviewer {
  private readonly turns = new WeakMap<OpenFile, number>();
  /** For files that are not on disk. */
  private unsaved: Dismissals = new Map();

  constructor(
    private readonly workspace: EditorWorkspace,
    private readonly treebanks: Treebanks,
    private readonly onHints: (file: OpenFile) => void,
  ) {}

  /** Starts once the user has paused; a later call takes over. */
  async reviewAround(file: OpenFile, line: number): Promise<void> {
    const turn = (this.turns.get(file) ?? 0) + 1;
    this.turns.set(file, turn);
    await sleep(PAUSE_MILLISECONDS);
    const { document, version, setup, options } = file;
    const job = jobFor(file);
    const isWanted = (): boolean => this.turns.get(file) === turn && file.version === version && file.setup === setup;
    // Until the model has been judged, it may disagree on every other word of a treebank that it does not fit.
    if (!job || !setup.learnt || this.workspace.settings.review === false || !isWanted()) return;
    const cells = await this.treebanks.of(file)?.cellReview();
    if (!isWanted()) return;
    const [first, last] = [line - LINES_AROUND, line + LINES_AROUND].map((each) => document.blockIndexAt(each));
    const fresh = Array.from({ length: last - first + 1 }, (_, i) => first + i)
      .filter((index) => index >= 0 && !knownHints(file).has(document.blocks[index]))
      .flatMap((index) => file.sentence(index) ?? []);
    for (let start = 0; start < fresh.length; start += BATCH_SIZE) {
      const batch = fresh.slice(start, start + BATCH_SIZE);
      const doubts = await this.treebanks
        .ask(
          'review',
          job,
          batch.map(({ sentence }) => sentence.text),
        )
        .catch(logFailure);
      if (!doubts || !isWanted()) return;
      const dismissals = (): Dismissals => this.dismissalsFor(file);
      for (const [i, { sentence, index }] of batch.entries()) {
        const block = document.blocks[index];
        const ofArcs = doubts[i].length > 0 ? hintsFor(sentence, doubts[i], options, dismissals()) : [];
        knownHints(file).set(block, [...ofArcs, ...(cells?.hintsIn(block, document, options, dismissals) ?? [])]);
      }
    }
    this.onHints(file);
  }

  dismissalsFor(file: OpenFile): Dismissals {
    const path = pathOf(file.uri);
    return path === undefined
      ? this.unsaved
      : readDismissals(this.workspace.fs, path, this.workspace.sourcesFor(file.uri).project);
  }

  /** Adds those dismissals, or takes them back. */
  async setDismissed(
    file: OpenFile,
    entries: readonly { key: string; note: string }[],
    stands: boolean,
  ): Promise<void> {
    const path = pathOf(file.uri);
    if (path === undefined) this.unsaved = withDismissed(this.unsaved, entries, stands);
    else
      await setDismissed(
        this.workspace.fs,
        dismissalsPath(path, this.workspace.sourcesFor(file.uri).project),
        entries,
        stands,
      );
    const hints = knownHints(file);
    const keys = new Set(entries.map(({ key }) => key));
    for (const block of file.document.blocks) {
      const known = hints.get(block);
      if (known && stands)
        hints.set(
          block,
          known.filter(({ key }) => !keys.has(key)),
        );
      else hints.delete(block);
    }
    if (this.workspace.openFiles.get(file.uri) === file) this.onHints(file);
  }
}
