/** The preview of a rewrite: each sentence before and after, with a box to tick. */
import { layoutOf } from '../../server/src/conllu/columns';
import { LIMITS } from '../../server/src/conllu/limits';
import { readSentence } from '../../server/src/conllu/sentence';
import { layOutArcs } from '../../server/src/diagram/arc-layout';
import { type Side, sidesOf } from '../../server/src/diagram/changes';
import { drawScene } from '../../server/src/diagram/svg';
import type { SentenceRewrite } from '../../server/src/protocol/rewriting';
import type { FromPreview, ToPreview } from '../src/pages/page-protocol';
import { html, svg } from './dom';
import './preview.css';
import { applyTheme, measureWith } from './theme';

const host = acquireVsCodeApi();
const post = (message: FromPreview): void => host.postMessage(message);

/** There may be thousands of sentences, so each is drawn when it comes near. */
const waiting = new Map<Element, () => void>();
const observer = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      waiting.get(target)?.();
      observer.unobserve(target);
    }
  },
  { rootMargin: '600px' },
);

function figureOf(caption: string, { diagram, rows }: Side): HTMLElement {
  const picture =
    diagram.nodes.length > LIMITS.wordsToDraw ? [] : [svg(drawScene(diagram, layOutArcs(diagram, measureWith())))];
  return html(
    'figure',
    {},
    html('figcaption', {}, caption),
    html('div', {}, ...picture, html('pre', {}, rows.join('\n'))),
  );
}

/** In a long sentence, the change may lie beyond the edge. A side that has no mark goes as far as the other. */
function scrollToChange(pictures: HTMLElement): void {
  const mark = pictures.querySelector('.differs .plate')?.getBoundingClientRect();
  for (const frame of pictures.querySelectorAll('figure > div')) {
    const { left, right } = frame.getBoundingClientRect();
    if (mark && mark.right > right) frame.scrollLeft = mark.left - (left + right) / 2;
  }
}

function sectionOf(
  sentence: SentenceRewrite,
  box: HTMLElement,
  columns: readonly string[],
  texts: ToPreview['texts'],
): HTMLElement {
  const { id, line, rules, refusal, newErrors } = sentence;
  if (refusal !== undefined) return html('p', { class: 'refusal' }, refusal);
  const pictures = html('div', { class: 'pictures' });
  waiting.set(pictures, () => {
    const [before, after] = [sentence.before, sentence.after].map((text) => readSentence(text, layoutOf(columns)));
    const sides = sidesOf(before, after);
    pictures.append(figureOf(texts.before, sides[0]), figureOf(texts.after, sides[1]));
    scrollToChange(pictures);
  });
  observer.observe(pictures);
  const label = html(
    'label',
    {},
    box,
    html('bdi', {}, id || `#${line + 1}`),
    html('span', {}, [...new Set(rules)].join(', ')),
  );
  const errors = newErrors.map((message) => html('p', { class: 'new-error' }, `✕ ${message}`));
  return html('section', {}, label, ...errors, pictures);
}

const tickedBox = (): HTMLInputElement => html('input', { type: 'checkbox', checked: '' });

function show({ files, texts }: ToPreview): void {
  const boxes = files.map(({ sentences }) =>
    sentences.map(({ refusal }) =>
      Object.assign(tickedBox(), { checked: refusal === undefined, disabled: refusal !== undefined }),
    ),
  );
  const fileBoxes = files.map(tickedBox);
  const ticked = (): number[][] => boxes.map((own) => own.flatMap(({ checked }, i) => (checked ? [i] : [])));
  const apply = html('button');
  const cancel = html('button', { class: 'secondary' }, texts.cancel);
  const update = (): void => {
    const counts = ticked().map(({ length }) => length);
    const total = counts.reduce((sum, count) => sum + count, 0);
    apply.textContent = texts.apply.replace('{0}', total.toLocaleString());
    apply.disabled = total === 0;
    for (const [i, box] of fileBoxes.entries()) {
      box.checked = counts[i] > 0;
      box.indeterminate = box.checked && boxes[i].some(({ checked, disabled }) => !checked && !disabled);
    }
  };
  for (const [i, box] of fileBoxes.entries())
    box.addEventListener('change', () => {
      for (const each of boxes[i]) each.checked = box.checked && !each.disabled;
    });
  apply.addEventListener('click', () => post({ type: 'apply', ticked: ticked() }));
  cancel.addEventListener('click', () => post({ type: 'cancel' }));
  document.body.addEventListener('change', update);

  const main = html('main');
  for (const [i, { name, columns, sentences }] of files.entries()) {
    main.append(html('h2', {}, html('label', {}, fileBoxes[i], name)));
    const sections = sentences.map((sentence, index) => sectionOf(sentence, boxes[i][index], columns, texts));
    // What is left alone comes first, where it is seen.
    for (const tag of ['P', 'SECTION'])
      for (const section of sections) if (section.tagName === tag) main.append(section);
  }
  document.body.replaceChildren(html('header', {}, apply, cancel, html('span', {}, texts.summary)), main);
  update();
}

applyTheme();
window.addEventListener('message', ({ data }: MessageEvent<ToPreview>) => show(data));
window.addEventListener('keydown', ({ key }) => key === 'Escape' && post({ type: 'cancel' }));
post({ type: 'ready' });
