/** Steps through the way an algorithm builds the tree. While open, it covers the diagram and takes the keys. */
import { t } from '@vscode/l10n';
import { LAYOUTS } from '../../server/src/diagram/layouts';
import { type Diagram, type DiagramArc, ROOT } from '../../server/src/diagram/model';
import { percent } from '../../server/src/diagram/scene';
import { drawScene } from '../../server/src/diagram/svg';
import type { Derivation, DerivationStep } from '../../server/src/protocol/derivation';
import { html, svg } from './dom';
import type { Drawing } from './drawing';
import type { Page } from './page';
import { measureWith } from './theme';
import './derivation.css';

/** Fainter cells of the heat map stay blank. */
const LEAST_SHOWN = 0.05;

export class DerivationView {
  readonly element = html('section', { id: 'derivation', 'aria-label': t('Derivation') });
  private shown: Derivation | undefined;
  private step = 0;

  constructor(
    private readonly page: Page,
    private readonly drawing: Drawing,
  ) {}

  /** Says whether the view is open and so has taken the key. */
  press(key: string): boolean {
    const { page } = this;
    const { derivation } = page;
    if (!derivation) return false;
    const last = derivation.steps.length - 1;
    const moves: Partial<Record<string, number>> = {
      '←': this.step - 1,
      '→': this.step + 1,
      Space: this.step + 1,
      Home: 0,
      End: last,
    };
    this.step = Math.max(0, Math.min(last, moves[key] ?? this.step));
    const method = /^[1-9]$/.test(key) ? derivation.methods.at(Number(key) - 1)?.method : undefined;
    if (method !== undefined) page.request({ type: 'derive', method });
    else if (key === 'C') page.request({ type: 'copy', text: derivation.markdown });
    else if (key === 'Escape' || key === 'Y') page.derivation = undefined;
    return true;
  }

  update(): void {
    const { derivation, view } = this.page;
    if (derivation !== this.shown) this.step = 0;
    this.shown = derivation;
    this.element.hidden = !derivation;
    if (!derivation || !view) return this.element.replaceChildren();
    const step = derivation.steps[this.step];
    const isLast = this.step === derivation.steps.length - 1;
    const diagram = diagramAt(view.diagram, derivation, step, isLast);
    const forms = ['ROOT', ...diagram.nodes.map(({ form }) => form)];
    const picture = svg(
      drawScene(
        diagram,
        LAYOUTS[this.page.layout === 'rows' ? 'rows' : 'arcs'](diagram, measureWith(), {
          ...this.drawing.room,
          width: this.drawing.room.width - 30,
        }),
      ),
    );
    picture.querySelectorAll('.node').forEach((node, index) => {
      node.classList.toggle('lit', (step.stack ?? step.cycle ?? []).includes(index + 1));
      node.classList.toggle(
        'impossible',
        step.stack !== undefined &&
          ![...step.stack, ...(step.passed ?? []), ...(step.buffer ?? [])].includes(index + 1),
      );
    });
    const row = (
      id: string,
      title: string,
      words: readonly number[] | undefined,
      subtrees?: DerivationStep['subtrees'],
    ): HTMLElement[] =>
      words
        ? [
            html(
              'p',
              { id, class: 'words' },
              html('small', {}, title),
              ...words.map((word, i) =>
                html('bdi', {}, (subtrees?.[i] ?? [word]).map((each) => forms[each]).join(' ')),
              ),
            ),
          ]
        : [];
    const { scrollLeft = 0 } = this.element.querySelector('.picture') ?? {};
    const frame = html('div', { class: 'picture' }, picture);
    this.element.replaceChildren(
      this.controls(derivation),
      html(
        'p',
        { id: 'step', role: 'status' },
        html('small', {}, `${this.step} / ${derivation.steps.length - 1}`),
        html('strong', {}, step.action),
      ),
      ...row('stack', t('Stack'), step.stack, step.subtrees),
      ...row('passed', t('Passed'), step.passed),
      ...row('buffer', t('Buffer'), step.buffer),
      ...(derivation.obstacle ? [html('p', { id: 'obstacle' }, derivation.obstacle.message)] : []),
      frame,
      ...(derivation.probabilities ? [heatMap(derivation.probabilities, forms, step)] : []),
    );
    frame.scrollLeft = scrollLeft;
  }

  private controls({ method: current, methods }: Derivation): HTMLElement {
    const button = (key: string, face: string, attributes = {}): HTMLElement => {
      const element = html('button', attributes, html('kbd', {}, key === 'Escape' ? 'Esc' : key), face);
      element.addEventListener('click', () => {
        document.getElementById('canvas')?.focus({ preventScroll: true });
        this.press(key);
        this.page.render();
      });
      return element;
    };
    return html(
      'nav',
      {},
      ...methods.map(({ method, title }, i) =>
        button(String(i + 1), title, { 'aria-pressed': String(method === current) }),
      ),
      button('←', t('Back')),
      button('→', t('Forward')),
      button('C', t('Copy as a table')),
      button('Escape', t('Close')),
    );
  }
}

/** The arcs so far. A derivation that is stuck ends by showing the crossing arcs too. */
function diagramAt(
  whole: Diagram,
  { target, obstacle, probabilities }: Derivation,
  { heads, cycle = [] }: DerivationStep,
  isLast: boolean,
): Diagram {
  const nodes = whole.nodes.filter(({ position }) => position > 0).map((node) => ({ ...node, faulty: false }));
  const arcs = nodes.flatMap((_, node): DiagramArc[] => {
    const word = node + 1;
    const crossing = isLast && obstacle?.words.includes(word) === true;
    const head = crossing && target ? target.heads[word] : heads[word];
    if (head < 0) return [];
    const label = probabilities ? percent(probabilities[word][head]) : (target?.labels[word] ?? '');
    return [
      {
        kind: 'basic',
        head: head === 0 ? ROOT : head - 1,
        node,
        label,
        crossing,
        faulty: false,
        differs: cycle.includes(word) || undefined,
      },
    ];
  });
  return { nodes, arcs, tokens: [], rightToLeft: whole.rightToLeft };
}

function heatMap(
  probabilities: readonly (readonly number[])[],
  forms: readonly string[],
  { heads }: DerivationStep,
): HTMLElement {
  const rows = forms.slice(1).map((form, i) => {
    const cells = probabilities[i + 1].map((probability, head) => {
      const cell = html(
        'td',
        { title: `${forms[head]} → ${form}: ${percent(probability)}`, class: heads[i + 1] === head ? 'chosen' : '' },
        probability >= LEAST_SHOWN ? percent(probability).slice(0, -1) : '',
      );
      cell.style.setProperty('--heat', `${70 * Math.sqrt(probability)}%`);
      return cell;
    });
    return html('tr', {}, html('th', { scope: 'row' }, `${form} ${i + 1}`), ...cells);
  });
  const header = html(
    'tr',
    {},
    html('th'),
    ...forms.map((form, head) => html('th', { scope: 'col', title: form }, String(head))),
  );
  return html(
    'table',
    { id: 'heat-map' },
    html('caption', {}, t('The probability of each head (column) for each word (row), in percent')),
    header,
    ...rows,
  );
}
