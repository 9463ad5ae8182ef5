/** What can be done with the selected line, and its tree before and after. */
import { t } from '@vscode/l10n';
import { splitBlocks } from '../../../server/src/conllu/blocks';
import { layoutOf } from '../../../server/src/conllu/columns';
import { LIMITS } from '../../../server/src/conllu/limits';
import { readSentence } from '../../../server/src/conllu/sentence';
import { type Change, changesBetween } from '../../../server/src/corpus/changes';
import { layOutArcs } from '../../../server/src/diagram/arc-layout';
import { compactDiagrams } from '../../../server/src/diagram/changes';
import type { Diagram } from '../../../server/src/diagram/model';
import { drawScene } from '../../../server/src/diagram/svg';
import type { PlaceDetail } from '../../../server/src/protocol/places';
import { Filler, html, svg } from '../dom';
import { measureWith } from '../theme';
import type { PlacesState } from './state';

const MOST_KEYS = 9;
const ZOOM = { least: 0.6, most: 0.95 };
const SCROLL_BAR = 14;

export class DetailView {
  private readonly note = html('p', { id: 'note' });
  private readonly options = html('div', { id: 'options' });
  private readonly trees = html('div', { id: 'trees' });
  readonly element = html('section', { id: 'detail' }, this.note, this.options, this.trees);
  private readonly filler = new Filler();

  constructor(private readonly state: PlacesState) {}

  render(): void {
    const { state } = this;
    const { example, option, canDismiss } = state;
    const options = state.hasTicks ? [] : state.options;
    this.element.hidden = example === undefined || state.showsTable;
    this.filler.fill(this.options, [options.map(({ title }) => title), option, canDismiss], () => {
      const button = (key: string, title: string, isPressed: boolean, action: () => void): HTMLElement => {
        const element = html(
          'button',
          { tabindex: '-1', 'aria-pressed': String(isPressed) },
          html('kbd', {}, key),
          title,
        );
        element.addEventListener('click', () => {
          document.getElementById('list')?.focus();
          state.act(action);
        });
        return element;
      };
      return [
        ...options
          .slice(0, MOST_KEYS)
          .map(({ title }, i) => button(String(i + 1), title, i === option, () => state.take(i))),
        ...(canDismiss ? [button('D', t('It is right as it is'), false, () => state.dismiss())] : []),
      ];
    });
    // The old trees stay until the new ones have come, so that the page does not flicker.
    if (!example || state.detail?.key !== example.key) return;
    const { detail } = state.detail;
    const title = state.hasTicks
      ? example.proposals.at(0)
      : options.at(option)?.taken.find(({ key }) => key === example.key)?.title;
    const after = title === undefined ? undefined : detail.afters[example.proposals.indexOf(title)];
    this.note.textContent = detail.note;
    this.filler.fill(this.trees, [detail.before, detail.earlier, detail.words, after], () => {
      requestAnimationFrame(() => this.scrollToMatch());
      return figuresOf(detail, after);
    });
  }

  /** Both trees shrink until they fit, as long as they can be read. If they still do not, the later one stays in view. */
  private fit(): void {
    const { trees } = this;
    const height = Array.from(trees.querySelectorAll('svg')).reduce(
      (sum, picture) => sum + Number(picture.getAttribute('height')),
      0,
    );
    const room =
      trees.clientHeight - (trees.querySelector<HTMLElement>(':scope > :not(figure)')?.offsetHeight ?? 0) - SCROLL_BAR;
    trees.style.setProperty('--zoom', String(Math.max(ZOOM.least, Math.min(ZOOM.most, room / height))));
    trees.scrollTop = trees.scrollHeight;
  }

  private scrollToMatch(): void {
    this.fit();
    const frame = this.trees.getBoundingClientRect();
    const mark = (
      this.trees.querySelector('.differs .plate') ?? this.trees.querySelector('.lit')
    )?.getBoundingClientRect();
    if (mark) this.trees.scrollLeft += (mark.left + mark.right - frame.left - frame.right) / 2;
  }
}

function figuresOf({ before, columns, words, earlier }: PlaceDetail, after: string | undefined): HTMLElement[] {
  const own = [before, ...(after === undefined ? [] : [after])].map((text) => ({ text, columns }));
  const versions = earlier ? [earlier, own[0]] : own;
  const [first, second = []] = versions.map(({ text, columns: names }) =>
    splitBlocks(text).map((block) => readSentence(block.text, layoutOf(names))),
  );
  const captions = versions.length > 1 ? [t('Before'), t('After')] : [''];
  const figures = compactDiagrams(first, second).flatMap((diagrams, version) =>
    diagrams.flatMap((diagram, i) =>
      diagram.nodes.length > 0 && diagram.nodes.length <= LIMITS.wordsToDraw
        ? figureOf(captions[version], diagram, i === 0 ? words : [])
        : [],
    ),
  );
  return first.length > 0 && second.length > 0 ? [cellsOf(changesBetween(first, second), words), ...figures] : figures;
}

/** What the trees do not show. The changes of the matched words come first. */
function cellsOf(changes: readonly Change[], words: readonly number[]): HTMLElement {
  const isMatched = ({ row }: Change): number => Number(words.includes(row?.position ?? 0));
  const lines = changes
    .filter(({ cells }) => !cells.some(({ column }) => column === 'HEAD' || column === 'DEPREL'))
    .sort((a, b) => isMatched(b) - isMatched(a))
    .map(
      ({ row, cells, old, new: value }) =>
        `${cells.length > 0 ? `${row?.id} ${row?.form}, ${cells[0].column}: ` : ''}${old || '_'} → ${value || '_'}`,
    );
  const [first = '', ...rest] = lines;
  if (rest.length === 0) return html('pre', {}, first);
  return html(
    'details',
    {},
    html('summary', {}, `${first}; ${t('and {0} more', rest.length)}`),
    html('pre', {}, rest.join('\n')),
  );
}

function figureOf(caption: string, diagram: Diagram, words: readonly number[]): HTMLElement {
  const picture = svg(drawScene(diagram, layOutArcs(diagram, measureWith())));
  for (const [i, { position }] of diagram.nodes.entries())
    if (words.includes(position)) picture.querySelector(`[data-node="${i}"]`)?.classList.add('lit');
  return html('figure', {}, html('figcaption', {}, caption), picture);
}
