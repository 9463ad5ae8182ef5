/** What the page knows, and its link to the extension. */
import type { LayoutName } from '../../server/src/diagram/layouts';
import { type DiagramNode, isBelow, ROOT, suggestionsIn } from '../../server/src/diagram/model';
import type { Derivation } from '../../server/src/protocol/derivation';
import type { Action } from '../../server/src/protocol/actions';
import type { Choices, Destination, Dispute, SentenceView, ViewBallot } from '../../server/src/protocol/sentence';
import type { FileProgress, FromPage, PageRequest, ToPage } from '../src/pages/page-protocol';
import { type Alternative, alternativesFor, type Cells } from './alternatives';
import { Attention, wordsKey } from './attention';
import { CANDIDATE_KEYS } from './keys/key';
import { Messages } from './messages';
import { hasPairs } from './morphemes';
import { type Context, headNumbered, IDLE, type Input, type State } from './input/machine';

export interface Preferences {
  /** Chosen with a key, over the setting. */
  readonly chosenLayout?: LayoutName;
  /** `auto` fits the sentence as long as it stays legible. */
  readonly zoom: number | 'auto' | 'fit';
}

/** The selected node is getting a head. */
export interface Choosing {
  readonly isEnhanced: boolean;
  /** The node that the arrow keys or the pointer are on. */
  readonly candidate: number | undefined;
}

/** What surrounds the page: in VS Code, the webview and its DOM. */
export interface PageHost {
  post(message: FromPage): void;
  readonly preferences: Preferences | undefined;
  keep(preferences: Preferences): void;
  render(): void;
  showBusy(isBusy: boolean): void;
}

