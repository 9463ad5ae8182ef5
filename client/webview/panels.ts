/** Everything around the drawing: the heading, the likeliest heads, the problems and the help. */
import { t } from '@vscode/l10n';
import { isDoubtful } from '../../server/src/diagram/model';
import { percent } from '../../server/src/diagram/scene';
import type { Severity } from '../../server/src/rules/rule';
import type { ViewBallot } from '../../server/src/service/protocol';
import { html } from './dom';
import { type Binding, CANDIDATE_KEYS } from './keys/bindings';
import { keyIn } from './keys/key';
import type { Page } from './page';
import { SentenceText } from './sentence-text';

const SIGNS: Record<Severity, string> = { error: '✕', warning: '!', info: 'i', hint: '·' };

export class Panels {
  private readonly id = html('span', { id: 'sentence-id' });
  private readonly text: SentenceText;
  private readonly translation = html('p', { id: 'translation', dir: 'auto' });
  private readonly details = html('p', { id: 'details' });
  private readonly status = html('div', { id: 'status' });
  private readonly message = html('p', { id: 'message', role: 'status' });
  private readonly problems = html('ul', { id: 'problems', 'aria-label': t('Problems') });
  readonly header: HTMLElement;
  readonly footer = html('footer', {}, this.status, this.message, this.details, this.problems);
  readonly help = html('aside', { id: 'help', 'aria-label': t('Keys') });
  private readonly contents = new Map<HTMLElement, string>();

  /** `press` does what a key does. */
  constructor(
    private readonly page: Page,
    private readonly groups: readonly [string, Binding[]][],
    private readonly press: (key: string) => void,
  ) {
    this.text = new SentenceText(page);
    const tool = (key: string, face: string, title: string): HTMLElement =>
      this.button({ title: `${title} (${key})`, 'aria-label': title }, () => press(key), face);
    const tools = [
      tool('PageUp', '‹', t('Previous sentence')),
      tool('PageDown', '›', t('Next sentence')),
      tool('-', '−', t('Zoom out')),
      tool('+', '+', t('Zoom in')),
      tool('Z', t('Fit'), t('Fit the whole sentence')),
      tool('V', t('Layout'), t('Arcs, rows or tree')),
      tool('C', t('Export'), t('Export')),
      tool('?', '?', t('Show or hide the keys')),
    ];
    this.header = html(
      'header',
      {},
      html('div', { id: 'bar' }, this.id, html('div', { role: 'toolbar' }, ...tools)),
      this.text.element,
      this.translation,
    );
  }

  /** The arrows depend on the layout. */
  showKeys(): void {
    const { layout } = this.page;
    const rows = (bindings: Binding[]): HTMLElement[] =>
      bindings.flatMap(([keys, description]) => [
        html(
          'dt',
          {},
          ...keys
            .slice(0, keys.some((key) => key.length > 1) ? 2 : 3)
            .map((key) => html('kbd', {}, keyIn(layout, key))),
        ),
        html('dd', {}, description),
      ]);
    this.fill(this.help, layout, () =>
      this.groups.map(([title, bindings]) =>
        html('section', {}, html('h2', {}, title), html('dl', {}, ...rows(bindings))),
      ),
    );
  }

  update(): void {
    const { view, message, showsHelp, choosing, choices, typed, node } = this.page;
    this.id.textContent = view?.id ?? '';
    this.text.update();
    this.translation.textContent = view?.translations.join(' · ') ?? '';
    this.translation.title = this.translation.textContent;
    this.details.replaceChildren(...this.detailParts());
    this.message.textContent = message || this.changeMessage || (view?.notice ?? '');
    this.help.hidden = !showsHelp;
    this.footer.classList.toggle('with-feedback', view?.problems.at(0)?.rule === 'exercise');
    // While the choices for a newly selected word are on their way, the old ones stay, so that nothing flickers.
    if (choices || choosing || !view || view.disputes || view.ballots || this.isContested)
      this.fill(
        this.status,
        [
          node,
          this.isContested,
          this.page.disputes,
          this.page.ballot,
          this.page.layout,
          choices?.heads.slice(0, 3),
          choosing?.isEnhanced,
          typed,
        ],
        () => this.statusParts(),
      );
    this.fill(this.problems, view?.problems, () => this.problemItems());
  }

