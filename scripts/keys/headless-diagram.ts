/** The diagram's real page, state machine, bindings and picker, with a stand-in for the browser and for VS Code's editor. */
import type { TextEdit } from 'vscode-languageserver';
import { Redraw } from '../../client/src/diagram/redraw';
import type { PageRequest } from '../../client/src/pages/page-protocol';
import { Editing } from '../../client/webview/editing';
import { Controller } from '../../client/webview/input/controller';
import { bindingGroups } from '../../client/webview/keys/bindings';
import { keyNamed, keyTyping } from '../../client/webview/keys/key';
import { Page } from '../../client/webview/page';
import { Picker } from '../../client/webview/picker/picker';
import { type Field, TextLine } from '../../client/webview/picker/text-line';
import { ConlluDocument } from '../../server/src/conllu/document';
import type { Destination } from '../../server/src/protocol/sentence';
import type { Requests } from '../../server/src/protocol/requests';

export type DiagramRequest = 'headway/allowLabel' | 'headway/sentence' | 'headway/edit' | 'headway/navigate';

/** A language server that has one file open. */
export interface DiagramServer {
  readonly uri: string;
  request<Name extends DiagramRequest>(name: Name, parameters: Requests[Name][0]): Promise<Requests[Name][1]>;
  change(text: string, version: number): Promise<void> | void;
}

const lastFirst = ({ range: a }: TextEdit, { range: b }: TextEdit): number =>
  b.start.line - a.start.line || b.start.character - a.start.character || b.end.character - a.end.character;

class MemoryField implements Field {
  value = '';
  readOnly = false;
  selectionStart = 0;
  selectionEnd = 0;

  setSelectionRange(start: number, end: number): void {
    this.selectionStart = Math.min(start, this.value.length);
    this.selectionEnd = Math.min(end, this.value.length);
  }
}

export class HeadlessDiagram {
  readonly page: Page;
  readonly picker: Picker;
  readonly controller: Controller;
  /** The first node in view. */
  top = 0;
  /** Hears of each drawing. */
  onRender: () => void = () => undefined;
  /** Hears of each request once it has been carried out, with the text from before it and the refusal, if any. */
  onRequest: (request: PageRequest, before: string, refusal: string | undefined) => void = () => undefined;
  private version = 1;
  private readonly earlierTexts: string[] = [];
  private readonly redraw: Redraw;
  private readonly sleepers: (() => void)[] = [];

  /** The server must have `text` open as version 1. The screen has room for `wordsInView` words. The cursor is on `line`. */
  constructor(
    private readonly server: DiagramServer,
    public text: string,
    readonly wordsInView: number,
    public line = 0,
  ) {
    this.page = new Page({
      post: (message) => message.type === 'request' && this.redraw.after(() => this.answer(message.request)),
      preferences: undefined,
      keep: () => undefined,
      render: () => this.render(),
      showBusy: (isBusy) => !isBusy && this.sleepers.splice(0).forEach((wake) => wake()),
    });
    this.picker = new Picker(new TextLine(new MemoryField()), this.page, () => undefined);
    const editing = new Editing(this.page, this.picker);
    const startAt = (node: number): void => {
      this.top = node;
    };
    const groups = bindingGroups(editing, { zoomBy: () => undefined, startAt });
    this.controller = new Controller(
      editing,
      groups.flatMap(([, bindings]) => bindings),
    );
    this.redraw = new Redraw({
      panel: { visible: true, active: true },
      cursor: () => ({ uri: server.uri, line: this.line, version: this.version }),
      askSentence: ({ uri, line }, suggest) => server.request('headway/sentence', { uri, line, suggest }),
      askNearby: () => Promise.resolve([]),
      draw: (view, line, isComplete) =>
        this.page.receive({ type: 'show', view, line, isComplete, litLines: [], sure: 0.9, layout: 'arcs' }),
      prepare: () => undefined,
    });
    this.redraw.afterMove();
  }

  /** Presses a key by the name that the manual gives it, or types one character. It does not wait for the answer. */
  press(name: string): void {
    const character = name === 'Space' ? ' ' : name;
    this.controller.sendKey(/^[ -~]$/.test(character) ? keyTyping(character) : keyNamed(name));
  }

  /** Puts text in the open box, as an input method does. */
  compose(text: string): void {
    if (this.picker.line.insert(text)) this.picker.noteEdit();
  }

  /** Resolves once the answers to all keys so far have been drawn. */
  async settled(): Promise<void> {
    while (this.page.isBusy) await new Promise<void>((wake) => this.sleepers.push(wake));
  }

  private render(): void {
    const { selected, nodes, attention } = this.page;
    const lowest = Math.max(0, selected + 1 - this.wordsInView);
    this.top = Math.max(lowest, Math.min(this.top, selected, nodes.length - this.wordsInView));
    attention.noteInView(Array.from({ length: this.wordsInView }, (_, i) => this.top + i));
    this.onRender();
  }

  private async answer(request: PageRequest): Promise<void> {
    const before = this.text;
    const refusal = await this.carryOut(request);
    this.onRequest(request, before, refusal);
    if (refusal !== undefined) this.page.receive({ type: 'refuse', message: refusal });
    this.page.receive({ type: 'done' });
  }

  private async carryOut(request: PageRequest): Promise<string | undefined> {
    if (request.type === 'go') return this.go(request.to);
    if (request.type === 'select') this.line = request.line;
    if (request.type === 'run' && request.command === 'undo') await this.setText(this.earlierTexts.pop() ?? this.text);
    if (request.type === 'allowLabel') await this.server.request('headway/allowLabel', request);
    if (request.type !== 'act') return undefined;
    const result = await this.server.request('headway/edit', request);
    if ('refusal' in result) return result.refusal;
    if (result.edits.length > 0) this.earlierTexts.push(this.text);
    const document = new ConlluDocument(this.text);
    for (const { range, newText } of result.edits.toSorted(lastFirst))
      document.applyChanges([{ range, text: newText }]);
    await this.setText(document.text);
    this.line = result.line;
    if (result.notice) this.page.receive({ type: 'say', message: result.notice });
    if (request.then && !result.stays) await this.go(request.then);
    return undefined;
  }

  private async go(to: Destination): Promise<string | undefined> {
    const line = await this.server.request('headway/navigate', { uri: this.server.uri, line: this.line, to });
    this.line = line ?? this.line;
    return line === null ? `There is no ${to}.` : undefined;
  }

  private async setText(text: string): Promise<void> {
    if (text === this.text) return;
    this.text = text;
    this.version++;
    await this.server.change(text, this.version);
  }
}