export class Page {
  view: SentenceView | null = null;
  progress: FileProgress | undefined;
  /** An index into the nodes. */
  selected = 0;
  input: State = IDLE;
  /** Tells the state machine at once of what is no key or pointer event. */
  onInput: (input: Input) => void = () => undefined;
  readonly messages = new Messages();
  litLines: readonly number[] = [];
  sure = 1;
  showsHelp = false;
  layoutSetting: LayoutName | 'auto' = 'auto';
  /** The one on screen. */
  layout: LayoutName = 'arcs';
  /** The words of the sentence for which the automatic layout last changed from arcs to rows. */
  wordsOfTurnToRows = '';
  readonly attention = new Attention();
  derivation: Derivation | undefined;
  preferences: Preferences;
  /** Names the sentence that was last drawn with its suggestions. */
  drawnSentence = '';
  private unanswered = 0;
  private isUpToDate = false;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly host: PageHost) {
    this.preferences = host.preferences ?? { zoom: 'auto' };
  }

  get nodes(): readonly DiagramNode[] {
    return this.view?.diagram.nodes ?? [];
  }

  get node(): DiagramNode | undefined {
    return this.nodes.at(this.selected);
  }

  get choices(): Choices | undefined {
    return this.view?.choices?.line === this.node?.line ? this.view?.choices : undefined;
  }

  /** The selected word's likeliest heads, each of which has a key. */
  get candidates(): Choices['heads'] {
    return this.choices?.heads.slice(0, CANDIDATE_KEYS.length) ?? [];
  }

  /** The selected word's label, tags and lemma, as they are drawn. */
  get cells(): Cells | undefined {
    const { node, selected } = this;
    const arc = this.view?.diagram.arcs.find((each) => each.node === selected && !isBelow(each));
    return node && { ...node, deprel: arc?.label ?? '_' };
  }

  /** Whether the sentence has a tag for each morpheme, so that lemma and XPOS belong together. */
  get isInPairs(): boolean {
    return this.nodes.some(hasPairs);
  }

  /** The sentence's XPOS values, and then those that are offered for the selected word. */
  get xposInUse(): string[] {
    return [...this.nodes.map(({ xpos }) => xpos), ...(this.choices?.xpos ?? []).map(({ value }) => value)];
  }

  get alternatives(): Alternative[] {
    const { cells, choices } = this;
    return cells && choices ? alternativesFor(cells, choices, this.isInPairs) : [];
  }

  /** The selected word's values on which the sides of a conflict or of a comparison differ. */
  get disputes(): Dispute[] {
    return this.view?.disputes?.filter(({ line }) => line === this.node?.line) ?? [];
  }

  /** Whether another analysis differs on the selected word. */
  get isContested(): boolean {
    const hasOtherArc = this.view?.diagram.arcs.some(({ node, differs }) => node === this.selected && differs) === true;
    return hasOtherArc || this.disputes.length > 0;
  }

  /** The second opinion's arc for the selected word, if it differs. */
  get opinion(): { word: number; head: number; label: string } | undefined {
    return this.view?.opinion?.arcs.find(({ word }) => word === this.node?.position);
  }

  /** Who chose what for the selected word's first open value. */
  get ballot(): ViewBallot | undefined {
    return this.view?.ballots?.find(({ line }) => line === this.node?.line);
  }

  /** Whether the next word is to the left. */
  get isMirrored(): boolean {
    return this.layout !== 'rows' && this.view?.diagram.rightToLeft === true;
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  get isBusy(): boolean {
    return !this.isUpToDate || this.hasWaiting;
  }

  get context(): Context {
    const { nodes, selected, isMirrored } = this;
    const descendants = this.choices?.descendants.map((word) => this.nodeAt(word)) ?? [];
    return { ids: nodes.map(({ id }) => id), selected, descendants, isMirrored };
  }

  get words(): string {
    return wordsKey(this.view);
  }

  get hasTurnedToRows(): boolean {
    return this.layout === 'rows' && this.wordsOfTurnToRows === this.words;
  }

  get hasSuggestions(): boolean {
    const hasArc = this.view?.diagram.arcs.some(({ kind }) => kind === 'suggested') === true;
    return hasArc || this.nodes.some(({ guessed }) => guessed.length > 0);
  }

  /** Whether Enter has something to accept. */
  get isOpen(): boolean {
    return this.view?.isDraft === true || this.nodes.some(({ unfinished }) => unfinished);
  }

  get choosing(): Choosing | undefined {
    const state = this.input.type === 'pressed' ? this.input.choosing : this.input;
    if (!state || !('isEnhanced' in state)) return undefined;
    const pointedAt =
      this.input.type === 'choosing' || this.input.type === 'clicked' ? this.input.candidate : undefined;
    const candidate = this.typed === '' ? pointedAt : headNumbered(this.typed, this.context);
    // An empty node can only get enhanced heads.
    return {
      isEnhanced: state.isEnhanced || this.node?.position === 0,
      candidate: candidate === ROOT ? undefined : candidate,
    };
  }

  /** The digits of a head that is being typed. */
  get typed(): string {
    return this.input.type === 'number' ? this.input.digits : '';
  }

  /** The node of the word at that position, or ROOT for 0. */
  nodeAt(position: number): number {
    return position === 0 ? ROOT : this.nodes.findIndex((node) => node.position === position);
  }

  render(): void {
    this.host.render();
  }

  /** Takes the messages that are about the page's state. */
  receive(message: ToPage): void {
    if (message.type === 'show') this.show(message);
    else if (message.type === 'done') this.unanswered = Math.max(0, this.unanswered - 1);
    else if (message.type === 'derivation') this.derivation = message.derivation;
    else if (message.type === 'say') this.messages.tell(message.message);
    else if (message.type === 'refuse') this.messages.refuse(message.message);
  }

  private show({ view, progress, line, isComplete, litLines, sure, layout }: Extract<ToPage, { type: 'show' }>): void {
    if (this.unanswered > 0) return;
    const before = [this.view?.uri, this.view?.version, this.view?.firstLine, this.selected].join();
    if (
      view?.uri !== this.view?.uri ||
      view?.version !== this.view?.version ||
      view?.firstLine !== this.view?.firstLine
    ) {
      this.derivation = undefined;
      if (this.view?.disputes || this.view?.ballots) this.forgetMessages();
    }
    // The reminder to save is out of date once the file has been saved in another way.
    if (this.isUpToDate && this.progress?.isUnsaved && !progress?.isUnsaved) this.messages.tell('');
    this.view = view;
    this.progress = progress;
    this.litLines = litLines;
    this.sure = sure;
    this.layoutSetting = layout;
    const index = this.nodes.findIndex((node) => (view?.firstLine ?? 0) + node.line >= line);
    this.selected = index < 0 ? Math.max(0, this.nodes.length - 1) : index;
    if (before !== [view?.uri, view?.version, view?.firstLine, this.selected].join() && this.isUpToDate)
      this.onInput({ type: 'interrupted' });
    if (isComplete) {
      this.attention.follow(view, this.selected);
      this.drawnSentence = JSON.stringify([view?.uri, view?.firstLine]);
    }
    this.isUpToDate = isComplete;
    this.render();
    this.goOn();
  }

  /** What was said about one conflict misleads at the next. News that the page's own request has brought is about this one. */
  private forgetMessages(): void {
    if (this.input.type !== 'halted') this.messages.dismiss();
    if (this.isUpToDate) this.messages.tell('');
  }

  /** For the later steps of the input whose turn it is. */
  beforeOthers(steps: readonly (() => void)[]): void {
    this.waiting.unshift(...steps);
  }

  /** Takes the waiting input, until some of it needs an answer. */
  goOn(): void {
    while (this.isUpToDate && this.waiting.length > 0) this.waiting.shift()?.();
    this.host.showBusy(this.isBusy);
  }

  /** Input that comes faster than the answers waits its turn, so that it acts on what the last input led to. */
  inTurn(work: () => void): void {
    if (this.isBusy) this.waiting.push(work);
    else work();
  }

  /** For a click outside the drawing, which ends whatever was being typed or chosen. */
  instead(work: () => void): void {
    this.inTurn(() => {
      this.onInput({ type: 'interrupted' });
      work();
    });
  }

  request(request: PageRequest): void {
    this.attention.noteActing();
    this.isUpToDate = false;
    this.unanswered++;
    this.host.post({ type: 'request', request });
    this.host.showBusy(this.isBusy);
  }

  select(index: number): void {
    if (!this.view || !(index in this.nodes)) return;
    this.selected = index;
    this.request({ type: 'select', line: this.view.firstLine + this.nodes[index].line });
    this.render();
  }

  /** A function that acts on the node as it is now, however much later it is called. */
  actor(index = this.selected): (action: Action, then?: Destination) => void {
    const { view } = this;
    const node = this.nodes.at(index);
    const shownHead = (): number | undefined =>
      view ? suggestionsIn(view.diagram).arcs.find(({ word }) => word === node?.position)?.head : undefined;
    return (asked, then) => {
      const action = asked.type === 'set' && asked.column === 'deprel' ? { ...asked, shownHead: shownHead() } : asked;
      if (view && node)
        this.request({
          type: 'act',
          uri: view.uri,
          version: view.version,
          line: view.firstLine + node.line,
          action,
          then,
        });
    };
  }

  act(action: Action, then?: Destination): void {
    this.actor()(action, then);
  }

  /** Writes the suggestions just as they are drawn. */
  accept(which: { scope: 'word' | 'sentence'; above?: number }, then?: Destination): void {
    if (this.view) this.act({ type: 'accept', ...which, shown: suggestionsIn(this.view.diagram) }, then);
  }

  decide(winner: 'ours' | 'theirs'): void {
    this.act({ type: 'decide', winner }, this.disputes.length > 1 && !this.ballot ? undefined : 'difference');
  }

  vote(rank: number): void {
    this.act({ type: 'vote', rank }, 'difference');
  }

  prefer(changes: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...changes };
    this.host.keep(this.preferences);
    this.render();
  }
}
