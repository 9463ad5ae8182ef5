/** A source and its copies look alike, but an annotator's work counts only in their own copy. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import type { FileStatus } from '../../../server/src/protocol/status';
import type { Annotator } from '../editing/annotator';
import { myName, sourcesOfMyWork } from '../treebank/home-entries';
import { warn } from '../window/notify';

/** Warns once for each file, as soon as it is the one that keys go to. */
export class WrongFileWarning implements vscode.Disposable {
  private readonly seen = new Set<string>();
  private readonly excused = new Set<string>();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly annotator: Annotator) {
    const look = (): void => this.look();
    this.listeners = vscode.Disposable.from(annotator.server.onDidCheck(look), annotator.active.onDidMove(look));
  }

  /** For a source that the user has come to as the lead. */
  excuse(uri: string): void {
    this.excused.add(uri);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private look(): void {
    const { active, server } = this.annotator;
    const status = active.editor && server.statusOf(active.editor.document);
    const key = JSON.stringify([status?.uri, status?.colleague, myName()]);
    if (!status || this.seen.has(key)) return;
    this.seen.add(key);
    this.warningFor(status).then((warning) => warning && warn(warning), logFailure);
  }

  private async warningFor({ uri, colleague }: FileStatus): Promise<string | undefined> {
    if (colleague !== undefined)
      return vscode.l10n.t(
        'This is the copy of {0}. If you annotate too, your own files are under My work in the side bar.',
        colleague,
      );
    const files = myName() === '' ? [] : await this.annotator.server.request('headway/overview', null);
    return sourcesOfMyWork(files ?? []).includes(uri) && !this.excused.has(uri)
      ? vscode.l10n.t('This is the original file. Annotate your own copy, which is under My work in the side bar.')
      : undefined;
  }
}
