/** The marks on a drawing: selection, candidates, subtrees, and how sure each suggestion is. */
import { t } from '@vscode/l10n';
import { type DiagramArc, isBelow, NODE_COLUMNS } from '../../server/src/diagram/model';
import { percent } from '../../server/src/diagram/scene';
import { keyOfCell, type Suggested } from './attention';
import { indexAt } from './dom';
import type { Page } from './page';

const LEAST_SHOWN = 0.005;

/** The node and all that depend on it. */
export function phraseOf(arcs: readonly DiagramArc[], top: number | undefined): Set<number> {
  const phrase = new Set(top === undefined ? [] : [top]);
  for (const node of phrase) for (const arc of arcs) if (arc.head === node && !isBelow(arc)) phrase.add(arc.node);
  return phrase;
}

/** `arcs` are those on screen. */
export function mark(canvas: HTMLElement, page: Page, arcs: readonly DiagramArc[]): void {
  const { selected, choosing, nodes } = page;
  canvas.classList.toggle('choosing', choosing !== undefined);
  canvas.setAttribute('aria-activedescendant', `node-${choosing?.candidate ?? selected}`);
  canvas.querySelectorAll('.node').forEach((element, index) => {
    markNode(element, index, page, arcs);
    for (const column of NODE_COLUMNS) {
      for (const cell of element.querySelectorAll(`[data-column="${column}"]`))
        markSuggestion(
          cell,
          page,
          { node: index, column },
          nodes[index].chances[column],
          nodes[index].doubts.includes(column),
        );
    }
  });
  for (const element of canvas.querySelectorAll('.arc')) {
    const { node, head, probability, isDoubt = false } = arcs[indexAt(element, 'arc') ?? 0];
    element.classList.toggle('selected', node === selected);
    element.classList.toggle('dependent', head === selected);
    markSuggestion(element, page, { node, column: 'arc' }, probability, isDoubt);
  }
  for (const element of canvas.querySelectorAll('.spine'))
    element.classList.toggle('selected', indexAt(element, 'spine') === selected);
}

function markSuggestion(
  { classList }: Element,
  { attention, sure }: Page,
  cell: Pick<Suggested, 'node' | 'column'>,
  probability: number | undefined,
  isDoubt: boolean,
): void {
  const key = probability === undefined ? '' : keyOfCell(cell);
  classList.toggle('sure', probability !== undefined && probability >= sure);
  classList.toggle('doubtful', isDoubt);
  classList.toggle('changed', attention.changed.has(key));
  classList.toggle('visited', attention.visited !== undefined && keyOfCell(attention.visited) === key);
}

function markNode(element: Element, index: number, page: Page, arcs: readonly DiagramArc[]): void {
  const { view, selected, choosing, choices, nodes } = page;
  const node = nodes[index];
  const isChoosing = choosing?.isEnhanced === false && choices !== undefined;
  const choice = isChoosing && node.position > 0 ? choices.heads.find(({ head }) => head === node.position) : undefined;
  const ownArc = (of: number): DiagramArc | undefined => arcs.find((each) => each.node === of && !isBelow(each));
  const arc = ownArc(index);
  const attachment = arc
    ? t('{0} of {1}', arc.label, arc.head < 0 ? t('the sentence') : nodes[arc.head].form)
    : t('No head yet');
  const certainty = arc?.probability === undefined ? [] : [t('suggested'), percent(arc.probability)];
  element.id = `node-${index}`;
  element.setAttribute('role', 'option');
  element.setAttribute('aria-selected', String(index === selected));
  element.setAttribute('aria-label', [`${node.id} ${node.form}`, node.upos, attachment, ...certainty].join(', '));
  element.classList.toggle('selected', index === selected);
  element.classList.toggle('head', !choosing && ownArc(selected)?.head === index);
  element.classList.toggle('dependent', arc?.head === selected);
  element.classList.toggle('found', page.litLines.includes((view?.firstLine ?? 0) + node.line));
  element.classList.toggle('candidate', index === choosing?.candidate);
  element.classList.toggle('impossible', isChoosing && index !== selected && !choice);
  showChance(element, node.id, choice?.probability ?? 0);
}

/** The figure takes the place of the word's head in rows, and of its number elsewhere, so that it covers nothing. */
function showChance(element: Element, id: string, chance: number): void {
  const cell = element.querySelector<SVGElement>('text.head') ?? element.querySelector<SVGElement>('text.id');
  const isShown = chance >= LEAST_SHOWN;
  if (!cell || (!isShown && cell.dataset.own === undefined)) return;
  cell.dataset.own ??= cell.textContent;
  cell.textContent = isShown ? `${id}: ${percent(chance)}` : cell.dataset.own;
  cell.classList.toggle('chance', isShown);
}

export function light(canvas: HTMLElement, arcs: readonly DiagramArc[], top: number | undefined): void {
  const lit = phraseOf(arcs, top);
  canvas.querySelectorAll('.node').forEach((element, index) => element.classList.toggle('lit', lit.has(index)));
  for (const element of canvas.querySelectorAll('.arc')) {
    const arc = arcs[indexAt(element, 'arc') ?? 0];
    element.classList.toggle('lit', !isBelow(arc) && lit.has(arc.head));
  }
}
