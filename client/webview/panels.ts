/** Everything around the drawing: the heading, the likeliest heads, the problems and the help. */
import { t } from '@vscode/l10n';
import { percent } from '../../server/src/diagram/scene';
import type { Severity } from '../../server/src/rules/rule';
import { type Binding, CANDIDATE_KEYS } from './keys/bindings';
import { html } from './dom';
import type { Page } from './page';

const SIGNS: Record<Severity, string> = { error: '✕', warning: '!', info: 'i', hint: '·' };

export class Panels {
  private readonly id = html('span', { id: 'sentence-id' });
  private readonly text = html('p', { id: 'sentence', dir: 'auto' });
  private readonly status = html('div', { id: 'status' });
  private readonly message = html('p', { id: 'message', role: 'status' });
  private readonly problems = html('ul', { id: 'problems', 'aria-label': t('Problems') });
  readonly header: HTMLElement;
  readonly footer = html('footer', {}, this.status, this.message, this.problems);
  readonly help: HTMLElement;
  private readonly contents = new Map<HTMLElement, string>();

  /** `press` does what a key does. */
  constructor(
    private readonly page: Page,
    groups: readonly [string, Binding[]][],
    private readonly press: (key: string) => void,
  ) {
    const tool = (key: string, face: string, title: string): HTMLElement =>
      this.button({ title: `${title} (${key})`, 'aria-label': title }, () => press(key), face);
    const tools = [
      tool('↑', '‹', t('Previous sentence')),
      tool('↓', '›', t('Next sentence')),
      tool('-', '−', t('Zoom out')),
      tool('+', '+', t('Zoom in')),
      tool('Z', t('Fit'), t('Fit the whole sentence')),
      tool('V', t('Tree'), t('Arcs or top-down tree')),
      tool('C', t('Export'), t('Export')),
      tool('?', '?', t('Show or hide the keys')),
    ];
    this.header = html(
      'header',
      {},
      html('div', { id: 'bar' }, this.id, html('div', { role: 'toolbar' }, ...tools)),
      this.text,
    );
    const rows = (bindings: Binding[]): HTMLElement[] =>
      bindings.flatMap(([keys, description]) => [
        html('dt', {}, ...keys.slice(0, keys[0].length > 1 ? 2 : 3).map((key) => html('kbd', {}, key))),
        html('dd', {}, description),
      ]);
    this.help = html(
      'aside',
      { id: 'help', 'aria-label': t('Keys') },
      ...groups.map(([title, bindings]) =>
        html('section', {}, html('h2', {}, title), html('dl', {}, ...rows(bindings))),
      ),
    );
  }

  update(): void {
    const { view, message, showsHelp, choosing, choices, typed, node } = this.page;
    this.id.textContent = view?.id ?? '';
    this.text.textContent = view?.text ?? '';
    this.message.textContent = message || (view?.notice ?? '');
    this.help.hidden = !showsHelp;
    // While the choices for a newly selected word are on their way, the old ones stay, so that nothing flickers.
    if (choices || choosing || !view || this.isContested)
      this.fill(this.status, [node, this.isContested, choices?.heads.slice(0, 3), choosing?.isEnhanced, typed], () =>
        this.statusParts(),
      );
    this.fill(this.problems, view?.problems, () => this.problemItems());
  }

  private get isContested(): boolean {
    const { view, selected } = this.page;
    return view?.diagram.arcs.some(({ node, differs }) => node === selected && differs) === true;
  }

  /** Leaves an unchanged panel alone, so that a button in it keeps the focus. */
  private fill(element: HTMLElement, basis: unknown, make: () => (Node | string)[]): void {
    const key = JSON.stringify(basis ?? null);
    if (this.contents.get(element) !== key) element.replaceChildren(...make());
    this.contents.set(element, key);
  }

  private button(attributes: Record<string, string>, action: () => void, ...face: (Node | string)[]): HTMLElement {
    const button = html('button', attributes, ...face);
    button.addEventListener('click', () => {
      document.getElementById('canvas')?.focus({ preventScroll: true });
      this.page.inTurn(action);
    });
    return button;
  }

  private statusParts(): (Node | string)[] {
    const { node, nodes, choices, choosing, typed } = this.page;
    if (!node) return [];
    const name = html('strong', { dir: 'auto' }, `${node.id} ${node.form}`);
    if (choosing) {
      const prompt =
        typed === ''
          ? choosing.isEnhanced
            ? t('Choose an enhanced head')
            : t('Choose a head')
          : t('Head: {0}', `${typed}…`);
      return [
        name,
        html('span', {}, prompt),
        this.button({ id: 'make-root' }, () => this.press('R'), html('kbd', {}, 'R'), t('Make it the root')),
      ];
    }
    if (this.isContested) {
      const choice = (key: string, title: string): HTMLElement =>
        this.button({}, () => this.press(key), html('kbd', {}, key), title);
      return [name, choice('K', t('Keep the arc above')), choice('P', t('Take the arc below'))];
    }
    const candidates = (choices?.heads ?? [])
      .slice(0, CANDIDATE_KEYS.length)
      .flatMap(({ head, label, probability }, rank) => {
        if (probability === undefined) return [];
        const target = head === 0 ? '0' : `${head} ${nodes.find(({ position }) => position === head)?.form ?? ''}`;
        return this.button(
          {},
          () => this.press(CANDIDATE_KEYS[rank]),
          html('kbd', {}, CANDIDATE_KEYS[rank]),
          html('bdi', {}, target),
          html('small', {}, `${label ?? ''} ${percent(probability)}`),
        );
      });
    return [name, ...candidates];
  }

  private problemItems(): HTMLElement[] {
    const { page } = this;
    return (page.view?.problems ?? []).map(({ severity, message, fixes, rule }, problem) => {
      const buttons = fixes.map((title, fix) =>
        this.button({ class: 'link' }, () => page.act({ type: 'fix', problem, fix }), title),
      );
      if (rule === 'unannotated' && !page.view?.notice)
        buttons.push(
          this.button({ class: 'link' }, () => this.press('Enter'), t('Accept all suggestions in this sentence')),
        );
      return html(
        'li',
        { class: severity, title: rule },
        html('span', { class: 'sign', 'aria-label': severity }, SIGNS[severity]),
        html('span', {}, message, ...buttons),
      );
    });
  }
}
