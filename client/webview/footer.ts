/** What stands below the drawing: the messages, the selected word with its likeliest values, the problems and the next steps. */
import { t } from '@vscode/l10n';
import type { Severity } from '../../server/src/rules/rule';
import { newsOf } from './change-message';
import { button, html, Filler } from './dom';
import type { Page } from './page';
import { wordCellParts } from './word-cells';
import { wordStatusParts } from './word-status';
import { nextSteps, offersEnter, stepButton } from './next-steps';

const SIGNS: Record<Severity, string> = { error: '✕', warning: '!', info: 'i', hint: '·' };

export class Footer {
  private readonly status = html('div', { id: 'status' });
  private readonly details = html('div', { id: 'details' });
  private readonly message = html('p', { id: 'message', role: 'status' });
  private readonly steps = html('div', { id: 'next-steps' });
  private readonly problems = html('ul', { id: 'problems', 'aria-label': t('Problems') });
  readonly element = html('footer', {}, this.message, this.status, this.details, this.problems, this.steps);
  private readonly filler = new Filler();
  private wordsOfStatus = '';
  private sizedFor = '';

  /** `press` does what a key does, and `more` is the button for the selected word's menu. */
  constructor(
    private readonly page: Page,
    private readonly press: (key: string) => void,
    private readonly more: HTMLElement,
  ) {}

  update(): void {
    const { page, filler, press } = this;
    const { view, choosing, choices, node, isContested } = page;
    this.message.textContent = this.messageText;
    // While the choices for another word of the sentence are on their way, the old ones stay, so that nothing flickers.
    const isOtherSentence = page.words !== this.wordsOfStatus;
    if (choices || choosing || isOtherSentence || !view || view.disputes || view.ballots || isContested) {
      this.wordsOfStatus = page.words;
      const { disputes, ballot, layout, candidates, typed } = page;
      const basis = [
        node,
        isContested,
        disputes,
        ballot,
        layout,
        candidates,
        choosing?.isEnhanced,
        typed,
        page.opinion,
        choices?.descendants,
      ];
      filler.fill(this.status, basis, () => wordStatusParts(page, press));
    }
    const cells = [page.cells, page.alternatives, page.attention.visited, view?.note];
    filler.fill(this.details, cells, () => wordCellParts(page, press));
    // The steps take room from the drawing, which is made next.
    this.updateSteps();
    filler.fill(this.problems, [view?.problems, offersEnter(page), view?.ballots && node?.line], () =>
      this.problemItems(),
    );
    this.holdHeight();
  }

  /** The main step depends on what part of the drawing is in view. */
  updateSteps(): void {
    const { page } = this;
    const steps = nextSteps(page);
    const hasMore = page.node !== undefined && page.input.type !== 'box' && !page.showsHelp;
    this.filler.fill(this.steps, [steps, hasMore], () => [
      ...steps.map((step) => stepButton(page, step, this.press)),
      ...(hasMore ? [this.more] : []),
    ]);
  }

  /** The footer grows to hold everything. It shrinks only for the next sentence, so that the drawing does not jump. */
  private holdHeight(): void {
    const { style } = this.element;
    const basis = JSON.stringify([this.page.drawnSentence, innerWidth, innerHeight]);
    if (basis !== this.sizedFor) style.removeProperty('--held-height');
    this.sizedFor = basis;
    style.setProperty('--held-height', `${this.element.getBoundingClientRect().height}px`);
  }

  private get messageText(): string {
    const { messages, input, view, drawnSentence, isOpen } = this.page;
    if (drawnSentence === '' && isOpen && messages.text === '') return t('Headway is getting ready…');
    if (input.type !== 'halted') return newsOf(this.page) || (view?.notice ?? '');
    return `${messages.text} ${t('Headway ignored the keys that you pressed after that. Press Escape to go on.')}`;
  }

  private problemItems(): HTMLElement[] {
    const { page } = this;
    return (page.view?.problems ?? []).flatMap((each, problem) => {
      const { severity, message, fixes, rule, line, isMended, page: guideline } = each;
      // The dashed arcs and the button that accepts them say the same.
      if ((rule === 'unannotated' || isMended) && offersEnter(page)) return [];
      // The diagram marks each disputed word, so a list of them all would only crowd it out.
      if (page.view?.ballots && ['disputed', 'unannotated'].includes(rule) && line !== page.node?.line) return [];
      const buttons = fixes.map((title, fix) =>
        button({ class: 'link' }, () => page.instead(() => page.act({ type: 'fix', problem, fix })), title),
      );
      return html(
        'li',
        { class: severity, title: rule },
        html('span', { class: 'sign', 'aria-label': severity }, SIGNS[severity]),
        html('span', {}, message, ...buttons, ...(guideline ? [html('blockquote', {}, guideline)] : [])),
      );
    });
  }
}