  private get changeMessage(): string {
    const { attention, nodes } = this.page;
    const changed = new Set(Array.from(attention.changed, (key) => Number.parseInt(key)));
    const ids = nodes.filter((_, index) => changed.has(index)).map(({ id }) => id);
    return ids.length > 0 ? t('The suggestions for these words have changed: {0}', ids.join(', ')) : '';
  }

  /** The selected word's cells in full, which a narrow panel may have cut short, and the notes. */
  private detailParts(): HTMLElement[] {
    const { node, view, attention } = this.page;
    if (!node) return [];
    const cells = (['upos', 'lemma', 'xpos', 'feats'] as const).flatMap((column) => {
      const chance = node.chances[column];
      const isVisited = attention.visited?.column === column;
      const figure = chance !== undefined && (isVisited || isDoubtful(chance)) ? ` ${percent(chance)}` : '';
      return node[column] === '_'
        ? []
        : html('bdi', { class: isVisited ? 'visited' : '', title: column.toUpperCase() }, node[column] + figure);
    });
    const notes = [node.note, view?.note].flatMap((note) =>
      note === undefined ? [] : html('bdi', { class: 'note' }, `⚑ ${note}`),
    );
    return [...notes, ...cells, ...(node.gloss === '' ? [] : [html('bdi', {}, `‘${node.gloss}’`)])];
  }

  private get isContested(): boolean {
    const { view, selected } = this.page;
    const hasOtherArc = view?.diagram.arcs.some(({ node, differs }) => node === selected && differs) === true;
    return hasOtherArc || this.page.disputes.length > 0;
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
      action();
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
    if (this.page.ballot) return [name, ...this.ballotParts(this.page.ballot)];
    if (this.isContested) return [name, ...this.contestParts()];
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

  private ballotParts({ name, candidates }: ViewBallot): HTMLElement[] {
    const buttons = candidates.map(({ value, annotators }, rank) =>
      this.button(
        {},
        () => this.page.instead(() => this.page.vote(rank)),
        ...CANDIDATE_KEYS.slice(rank, rank + 1).map((key) => html('kbd', {}, key)),
        html('bdi', {}, value),
        html('small', {}, annotators.join(', ')),
      ),
    );
    const keep = this.button({}, () => this.press('K'), html('kbd', {}, 'K'), t('Keep this value and go on'));
    return [html('span', {}, name), ...(buttons.length > 0 ? buttons : [keep])];
  }

  private contestParts(): HTMLElement[] {
    const dispute = this.page.disputes.at(0);
    const isRows = this.page.layout === 'rows';
    const choice = (key: string, ...face: (Node | string)[]): HTMLElement =>
      this.button({}, () => this.press(key), html('kbd', {}, key), ...face);
    if (!dispute || dispute.name === 'arc') {
      return [
        choice('K', isRows ? t('Keep the left arc') : t('Keep the arc above')),
        choice('P', isRows ? t('Take the right arc') : t('Take the arc below')),
      ];
    }
    return [
      html('span', {}, { '#': t('Comment'), '¶': t('Sentence') }[dispute.name] ?? dispute.name),
      choice('K', html('bdi', {}, dispute.ours), html('small', {}, t('this side'))),
      choice('P', html('bdi', {}, dispute.theirs), html('small', {}, t('other side'))),
    ];
  }

  private problemItems(): HTMLElement[] {
    const { page } = this;
    return (page.view?.problems ?? []).map(({ severity, message, fixes, rule, page: guideline }, problem) => {
      const buttons = fixes.map((title, fix) =>
        this.button({ class: 'link' }, () => page.instead(() => page.act({ type: 'fix', problem, fix })), title),
      );
      if (rule === 'unannotated' && !page.view?.notice && !page.view?.isBlind)
        buttons.push(
          this.button({ class: 'link' }, () => this.press('Enter'), t('Accept all suggestions in this sentence')),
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
