/** What can be done with the selected line, and its tree before and after. */
import { t } from '@vscode/l10n';
import { layoutOf } from '../../../server/src/conllu/columns';
import { LIMITS } from '../../../server/src/conllu/limits';
import { readSentence } from '../../../server/src/conllu/sentence';
import { layOutArcs } from '../../../server/src/diagram/arc-layout';
import { type Side, sidesOf } from '../../../server/src/diagram/changes';
import { drawScene } from '../../../server/src/diagram/svg';
import type { PlaceDetail } from '../../../server/src/protocol/places';
import { Filler, html, svg } from '../dom';
import { measureWith } from '../theme';
import type { PlacesState } from './state';

const MOST_KEYS = 9;

export class DetailView {
  private readonly note = html('p', { id: 'note' });
  private readonly options = html('div', { id: 'options' });
  private readonly trees = html('div', { id: 'trees' });
  readonly element = html('section', { id: 'detail' }, this.note, this.options, this.trees);
  private readonly filler = new Filler();

  constructor(private readonly state: PlacesState) {}

  render(): void {
    const { state } = this;
    const { example, options, option } = state;
    this.element.hidden = example === undefined;
    this.filler.fill(this.options, [options.map(({ title }) => title), option], () =>
      options.slice(0, MOST_KEYS).map(({ title }, i) => {
        const button = html(
          'button',
          { tabindex: '-1', 'aria-pressed': String(i === option) },
          html('kbd', {}, String(i + 1)),
          title,
        );
        button.addEventListener('click', () => state.act(() => state.take(i)));
        return button;
      }),
    );
    // The old trees stay until the new ones have come, so that the page does not flicker.
    if (!example || state.detail?.key !== example.key) return;
    const { detail } = state.detail;
    const title = options.at(option)?.taken.find(({ key }) => key === example.key)?.title;
    const after = title === undefined ? undefined : detail.afters[example.proposals.indexOf(title)];
    this.note.textContent = detail.note;
    this.filler.fill(this.trees, [detail.before, detail.words, after], () => {
      requestAnimationFrame(() => this.scrollToMatch());
      return figuresOf(detail, after);
    });
  }

  private scrollToMatch(): void {
    const frame = this.trees.getBoundingClientRect();
    const mark = (
      this.trees.querySelector('.differs .plate') ?? this.trees.querySelector('.lit')
    )?.getBoundingClientRect();
    if (mark) this.trees.scrollLeft += (mark.left + mark.right - frame.left - frame.right) / 2;
  }
}

function figuresOf({ before, columns, words }: PlaceDetail, after: string | undefined): HTMLElement[] {
  const [old, changed] = [before, after ?? before].map((text) => readSentence(text, layoutOf(columns)));
  const sides = sidesOf(old, changed);
  return after === undefined
    ? [figureOf('', sides[0], words)]
    : [figureOf(t('Before'), sides[0], words), figureOf(t('After'), sides[1], words)];
}

function figureOf(caption: string, { diagram, rows }: Side, words: readonly number[]): HTMLElement {
  const heading = html('figcaption', {}, caption, html('pre', {}, rows.join('\n')));
  if (diagram.nodes.length > LIMITS.wordsToDraw) return html('figure', {}, heading);
  // The caption has the cells that change, so the picture needs only forms and tags.
  const compact = {
    ...diagram,
    nodes: diagram.nodes.map((node) => ({ ...node, lemma: '_', xpos: '_', feats: '_', gloss: '' })),
  };
  const picture = svg(drawScene(compact, layOutArcs(compact, measureWith())));
  for (const [i, { position }] of diagram.nodes.entries())
    if (words.includes(position)) picture.querySelector(`[data-node="${i}"]`)?.classList.add('lit');
  return html('figure', {}, heading, picture);
}
