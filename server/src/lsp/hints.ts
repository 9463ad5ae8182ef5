/** Inlay hints. Some editors, such as Neovim, ask for those of the whole file, and do not ask again as it is scrolled. */
import type { InlayHint, Range } from 'vscode-languageserver';
import type { OpenFile } from '../service/document/open-file';
import { inlayHints, NEAR_SENTENCES } from '../service/text/inlay-hints';
import type { Session } from './session';

/** No screen shows more. */
const VIEW_LINES = 500;

export class Hints {
  private readonly focus = new WeakMap<OpenFile, number>();
  /** The focus when the hints of a large range were last given. */
  private readonly served = new WeakMap<OpenFile, number>();

  constructor(private readonly session: Session) {}

  within(file: OpenFile, range: Range): Promise<InlayHint[]> {
    const { hasCommands, publisher, workspace, parser } = this.session;
    const { start, end } = range;
    if (end.line - start.line > VIEW_LINES) this.served.set(file, this.focus.get(file) ?? start.line);
    // For other editors, this request may be the only sign of what is on screen.
    else if (!hasCommands) publisher.lookAt(file, Math.floor((start.line + end.line) / 2));
    return inlayHints(file, range, workspace.settings.inlayHints, parser, this.focus.get(file));
  }

  lookAt(file: OpenFile, line: number): void {
    const { capabilities, connection, hasCommands, publisher } = this.session;
    this.focus.set(file, line);
    const served = this.served.get(file);
    if (served === undefined || hasCommands) return;
    publisher.lookAt(file, line);
    const distance = Math.abs(file.document.blockIndexAt(line) - file.document.blockIndexAt(served));
    if (distance <= NEAR_SENTENCES / 2 || !capabilities.workspace?.inlayHint?.refreshSupport) return;
    this.served.set(file, line);
    void connection.languages.inlayHint.refresh();
  }
}
